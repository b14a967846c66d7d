// What a program's output has left in force on a terminal, and how to undo it.
import type { Kind } from '../kinds/kinds.ts';

/** ECMA-48's SELECT GRAPHIC RENDITION: colours, hidden text and the like. */
// eslint-disable-next-line no-control-regex
const RENDITION = /\x1b\[([\d;]*)m/g;
const PLAIN = '\x1b[0m';
/** Far more than a screen has attributes. */
const MOST_REMEMBERED = 32;

/** A Tektronix leaves its plotting modes (FS, GS, RS) at US. */
// eslint-disable-next-line no-control-regex
const PLOTTING = /[\x1c-\x1e]/;
const ALPHA_MODE = '\x1f';

export class Modes {
  /** The renditions set since the last reset, oldest first. */
  private readonly renditions = new Set<string>();
  private plotting = false;
  /** A sequence has been sent at some time, so dropping output may cut one short or lose a reset. */
  private everSent = false;

  /** Notes the modes set by text that is on its way to the terminal. */
  note(spelled: string, kind: Kind): void {
    if (kind.plots) this.plotting ||= PLOTTING.test(spelled);
    if (kind.display !== 'screen' || !spelled.includes('\x1b')) return;
    this.everSent = true;
    for (const [sequence, parameters] of spelled.matchAll(RENDITION)) {
      if (/^0*(;|$)/.test(parameters)) this.renditions.clear();
      this.renditions.delete(sequence);
      if (!/^0*$/.test(parameters)) this.renditions.add(sequence);
      const [oldest] = this.renditions;
      if (this.renditions.size > MOST_REMEMBERED) this.renditions.delete(oldest);
    }
  }

  /** What makes text show plainly. Empty where it does already. */
  get resetSequence(): string {
    return (this.renditions.size > 0 ? PLAIN : '') + (this.plotting ? ALPHA_MODE : '');
  }

  /** What gives the program its colours back after `resetSequence`. */
  get restoreSequence(): string {
    return [...this.renditions].join('');
  }

  /** What puts a screen right after some of its output was dropped. */
  get repairSequence(): string {
    return this.everSent ? PLAIN + this.restoreSequence : '';
  }

  /** The terminal is now of another kind, which may not know the sequences. */
  changeKind(): void {
    this.everSent = false;
  }

  forget(): void {
    this.renditions.clear();
    this.plotting = false;
  }
}
