import { isIPv6 } from 'node:net';

/** One household has a whole /64 of IPv6 addresses, so that is what is counted. */
export function networkOf(address: string): string {
  if (!isIPv6(address) || address === '::1') return address;
  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups.slice(0, 4).join(':')}::/64`;
}

export const isLoopback = (address: string): boolean => address === '::1' || address.startsWith('127.');
