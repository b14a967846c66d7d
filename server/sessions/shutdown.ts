// A shutdown that the operator has announced, with its warnings.
import type { Roster } from './roster.ts';

const MINUTE_MS = 60_000;
/** Everyone is reminded when this many minutes are left. */
const REMINDERS = [60, 30, 10, 5, 1];

export class Shutdown {
  private timers: NodeJS.Timeout[] = [];
  private at: number | undefined;

  constructor(
    private readonly roster: Roster,
    private readonly stop: () => void,
  ) {}

  /** Empty where none is due. */
  get notice(): string {
    if (this.at === undefined) return '';
    const minutes = Math.max(1, Math.round((this.at - performance.now()) / MINUTE_MS));
    return `SYSTEM GOING DOWN IN ${minutes} MINUTE${minutes === 1 ? '' : 'S'}; YOUR WORKSPACE WILL BE SAVED AS CONTINUE`;
  }

  schedule(minutes: number): void {
    this.forget();
    this.at = performance.now() + minutes * MINUTE_MS;
    const remind = (): void => this.tell(this.notice);
    const reminders = REMINDERS.filter((left) => left < minutes);
    this.timers = reminders.map((left) => setTimeout(remind, (minutes - left) * MINUTE_MS));
    this.timers.push(setTimeout(this.stop, minutes * MINUTE_MS));
    if (minutes > 0) remind();
  }

  cancel(): void {
    if (this.at !== undefined) this.tell('THE SHUTDOWN IS CANCELLED');
    this.forget();
  }

  private forget(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.at = undefined;
  }

  private tell(text: string): void {
    for (const session of this.roster.sessions()) session.notify(`PA!: ${text}`);
  }
}
