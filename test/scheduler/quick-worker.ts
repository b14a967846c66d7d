// The quick thread, simulated. It runs the real lines, and takes a millisecond over each batch.
import { EventEmitter } from 'node:events';
import type { QuickWorker } from '../../server/scheduler/quick-lane.ts';
import type { QuickLine, QuickOutcome } from '../../server/worker/protocol.ts';
import { runQuickLine } from '../../server/worker/quick-line.ts';

/** A line that stands for a long primitive is given up, as the primitive would be. */
function run(line: QuickLine): QuickOutcome | undefined {
  const outcome = runQuickLine(line);
  return /PRIMITIVE|HUNG/.test(outcome?.output.join('') ?? '') ? undefined : structuredClone(outcome);
}

export class FakeQuickWorker extends EventEmitter implements QuickWorker {
  /** The text of the lines of each batch that it has been sent. */
  readonly batches: string[][] = [];
  stalled = false;
  ended = false;
  /** The first is empty, for the message that says that it has started. */
  private readonly waiting: (readonly QuickLine[])[] = [[]];

  postMessage(lines: readonly QuickLine[]): void {
    this.batches.push(lines.map(({ answer }) => (answer.kind === 'line' ? answer.text : '')));
    this.waiting.push(structuredClone(lines));
  }

  terminate(): void {
    this.ended = true;
  }

  step(): void {
    const lines = this.stalled ? undefined : this.waiting.shift();
    if (lines) this.emit('message', lines.map(run));
  }
}
