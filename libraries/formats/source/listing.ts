// Tidies functions pasted from a listing. The editor itself takes `[1]` and indents; this mends what it would get wrong.
import { normalise } from '../../../interpreter/syntax/normalise.ts';
import type { Refuse } from './refusal.ts';

const NUMBERED = /^\s*\[\s*(\d+)\s*\](.*)$/s;
const LONE_DEL = /^\s*∇\s*$/;
const DISPLAY_REQUEST = /^\s*∇\s*([^\s[]+)\s*\[\s*⎕\s*\]\s*∇\s*$/;
/** APL2 prints the time of the definition after its closing del. */
const DATED_DEL = /^(\s*[∇⍫])\s+\d+[-/.]\d+[-/.]\d+\b.*$/;

/** Stands in for an empty line. The editor would drop one, and so move the lines that branches count on. */
export const EMPTY_LINE = '⍝';

function isHeaderOf(name: string, line: string): boolean {
  const words = normalise(line).split(/[ ∇←;]+/);
  const opens = /^\s*(∇|\[0\])/.test(line) && !DISPLAY_REQUEST.test(line);
  return opens && (LONE_DEL.test(line) || words.includes(normalise(name)));
}

/** Removes page breaks, and recomposes a ≠ that an editor has saved as two code points. */
const cleaned = (line: string): string =>
  line.replace(/^\f+|'[^']*'?|=\u0338/g, (piece) => (piece[0] === "'" ? piece : piece[0] === '=' ? '≠' : ''));

export class Listing {
  /** The last line number seen, while the numbers count up from 1. */
  private counted: number | undefined;
  private hasUnnumbered = false;

  constructor(private readonly refuse: Refuse) {}

  /** A line that is in no definition, and the one after it. */
  outside(line: string, following = ''): string {
    this.counted = 0;
    this.hasUnnumbered = false;
    const displayed = DISPLAY_REQUEST.exec(line)?.[1];
    if (displayed && isHeaderOf(displayed, following)) return '';
    // APL2 lists the header as line 0, below a del of its own.
    if (LONE_DEL.test(line) && NUMBERED.exec(following)?.[1] === '0') return '';
    const [, number, text] = NUMBERED.exec(line) ?? [];
    return cleaned(number === '0' ? `∇${text.replace(/^\s*∇/, '')}` : line);
  }

  inside(given: string): string {
    const line = cleaned(given).replace(DATED_DEL, '$1');
    const [, number, text] = NUMBERED.exec(line) ?? [];
    if (number === undefined) {
      if (line.trim() !== '' && this.counted === 0) this.counted = undefined;
      this.hasUnnumbered ||= line.trim() !== '';
      return line;
    }
    this.counted = this.counted === Number(number) - 1 ? Number(number) : undefined;
    if (this.counted === undefined) return line;
    if (this.hasUnnumbered)
      this.refuse(
        `the line above has no number, so [${number}] would replace it; if it was folded, join it up`,
      );
    return text.trim() === '' ? `[${number}] ${EMPTY_LINE}` : line;
  }
}
