// Which hosts and origins may use the page, and the client's real address behind a proxy.
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP, isIPv4, type Socket } from 'node:net';
import { canonicalAddress, isLoopback } from '../../support/addresses.ts';
import { addressOf } from '../telnet/socket-line.ts';

/** Where a proxy in a container on this machine calls from. */
const BRIDGES = new BlockList();
BRIDGES.addSubnet('172.16.0.0', 12);

/** Some proxies give `192.0.2.1:4711` or `[2001:db8::1]:4711`. */
const WITH_PORT = /^(?:([\d.]+)|\[(.+)\])(?::\d+)?$/;

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

export class OriginPolicy {
  private readonly origins: readonly URL[];

  /** Throws for what is no web origin. */
  constructor(origins: readonly string[]) {
    this.origins = origins.map((origin) => {
      const url = urlOf(origin);
      if (url && /^https?:$/.test(url.protocol)) return url;
      throw new Error(`"${origin}" is not a web origin such as https://apl.example.org.`);
    });
  }

  /**
   * Checks the Host header, against DNS rebinding. Another site can point its own name at this machine, but it
   * cannot do that with a number or `localhost`.
   */
  allowsHost({ headers }: IncomingMessage): boolean {
    const name = urlOf(`http://${headers.host ?? ''}`)?.hostname;
    if (name === undefined) return false;
    const unmistakable = name === 'localhost' || isIP(name.replace(/^\[|\]$/g, '')) !== 0;
    return unmistakable || this.origins.some(({ hostname }) => hostname === name);
  }

  /** Checks the Origin header too. A browser lets any site open a WebSocket here, and only says which site it was. */
  allowsPage(request: IncomingMessage): boolean {
    const { origin, host } = request.headers;
    return (
      this.allowsHost(request) &&
      (origin === `http://${host}` || this.origins.some((url) => url.origin === origin))
    );
  }

  /**
   * Whether a connection may be a proxy's. No header has a say, since the client writes those. A private
   * network can use the bridges' addresses too, so they count only where TLS shows that there is a proxy.
   */
  isProxy(socket: Socket): boolean {
    const peer = addressOf(socket);
    if (isLoopback(peer)) return this.origins.length > 0;
    return isIPv4(peer) && BRIDGES.check(peer) && this.origins.some(({ protocol }) => protocol === 'https:');
  }

  /**
   * The client's address. Behind a proxy it is the last entry of X-Forwarded-For, since the client can forge
   * the rest.
   */
  clientAddress({ socket, headers }: IncomingMessage): string {
    const last = String(headers['x-forwarded-for']).split(',').at(-1)?.trim() ?? '';
    const forwarded = last.replace(WITH_PORT, '$1$2');
    return this.isProxy(socket) && isIP(forwarded) !== 0 ? canonicalAddress(forwarded) : addressOf(socket);
  }
}
