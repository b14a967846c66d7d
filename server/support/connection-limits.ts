// The limits on connections, and the count of those that are not yet terminals.
import type { Socket } from 'node:net';
import { isLoopback, networkOf } from './addresses.ts';

export interface ConnectionLimits {
  readonly maxConnections: number;
  /** Undefined for the default, from which this machine itself is exempt. */
  readonly maxPerAddress?: number | undefined;
}

/** Room for a few classrooms behind one router. */
const CONNECTIONS_PER_ADDRESS = 100;

/** A browser opens up to this many connections to fetch one page. */
export const PENDING_PER_TERMINAL = 6;
/** Each is pending for moments only, so a large server needs no more. */
const MOST_PENDING = 4096;

export const mostFrom = (network: string, { maxPerAddress }: ConnectionLimits): number =>
  maxPerAddress ?? (isLoopback(network) ? Infinity : CONNECTIONS_PER_ADDRESS);

/** A key for a connection, which is the same for a TLS socket as for the one beneath it. */
const endsOf = ({ remoteAddress, remotePort, localAddress, localPort }: Socket): string =>
  [remoteAddress, remotePort, localAddress, localPort].join(' ');

interface Pending {
  readonly socket: Socket;
  readonly ends: string;
  readonly network: string;
  readonly deadline: NodeJS.Timeout | undefined;
}

interface PendingOptions {
  /** It comes from a proxy, whose address stands for everybody's. */
  readonly shared?: boolean;
  readonly timeLimit?: number;
}

/**
 * HTTP connections and TLS handshakes. Past a limit the oldest is cut, not the newest, so that
 * idle connections cannot keep real callers out.
 */
export class PendingConnections {
  private readonly all = new Map<string, Pending>();
  private readonly byNetwork = new Map<string, Set<Pending>>();

  constructor(private readonly limits: ConnectionLimits) {}

  add(socket: Socket, { shared = false, timeLimit }: PendingOptions = {}): void {
    if (socket.remoteAddress === undefined) return void socket.destroy();
    const [ends, network] = [endsOf(socket), networkOf(socket.remoteAddress)];
    const deadline =
      timeLimit === undefined ? undefined : setTimeout(() => socket.destroy(), timeLimit).unref();
    const pending = { socket, ends, network, deadline };
    const neighbours = this.byNetwork.get(network) ?? new Set();
    this.byNetwork.set(network, neighbours.add(pending));
    this.all.set(ends, pending);
    socket.once('close', () => this.forget(pending));

    const { limits } = this;
    if (!shared && neighbours.size > PENDING_PER_TERMINAL * mostFrom(network, limits))
      this.cutOldest(neighbours);
    if (this.all.size > Math.min(PENDING_PER_TERMINAL * limits.maxConnections, MOST_PENDING))
      this.cutOldest(this.all.values());
  }

  /** It has become a terminal, and is counted as one from now on. */
  release(socket: Socket): void {
    const pending = this.all.get(endsOf(socket));
    if (pending) this.forget(pending);
  }

  private cutOldest([oldest]: Iterable<Pending>): void {
    this.forget(oldest);
    oldest.socket.destroy();
  }

  private forget(pending: Pending): void {
    const { ends, network, deadline } = pending;
    clearTimeout(deadline);
    if (this.all.get(ends) === pending) this.all.delete(ends);
    const neighbours = this.byNetwork.get(network);
    if (neighbours?.delete(pending) && neighbours.size === 0) this.byNetwork.delete(network);
  }
}
