// A session's accounting: connect time, CPU time and time at the keyboard, in milliseconds.
import type { Times } from '../../accounts/account.ts';
import type { Usage } from '../../interpreter/host/host.ts';
import type { CpuMeter } from '../scheduler/cpu-meter.ts';

export class UsageMeter {
  readonly signedOn = Date.now();
  private keyed = 0;
  private unlockedAt = 0;

  /** `before` is what the account had used in earlier sessions. */
  constructor(
    private readonly before: Times,
    private readonly cpu: CpuMeter,
  ) {}

  keyboardUnlocked(): void {
    this.unlockedAt = performance.now();
  }

  keyboardLocked(): void {
    this.keyed += performance.now() - this.unlockedAt;
  }

  /** The account's totals with this session so far, for the database. */
  totals(): Times {
    const { cpu, connected } = this.before;
    return { cpu: cpu + this.cpu.total, connected: connected + Date.now() - this.signedOn };
  }

  /** For ⎕AI and the bill. The worker adds the CPU time of the run in progress. */
  forWorker(): Usage {
    const { signedOn, keyed, before } = this;
    return {
      signedOn,
      cpu: this.cpu.finished,
      keyed,
      cpuBefore: before.cpu,
      connectedBefore: before.connected,
    };
  }
}
