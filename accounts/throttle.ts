// Slows the guessing of keys. A wrong key delays later tries from that address, and at that account.
// A try is never refused, so a stranger cannot lock the owner out.

/** Failures that bring no delay: anyone may mistype a few times. */
const FREE_FAILURES = 3;
const FIRST_DELAY_MS = 500;
/** It is short, since an owner may share an address with the stranger: a whole class can sit behind one. */
const LONGEST_DELAY_MS = 4000;
const FORGIVEN_EVERY_MS = 60_000;
/** The most that are counted, so that no record outlasts its last failure by more than a quarter of an hour. */
const MOST_FAILURES = 15;
/** Past this many addresses or accounts the stalest is forgotten, which bounds the memory. */
const MOST_RECORDS = 50_000;

function remember<Key, Value>(records: Map<Key, Value>, key: Key, value: Value): void {
  records.delete(key);
  records.set(key, value);
  if (records.size <= MOST_RECORDS) return;
  const [stalest] = records.keys();
  records.delete(stalest);
}

class Failures<Key> {
  /** When the last of a key's failures will have been forgiven. */
  private readonly cleanAt = new Map<Key, number>();

  add(key: Key, now: number): void {
    const cleanAt = Math.max(this.cleanAt.get(key) ?? now, now) + FORGIVEN_EVERY_MS;
    remember(this.cleanAt, key, Math.min(cleanAt, now + MOST_FAILURES * FORGIVEN_EVERY_MS));
  }

  delay(key: Key, now: number): number {
    const excess = Math.ceil(((this.cleanAt.get(key) ?? now) - now) / FORGIVEN_EVERY_MS) - FREE_FAILURES;
    return excess < 0 ? 0 : Math.min(FIRST_DELAY_MS * 2 ** excess, LONGEST_DELAY_MS);
  }
}

export class Throttle {
  private readonly byAddress = new Failures<string>();
  private readonly byAccount = new Failures<number>();
  /** Where each account last signed on from. Failures elsewhere do not slow it there. */
  private readonly homes = new Map<number, string>();

  /** How many milliseconds a try must wait before its key is looked at. */
  delay(address: string, account: number, now: number): number {
    const atHome = this.homes.get(account) === address;
    return Math.max(this.byAddress.delay(address, now), atHome ? 0 : this.byAccount.delay(account, now));
  }

  failed(address: string, account: number, now: number): void {
    this.byAddress.add(address, now);
    this.byAccount.add(account, now);
  }

  succeeded(address: string, account: number): void {
    remember(this.homes, account, address);
  }
}
