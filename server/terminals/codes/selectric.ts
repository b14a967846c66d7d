// The IBM 2741's own line codes. A byte is six data bits and an odd-parity bit; the top bit, where a
// control unit sets it, stands for the upper shift.
import { type Code, GARBLED } from './code.ts';
import { asStrikes } from './strikes.ts';

const SPACE = 0x01;
/** Starts a transmission. Anywhere else it is a printing character. */
const CIRCLE_D = 0x16;
/** Ends a transmission, and so hands the line to the other side. */
const CIRCLE_C = 0x1f;
const [UPSHIFT, DOWNSHIFT, SHIFT_BIT] = [0x1c, 0x7c, 0x80];
const [NEW_LINE, BACKSPACE, INDEX, TAB, IDLE, DELETE] = [0x5b, 0x5d, 0x3b, 0x7a, 0x5e, 0x7f];

/** The carrier flies back about ten columns in the time of one character, and cannot print meanwhile. */
const COLUMNS_PER_IDLE = 10;
/** The carrier stops at this column. */
const PLATEN = 156;

const MOTIONS: readonly (readonly [number, string])[] = [
  [SPACE, ' '],
  [BACKSPACE, '\b'],
  [INDEX, '\n'],
  [TAB, '\t'],
];
const MOTION_OF = new Map(MOTIONS);
const BYTE_OF = new Map(MOTIONS.map(([byte, motion]) => [motion, byte]));

/** Telnet may put NUL or LF after the byte that looks to it like CR. */
const PADDING = [IDLE, DELETE, 0x00, 0x0a];

function withParity(bits: number): number {
  const ones = bits.toString(2).replaceAll('0', '').length;
  return (bits << 1) | (1 - (ones % 2));
}

export interface Wiring {
  /** By byte, with `SHIFT_BIT` for the upper shift. */
  readonly glyphs: ReadonlyMap<number, string>;
  readonly bytes: ReadonlyMap<string, number>;
}

/** The glyphs of each shift, in the order of their six bits. */
function wiring(lower: string, upper: string): Wiring {
  const shift = (row: string, bit: number): [number, string][] =>
    [...row].map((glyph, bits) => [withParity(bits) | bit, glyph]);
  const pairs = [...shift(lower, 0), ...shift(upper, SHIFT_BIT)].filter(([, glyph]) => glyph !== ' ');
  return { glyphs: new Map(pairs), bytes: new Map(pairs.map(([byte, glyph]) => [glyph, byte])) };
}

export const CORRESPONDENCE = wiring(
  ' 123576840Z9    TXNUEDKCLH B    ←M.V]RIAOS W    JG×FP[Q,/Y +    ',
  " ¨¯<=>≥≠≤∧⊂∨    ~⊃⊤↓∊⌊'∩⎕∆ ⊥    →|:∪)⍴⍳⍺○⌈ ⍵    ∘∇÷_*(?;\\↑ -    ",
);
export const EBCD = wiring(
  ' 1234567890]    ←/STUVWXYZ ,    +JKLMNOPQR [    ×ABCDEFGHI .    ',
  " ¨¯<≤=≥>≠∨∧)    →\\⌈~↓∪⍵⊃↑⊂ ;    -∘'⎕|⊤○*?⍴ (    ÷⍺⊥∩⌊∊_∇∆⍳ :    ",
);

/** Circle-D, the shift and the right parenthesis. */
export const SIGN_ON_BYTES = 3;

/** Could these first bytes of a line, so far, be a 2741 starting to sign on? */
export function startsSignOn({ bytes }: Wiring, first: Uint8Array): boolean {
  const signOn = [CIRCLE_D, UPSHIFT, bytes.get(')') ?? 0];
  return first.length > 0 && first.every((byte, at) => (byte & ~SHIFT_BIT) === (signOn[at] & ~SHIFT_BIT));
}

export class SelectricCode implements Code {
  private receiving = false;
  private typedShift = 0;
  private returned = false;
  private sending = false;
  private sentShift = 0;
  private column = 0;

  constructor(private readonly wiring: Wiring) {}

  decode(byte: number): string {
    const code = byte & ~SHIFT_BIT;
    if (PADDING.includes(code)) return '';
    const first = !this.receiving;
    this.receiving = true;
    if (code === CIRCLE_D && first) return '';
    if (code === CIRCLE_C) return this.endOfTransmission();
    if (code === NEW_LINE) this.returned = true;
    else if (code === UPSHIFT) this.typedShift = SHIFT_BIT;
    else if (code === DOWNSHIFT) this.typedShift = 0;
    else return MOTION_OF.get(code) ?? this.wiring.glyphs.get(byte | this.typedShift) ?? GARBLED;
    return '';
  }

  /** RETURN sends a new line before its circle-C, and ATTN does not. */
  private endOfTransmission(): string {
    const key = this.returned ? '\r' : '\x03';
    this.reset();
    return key;
  }

  reset(): void {
    [this.receiving, this.returned, this.typedShift] = [false, false, 0];
  }

  encode(text: string): string {
    let sent = this.takeLine();
    for (const character of asStrikes(text, this.wiring.bytes).replaceAll('\r\n', '\v')) {
      sent += String.fromCharCode(...this.bytesFor(character));
    }
    return sent;
  }

  private bytesFor(character: string): number[] {
    const { column } = this;
    if (character === '\v' || character === '\r') {
      this.column = 0;
      if (character === '\r') return new Array<number>(column).fill(BACKSPACE);
      return [NEW_LINE, ...new Array<number>(1 + Math.floor(column / COLUMNS_PER_IDLE)).fill(IDLE)];
    }
    const byte = BYTE_OF.get(character) ?? this.wiring.bytes.get(character);
    if (byte === undefined) return [];
    if (byte !== INDEX) this.column = Math.min(Math.max(column + (byte === BACKSPACE ? -1 : 1), 0), PLATEN);
    if (BYTE_OF.has(character) || (byte & SHIFT_BIT) === this.sentShift) return [byte & ~SHIFT_BIT];
    this.sentShift = byte & SHIFT_BIT;
    return [this.sentShift ? UPSHIFT : DOWNSHIFT, byte & ~SHIFT_BIT];
  }

  turnAround(): string {
    const sent = this.takeLine() + String.fromCharCode(...(this.sentShift ? [DOWNSHIFT] : []), CIRCLE_C);
    [this.sending, this.sentShift, this.column] = [false, 0, 0];
    return sent;
  }

  private takeLine(): string {
    const taken = this.sending;
    this.sending = true;
    return taken ? '' : String.fromCharCode(CIRCLE_D);
  }
}
