// Holds a job back while its terminal is behind. Others must not wait for a file while its holder waits for a
// terminal, so a job that is held back loses its automatic file locks.
import type { Answer } from '../../interpreter/host/pause.ts';
import { LOCK_CODES } from '../../interpreter/host/storage.ts';
import type { Controls } from '../worker/controls.ts';
import type { Printed } from '../worker/protocol.ts';
import type { JobLocks, JobOutput } from './owner.ts';

export class Backpressure {
  /** Those of the job's thread, while it is at work for the job. */
  private controls: Controls | undefined;
  /** Characters that the worker has sent, and that count against its window until the terminal drains. */
  private unacknowledged = 0;
  /** The interpreter compares this count, to learn that its automatic file locks have gone. */
  private revocations = 0;

  constructor(
    private readonly output: JobOutput,
    private readonly locks: JobLocks,
  ) {}

  attach(controls: Controls): void {
    this.controls = controls;
    this.unacknowledged = 0;
    controls.revocations = this.revocations;
  }

  detach(): void {
    this.controls = undefined;
  }

  /** Passes output on. Text from before the latest ATTN is dropped, but not changes to the terminal's settings. */
  print({ output, characters, attentions }: Printed): void {
    const { controls } = this;
    const isWanted = attentions === controls?.attentions;
    this.output.print(isWanted ? output : output.filter((item) => typeof item !== 'string'));
    if (!this.output.congested) return controls?.printed(characters);
    this.unacknowledged += characters;
    controls?.raise('yield');
  }

  drained(): void {
    this.controls?.printed(this.unacknowledged);
    this.unacknowledged = 0;
  }

  /** For a job that is running, and may be asleep on its thread for the terminal's sake. */
  supervise(): void {
    const { controls } = this;
    if (this.output.congested && (controls?.outputBlocked || controls?.isRaised('park'))) this.revokeLocks();
  }

  /**
   * For a job that may not run until the terminal drains. Gives the answer to run it with then: a grant that is
   * revoked before it was heard of is no answer, so the interpreter is left to ask again.
   */
  holdBack(answer: Answer): Answer {
    const isGrant = answer.kind === 'reply' && answer.code === LOCK_CODES.done;
    return this.revokeLocks() && isGrant ? { kind: 'resume' } : answer;
  }

  /** False where the job held none. */
  private revokeLocks(): boolean {
    if (!this.locks.releaseAutomatic()) return false;
    this.revocations++;
    if (this.controls) this.controls.revocations = this.revocations;
    return true;
  }
}
