// Serves the browser's terminal: one page, and a WebSocket from it.
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import http from 'node:http';
import path from 'node:path';
import { WebSocketServer } from 'ws';
import type { PendingConnections } from '../../support/connection-limits.ts';
import type { Terminal } from '../../terminals/interfaces/terminal.ts';
import { LineTerminal } from '../../terminals/line-terminal.ts';
import { FRAME_BYTES, LINE_PATH } from './messages.ts';
import { OriginPolicy } from './origins.ts';
import { WebLine } from './web-line.ts';

export interface WebOptions {
  /** The folder that holds the built page. */
  readonly assets: string;
  /** Public origins of a proxy, or names of this machine. */
  readonly origins: readonly string[];
  readonly pending: PendingConnections;
  /** How long a connection may stay silent, or take over one request, before it is a WebSocket. */
  readonly idleMs?: number;
}

const IDLE_MS = 15_000;

const PAGE = 'index.html';

/** All that is served, so no request can name any other file. */
const TYPES = new Map([
  [PAGE, 'text/html; charset=utf-8'],
  ['page.js', 'text/javascript; charset=utf-8'],
  ['page.css', 'text/css; charset=utf-8'],
  ['apl.woff2', 'font/woff2'],
  ['icon.svg', 'image/svg+xml'],
  ['licenses.txt', 'text/plain; charset=utf-8'],
]);

/** xterm.js makes style elements as it runs, and the page gives them the nonce. */
const securityHeaders = (nonce: string): http.OutgoingHttpHeaders => ({
  'Content-Security-Policy':
    `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; font-src 'self'; ` +
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-cache',
});

const nameIn = ({ url = '' }: http.IncomingMessage): string => url.split('?')[0].slice(1) || PAGE;

export function createWebServer(options: WebOptions, accept: (terminal: Terminal) => void): http.Server {
  const { pending, idleMs = IDLE_MS } = options;
  const policy = new OriginPolicy(options.origins);
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: FRAME_BYTES,
    allowSynchronousEvents: false,
  });

  async function serve(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const nonce = randomBytes(16).toString('base64');
    const reply = (status: number, body: string | Buffer, type = 'text/plain; charset=utf-8'): void =>
      void response.writeHead(status, { ...securityHeaders(nonce), 'Content-Type': type }).end(body);

    const name = nameIn(request);
    if (!policy.allowsHost(request))
      return reply(403, 'This server does not go by that name. Its operator can add it with --web-origin.\n');
    if (request.method !== 'GET' && request.method !== 'HEAD') return reply(405, 'Only GET is served.\n');
    if (!TYPES.has(name)) return reply(404, 'There is no such page.\n');
    const file = await readFile(path.join(options.assets, name)).catch(() => undefined);
    if (!file) return reply(500, 'The page is missing from this installation. Run "npm run build".\n');
    reply(200, name === PAGE ? file.toString().replace('{{nonce}}', nonce) : file, TYPES.get(name));
  }

  const server = http
    .createServer(
      { headersTimeout: idleMs, requestTimeout: idleMs, connectionsCheckingInterval: Math.ceil(idleMs / 4) },
      (request, response) => void serve(request, response),
    )
    .setTimeout(idleMs)
    .on('connection', (socket) => pending.add(socket, { shared: policy.isProxy(socket) }));
  return server.on('upgrade', (request: http.IncomingMessage, socket, head) => {
    const refusal = !policy.allowsPage(request)
      ? '403 Forbidden'
      : nameIn(request) !== LINE_PATH
        ? '404 Not Found'
        : '';
    if (refusal) {
      socket.on('error', () => socket.destroy());
      return void socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
        socket.destroy(),
      );
    }
    const address = policy.clientAddress(request);
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      pending.release(request.socket);
      accept(new LineTerminal(new WebLine(webSocket, address)));
    });
  });
}
