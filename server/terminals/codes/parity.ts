// ASCII from a terminal that may add a parity bit, or may speak UTF-8. Its first line shows which.
import { isUtf8 } from 'node:buffer';
import { type Code, Utf8Code, WITHOUT_PARITY } from './code.ts';

const TOP_BIT = 0x80;
/** The first byte of three or four in UTF-8, as of most APL glyphs. */
const LONG_LEAD = 0xe0;
/** H and RETURN with mark parity, which happen to be a rare letter in UTF-8. */
const HELP_WITH_MARK = Buffer.of(0xc8, 0x8d);

const isOdd = (byte: number): boolean => byte > 0 && isOdd(byte >> 1) !== ((byte & 1) === 1);

/** Mark, even and odd parity. Space parity is plain ASCII. */
const PARITIES: readonly ((byte: number) => boolean)[] = [
  (byte) => byte >= TOP_BIT,
  (byte) => !isOdd(byte),
  isOdd,
];

/** Whether more bytes could make these UTF-8. A second byte has a narrower range after some first ones. */
const beginsUtf8 = (bytes: readonly number[]): boolean =>
  [[], [0xa0], [0x80], [0xa0, 0x80], [0x80, 0x80], [0x90, 0x80, 0x80], [0x80, 0x80, 0x80]].some((rest) =>
    isUtf8(Uint8Array.from([...bytes, ...rest])),
  );

/**
 * Takes the line to have parity once its bytes cannot be UTF-8 but all fit one parity. Once they fit none it
 * is UTF-8 for good, so a stray byte later is refused and not taken for another letter.
 */
export class ParityOrUtf8Code implements Code {
  private readonly utf8 = new Utf8Code();
  private possible = PARITIES;
  /** Bytes that could still be either. */
  private held: number[] = [];

  constructor(public hasParity = false) {}

  decode(byte: number): string {
    if (this.hasParity) return String.fromCharCode(byte & WITHOUT_PARITY);
    if (this.possible.length === 0) return this.utf8.decode(byte);
    // A telnet client may supply the ends of lines itself, without parity.
    const isControl = byte < 0x20;
    if (!isControl) this.possible = this.possible.filter((fits) => fits(byte));
    if (byte < TOP_BIT && this.held.length === 0) return String.fromCharCode(byte);
    const { held } = this;
    held.push(byte);
    if (this.possible.length > 0) {
      const bytes = Buffer.from(held);
      this.hasParity = !beginsUtf8(held) || bytes.equals(HELP_WITH_MARK);
      const isCertain = this.hasParity || isControl || (held[0] >= LONG_LEAD && isUtf8(bytes));
      if (!isCertain) return '';
    }
    [this.possible, this.held] = [[], []];
    return held.map((each) => this.decode(each)).join('');
  }

  reset(): void {
    this.held = [];
    this.utf8.reset();
  }

  encode(text: string): string {
    return text;
  }
}
