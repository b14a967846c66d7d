// The ports that the server listens on.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo, Server } from 'node:net';
import { failUsage, reasonFor, trying } from '../../libraries/support/usage-error.ts';
import { isLoopback } from '../support/addresses.ts';
import { type ConnectionLimits, PendingConnections } from '../support/connection-limits.ts';
import { builtFile } from '../support/installation.ts';
import type { Log } from '../support/log.ts';
import type { Terminal } from '../terminals/interfaces/terminal.ts';
import { createTelnetServer } from './telnet/listener.ts';
import { createWebServer } from './web/server.ts';

export interface ListenOptions extends ConnectionLimits {
  readonly host: string;
  readonly port: number;
  readonly tlsPort?: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly rawPort?: number;
  readonly web: boolean;
  readonly webPort: number;
  readonly webOrigin?: readonly string[];
}

export type Service = 'telnet' | 'tls' | 'raw' | 'web';

export interface Listener {
  readonly service: Service;
  readonly server: Server;
  readonly flag: string;
  /** Once it is listening, the port that it really has. */
  port: number;
}

/** The queue of connections not yet accepted: room for everyone to call back at once after a restart. */
const BACKLOG = 4096;

type Accept = (terminal: Terminal) => void;

function tlsServer({ tlsCert, tlsKey }: ListenOptions, pending: PendingConnections, accept: Accept): Server {
  if (!tlsCert || !tlsKey) failUsage('--tls-port needs both --tls-cert and --tls-key.');
  const [cert, key] = [tlsCert, tlsKey].map((file) =>
    trying(`Cannot read ${file}`, () => readFileSync(file)),
  );
  return trying('Cannot use the TLS certificate and key', () =>
    createTelnetServer({ tls: { cert, key, pending } }, accept),
  );
}

function webServer({ webOrigin = [] }: ListenOptions, pending: PendingConnections, accept: Accept): Server {
  try {
    return createWebServer({ assets: builtFile('web'), origins: webOrigin, pending }, accept);
  } catch (error) {
    return failUsage(reasonFor(error));
  }
}

/** A server for each port in the options. None is listening yet. */
export function createListeners(options: ListenOptions, accept: Accept): Listener[] {
  const { port, tlsPort, tlsCert, tlsKey, rawPort, web, webPort } = options;
  if (tlsPort === undefined && (tlsCert ?? tlsKey)) failUsage('--tls-cert and --tls-key need --tls-port.');
  const pending = new PendingConnections(options);
  const rows: readonly (readonly [Service, string, number | undefined, () => Server])[] = [
    ['web', '--web-port', web ? webPort : undefined, () => webServer(options, pending, accept)],
    ['tls', '--tls-port', tlsPort, () => tlsServer(options, pending, accept)],
    ['raw', '--raw-port', rawPort, () => createTelnetServer({ raw: true }, accept)],
    ['telnet', '--port', port, () => createTelnetServer({}, accept)],
  ];
  return rows.flatMap(([service, flag, port, create]) =>
    port === undefined ? [] : { service, flag, port, server: create() },
  );
}

export async function listen(listeners: readonly Listener[], host: string, log: Log): Promise<void> {
  let isPublic = false;
  for (const listener of listeners.toReversed()) {
    const { server, service, flag, port } = listener;
    await once(server.listen({ host, port, backlog: BACKLOG }), 'listening').catch((error: unknown) =>
      failUsage(`Cannot listen on ${host} port ${port} (${flag}): ${reasonFor(error)}.`),
    );
    server.on('error', (error) => log.error({ error, service }, 'a connection could not be accepted'));
    const bound = server.address() as AddressInfo;
    listener.port = bound.port;
    isPublic = !isLoopback(bound.address);
  }
  for (const { service, port } of listeners) log.info({ service, host, port }, 'listening');
  if (isPublic && !listeners.some(({ service }) => service === 'tls'))
    log.warn({ host }, 'listening beyond this machine without TLS: keys and all else travel as clear text');
}
