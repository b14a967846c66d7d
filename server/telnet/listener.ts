import net from 'node:net';
import tls from 'node:tls';
import { LineTerminal } from '../terminals/line-terminal.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { SocketLine } from './socket-line.ts';
import { TelnetLine } from './telnet-line.ts';

export interface TelnetOptions {
  /** No negotiation, for netcat. */
  readonly raw?: boolean;
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
}

const SOCKETS: net.ServerOpts = {
  noDelay: true,
  // A line that died in silence must not hold its account for ever.
  keepAlive: true,
  keepAliveInitialDelay: 60_000,
  // A script may send all its lines, close its side, and go on reading.
  allowHalfOpen: true,
};

/** A caller is not yet a terminal during the handshake, so no other limit covers it. */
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
  return tls
    .createServer({ ...SOCKETS, ...options.tls, handshakeTimeout: HANDSHAKE_MS }, connected)
    .on('tlsClientError', (_, socket) => socket.destroy());
}
