// Callers' network addresses, as they are counted and logged.
import { isIPv6 } from 'node:net';

const MAPPED_IPV4 = /^::ffff:([\da-f]{1,4}):([\da-f]{1,4})$/;

/** One spelling for each address. An IPv4 caller on an IPv6 socket is still an IPv4 caller. */
export function canonicalAddress(address: string): string {
  if (!isIPv6(address)) return address;
  // A URL's host is in the shortest form, in small letters, and all in hexadecimal.
  const shortest = new URL(`http://[${address.split('%')[0]}]`).hostname.slice(1, -1);
  const halves = MAPPED_IPV4.exec(shortest)
    ?.slice(1)
    .map((half) => parseInt(half, 16));
  return halves?.flatMap((half) => [half >> 8, half & 0xff]).join('.') ?? shortest;
}

/** What limits are counted by: an IPv4 address, or an IPv6 /64, since one household has a whole /64. */
export function networkOf(spelled: string): string {
  const address = canonicalAddress(spelled);
  if (!isIPv6(address) || address === '::1') return address;
  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups.slice(0, 4).join(':')}::/64`;
}

export const isLoopback = (address: string): boolean => /^(::1$|127\.)/.test(canonicalAddress(address));
