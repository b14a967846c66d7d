// Checks keys: slowly after failures, and only a few at a time, since each takes a core for a moment.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Account } from '../../accounts/account.ts';
import { keyMatches } from '../../accounts/keys.ts';
import { Throttle } from '../../accounts/throttle.ts';
import type { RemoteOffice } from '../storage/thread.ts';

/** Node has four threads for such work, and files and workspace passwords need some too. */
const CHECKS_AT_ONCE = 2;

export interface Attempt {
  readonly network: string;
  readonly number: number;
  readonly key: string;
  /** The caller has hung up, so there is nothing to find out. */
  readonly abandoned: () => boolean;
}

export class Doorman {
  private readonly throttle = new Throttle();
  private readonly queue: (() => void)[] = [];
  private checking = 0;

  constructor(
    private readonly office: RemoteOffice,
    private readonly mostSignOns: number,
  ) {}

  async check(attempt: Attempt): Promise<Account | 'unknown' | 'busy'> {
    const delay = this.throttle.delay(attempt.network, attempt.number, performance.now());
    if (delay > 0) await sleep(delay);
    if (this.checking + this.queue.length >= this.mostSignOns) return 'busy';
    if (this.checking < CHECKS_AT_ONCE) this.checking++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    try {
      return attempt.abandoned() ? 'busy' : await this.verify(attempt);
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.checking--;
    }
  }

  private async verify({ network, number, key }: Attempt): Promise<Account | 'unknown'> {
    const account = await this.office.account(number);
    if ((await keyMatches(key, account?.keyHash)) && account) {
      this.throttle.succeeded(network, number);
      return account;
    }
    this.throttle.failed(network, number, performance.now());
    return 'unknown';
  }
}
