// The TCP server for telnet, with or without TLS, and for raw sockets. Each connection becomes a terminal.
import net from 'node:net';
import tls from 'node:tls';
import type { PendingConnections } from '../../support/connection-limits.ts';
import type { Terminal } from '../../terminals/interfaces/terminal.ts';
import { LineTerminal } from '../../terminals/line-terminal.ts';
import { SocketLine } from './socket-line.ts';
import { TelnetLine } from './telnet-line.ts';

export interface TelnetOptions {
  /** No negotiation, for netcat. */
  readonly raw?: boolean;
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer; readonly pending: PendingConnections };
}

const SOCKETS: net.ServerOpts = {
  noDelay: true,
  // A line that died in silence must not hold its account for ever.
  keepAlive: true,
  keepAliveInitialDelay: 60_000,
  // A script may send all its lines, close its side, and go on reading.
  allowHalfOpen: true,
};

/** The limit on a TLS handshake. The client is not yet a terminal, so the time to sign on does not cover it. */
const HANDSHAKE_MS = 15_000;

export function createTelnetServer(options: TelnetOptions, accept: (terminal: Terminal) => void): net.Server {
  const connected = (socket: net.Socket): void => {
    const line = new SocketLine(socket);
    // The offers and the banner leave in one packet.
    socket.cork();
    accept(new LineTerminal(options.raw ? line : new TelnetLine(line)));
    setImmediate(() => socket.uncork());
  };
  if (!options.tls) return net.createServer(SOCKETS, connected);
  const { cert, key, pending } = options.tls;
  return tls
    .createServer({ ...SOCKETS, cert, key })
    .on('connection', (socket: net.Socket) => pending.add(socket, { timeLimit: HANDSHAKE_MS }))
    .on('secureConnection', (socket) => {
      pending.release(socket);
      connected(socket);
    })
    .on('tlsClientError', (_, socket) => socket.destroy());
}
