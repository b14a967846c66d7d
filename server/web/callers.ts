// Who may use the page, and whose address a request stands for.
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { addressOf } from '../telnet/socket-line.ts';

/** Where a proxy on this machine calls from: loopback, or the bridge of a container. */
const PROXIES = new BlockList();
PROXIES.addSubnet('127.0.0.0', 8);
PROXIES.addAddress('::1', 'ipv6');
PROXIES.addSubnet('172.16.0.0', 12);

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

export class Callers {
  private readonly origins: readonly URL[];

  /** Throws for what is no web origin. */
  constructor(origins: readonly string[]) {
    this.origins = origins.map((origin) => {
      const url = urlOf(origin);
      if (url && /^https?:$/.test(url.protocol)) return url;
      throw new Error(`"${origin}" is not a web origin such as https://apl.example.org.`);
    });
  }

  /** Another site can point its own name at this machine, but it cannot do that with a number or `localhost`. */
  hostIsOurs({ headers }: IncomingMessage): boolean {
    const name = urlOf(`http://${headers.host ?? ''}`)?.hostname;
    if (name === undefined) return false;
    const unmistakable = name === 'localhost' || isIP(name.replace(/^\[|\]$/g, '')) !== 0;
    return unmistakable || this.origins.some(({ hostname }) => hostname === name);
  }

  /** A browser lets any site open a WebSocket here, and only says which site it was. */
  pageIsOurs(request: IncomingMessage): boolean {
    const { origin, host } = request.headers;
    return (
      this.hostIsOurs(request) &&
      (origin === `http://${host}` || this.origins.some((url) => url.origin === origin))
    );
  }

  /** The caller writes all of X-Forwarded-For but its last entry, which is the proxy's own word. */
  addressOf({ socket, headers }: IncomingMessage): string {
    const peer = addressOf(socket);
    const proxied = this.origins.some(
      ({ origin, protocol }) => origin === headers.origin && protocol === 'https:',
    );
    if (!proxied || !PROXIES.check(peer, isIP(peer) === 6 ? 'ipv6' : 'ipv4')) return peer;
    const forwarded = String(headers['x-forwarded-for']).split(',').at(-1)?.trim() ?? '';
    return isIP(forwarded) === 0 ? peer : forwarded;
  }
}
