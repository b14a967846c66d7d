// Checks the keys given at sign-on: slowly after failures, and only a few at a time, since each check
// takes a core for a moment.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Account } from '../../accounts/account.ts';
import { hashKey, keyMatches } from '../../accounts/keys.ts';
import { isOutdated } from '../../accounts/secrets.ts';
import { Throttle } from '../../accounts/throttle.ts';
import type { RemoteSystemStore } from '../database/thread.ts';
import { Semaphore } from '../support/semaphore.ts';

/** Node has four threads for such work, and files and workspace passwords need some too. */
const CHECKS_AT_ONCE = 2;
/** How many delays one address may sit out at once, or a guesser could sit out a hundred side by side. */
const DELAYS_AT_ONCE = 10;

export interface Attempt {
  readonly network: string;
  readonly number: number;
  readonly key: string;
  /** The caller has hung up, so there is nothing to find out. */
  readonly abandoned: () => boolean;
}

export class Authenticator {
  private readonly throttle = new Throttle();
  private readonly checks = new Semaphore(CHECKS_AT_ONCE);
  private readonly delays = new Map<string, Semaphore>();

  constructor(
    private readonly systemStore: RemoteSystemStore,
    private readonly mostSignOns: number,
  ) {}

  async check(attempt: Attempt): Promise<Account | 'unknown' | 'busy'> {
    const delay = this.throttle.delay(attempt.network, attempt.number, performance.now());
    if (delay > 0) await this.waitOut(attempt, delay);
    if (this.checks.users >= this.mostSignOns) return 'busy';
    return this.checks.run(async () => (attempt.abandoned() ? 'busy' : this.verify(attempt)));
  }

  private async waitOut({ network, abandoned }: Attempt, delay: number): Promise<void> {
    const semaphore = this.delays.get(network) ?? new Semaphore(DELAYS_AT_ONCE);
    this.delays.set(network, semaphore);
    await semaphore.run(async () => (abandoned() ? undefined : sleep(delay)));
    if (semaphore.users === 0 && this.delays.get(network) === semaphore) this.delays.delete(network);
  }

  private async verify({ network, number, key }: Attempt): Promise<Account | 'unknown'> {
    const account = await this.systemStore.account(number);
    if ((await keyMatches(key, account?.keyHash)) && account) {
      this.throttle.succeeded(network, number);
      await this.rehash(account, key);
      return account;
    }
    this.throttle.failed(network, number, performance.now());
    return 'unknown';
  }

  /** Brings an old hash up to today's cost. Where that cannot be written, the next sign-on tries again. */
  private async rehash({ number, keyHash }: Account, key: string): Promise<void> {
    if (keyHash === null || !isOutdated(keyHash)) return;
    this.systemStore.replaceKeyHash(number, keyHash, await hashKey(key)).catch(() => {});
  }
}
