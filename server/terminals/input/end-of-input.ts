// Decides what the end of a client's input means. It has either hung up, or is a script that waits for
// its answers. TCP shows the two alike until something is written to them.
import type { Line } from '../interfaces/line.ts';
import type { TypeAhead } from './type-ahead.ts';

/** How long a line may run for a client that cannot be told from one that has gone. */
export const GRACE_MS = 3000;
/** A script's end follows its last line this closely; a person's hang-up does not. */
export const SCRIPT_END_MS = 200;
/** The wait between probes doubles from the first of these to the second. */
const [FIRST_PROBE_MS, LAST_PROBE_MS] = [25, 1000];

export class EndOfInput {
  reached = false;
  private lastKeysAt = -Infinity;
  private limit: NodeJS.Timeout | undefined;
  private nextProbe: NodeJS.Timeout | undefined;

  constructor(
    private readonly line: Pick<Line, 'probe'>,
    private readonly typeAhead: TypeAhead,
    private readonly outOfTime: () => void,
  ) {}

  noteInput(): void {
    this.lastKeysAt = performance.now();
  }

  /** Notes the end. True where it is worth waiting, and false for a hang-up. */
  reach(): boolean {
    const { line, typeAhead } = this;
    const isScript = typeAhead.holdsInput || typeAhead.hasDiscarded;
    // What may be left is the LF or NUL that follows a CR.
    const mayBeScript =
      typeAhead.length > 0 &&
      (line.probe !== undefined || performance.now() - this.lastKeysAt < SCRIPT_END_MS);
    if (!isScript && !mayBeScript) return false;
    this.reached = true;
    if (line.probe) this.probeAfter(FIRST_PROBE_MS);
    if (!line.probe || !isScript) this.limit = setTimeout(this.outOfTime, GRACE_MS).unref();
    return true;
  }

  /** Starts the time limit again, for the next line. */
  lineEnded(): void {
    this.limit?.refresh();
  }

  stop(): void {
    clearTimeout(this.limit);
    clearTimeout(this.nextProbe);
  }

  private probeAfter(delay: number): void {
    this.nextProbe = setTimeout(() => {
      this.probeAfter(Math.min(2 * delay, LAST_PROBE_MS));
      this.line.probe?.();
    }, delay).unref();
  }
}
