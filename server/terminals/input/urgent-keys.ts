// The keys that act as they arrive, ahead of all that waits to be typed.
import { WITHOUT_PARITY } from '../codes/code.ts';

export type UrgentKey = 'attention' | 'silence';

/** Ctrl-C and Ctrl-O. Their parity is even, so no 2741 sends them. */
const URGENT: Readonly<Partial<Record<number, UrgentKey>>> = { 0x03: 'attention', 0x0f: 'silence' };

/** The urgent keys in `bytes`, and the runs of other bytes between them. */
export function* splitAtUrgentKeys(bytes: Uint8Array, hasParity = false): Generator<Uint8Array | UrgentKey> {
  let from = 0;
  for (let at = 0; at < bytes.length; at++) {
    const key = URGENT[hasParity ? bytes[at] & WITHOUT_PARITY : bytes[at]];
    if (key === undefined) continue;
    if (at > from) yield bytes.subarray(from, at);
    yield key;
    from = at + 1;
  }
  if (from < bytes.length) yield bytes.subarray(from);
}
