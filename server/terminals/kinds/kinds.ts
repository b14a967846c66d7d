// The kinds of terminal. Each is a row: its code, its keyboard, and how a line is corrected on it.
import { type Code, Utf8Code } from '../codes/code.ts';
import { ASCII_CODE, FONT_SWITCH, pairedCode } from '../codes/paired.ts';
import { ParityOrUtf8Code } from '../codes/parity.ts';
import { CORRESPONDENCE, EBCD, SelectricCode, type Wiring } from '../codes/selectric.ts';
import { BIT_PAIRED, KEY_PAIRED, type Layout } from '../glyphs/layouts.ts';
import type { TerminalKind } from '../interfaces/terminal.ts';

export interface Kind extends TerminalKind {
  readonly description: string;
  /** With `paper`, a backspace moves the carrier, and what you see goes in. */
  readonly editing: 'screen' | 'paper';
  /** A screen has to be sent the finished glyph; a printer overstrikes. */
  readonly display: 'screen' | 'printer';
  /** Absent where a character means itself. */
  readonly layout?: Layout;
  /** Present for a real 2741, which prints what is typed by itself. */
  readonly wiring?: Wiring;
  /** A Tektronix, which a program may put into its plotting modes. */
  readonly plots?: true;
  /** `hasParity` says that the line is known to send it. */
  newCode(hasParity?: boolean): Code;
}

export const UTF8: Kind = {
  designator: 'UTF8',
  description: 'a modern screen: APL glyphs, or a backquote and a key',
  code: 6,
  hasAplCharacters: true,
  editing: 'screen',
  display: 'screen',
  newCode: () => new Utf8Code(),
};

export const TTY: Kind = {
  ...UTF8,
  designator: 'TTY',
  description: 'any terminal without the APL font: .RO for rho, and so on',
  code: 0,
  hasAplCharacters: false,
  newCode: (hasParity) => new ParityOrUtf8Code(hasParity),
};

const SELECTRIC: Kind = {
  ...UTF8,
  designator: '2741',
  description: "the IBM 2741's keys and overstrikes, on a modern screen",
  code: 10,
  editing: 'paper',
  layout: KEY_PAIRED,
};

const PRINTER = { hasAplCharacters: true, editing: 'paper', display: 'printer' } as const;

function wired(designator: string, description: string, wiring: Wiring): Kind {
  return { ...PRINTER, designator, description, code: 10, wiring, newCode: () => new SelectricCode(wiring) };
}

function paired(designator: string, description: string, code: number, layout: Layout, font = {}): Kind {
  const shared = { ...pairedCode(layout), ...font };
  return { ...PRINTER, designator, description, code, layout, isPaired: true, newCode: () => shared };
}

/** An ASCII/APL terminal outside APL, where each code means what it does in ASCII. */
export const inAscii = (kind: Kind): Kind => ({ ...kind, layout: undefined, newCode: () => ASCII_CODE });

export const KINDS: readonly Kind[] = [
  UTF8,
  TTY,
  SELECTRIC,
  wired('2741/CORR', 'a real 2741, correspondence code', CORRESPONDENCE),
  wired('2741/EBCD', 'a real 2741, EBCD code', EBCD),
  paired('KEY', 'ASCII/APL, key (typewriter) pairing', 3, KEY_PAIRED),
  paired('BIT', 'ASCII/APL, bit pairing', 4, BIT_PAIRED),
  paired('LA36', 'DECwriter LA36 with the APL option', 2, KEY_PAIRED, FONT_SWITCH),
  { ...paired('4013', 'Tektronix 4013', 2, KEY_PAIRED, FONT_SWITCH), plots: true },
  { ...paired('4015', 'Tektronix 4015', 2, KEY_PAIRED, FONT_SWITCH), plots: true },
];

/** A designator has no case, and may be cut short where that leaves no doubt. */
export function kindNamed(text: string): Kind | undefined {
  const name = text.trim().toUpperCase().replace('UTF-8', 'UTF8');
  if (name.startsWith('TTY/')) {
    const other = name.startsWith('TTY/', 4) ? undefined : kindNamed(name.slice(4));
    return other && { ...TTY, designator: `TTY/${other.designator}` };
  }
  const begun = KINDS.filter(({ designator }) => designator.startsWith(name));
  return begun.find(({ designator }) => designator === name) ?? (begun.length === 1 ? begun[0] : undefined);
}

export const isDesignator = (text: string): boolean => kindNamed(text) !== undefined;

/** Types of terminal that do not move their cursor by ANSI's sequences. */
export const WITHOUT_CURSOR =
  /^(DUMB|GLASSTTY|(ASR|KSR|TTY|TELETYPE)\b|(ASR|KSR|TTY|LA|DW|ADM|TEK)-?\d|(DEC-)?VT5\d$)/;

const PROPOSALS: readonly (readonly [RegExp, string])[] = [
  [/UTF-?8/, 'UTF8'],
  [/2741/, '2741'],
  [/4013/, '4013'],
  [/4015/, '4015'],
  [/^(DEC-)?LA3[67]/, 'LA36'],
  [WITHOUT_CURSOR, 'TTY'],
  // Windows' own telnet says ANSI or VTNT, and does not speak UTF-8.
  [/^(ANSI|VTNT|(DEC-)?VT\d|WY(SE)?\d|TVI\d|HP\d|IBM-)/, 'TTY'],
];

/** The default at `terminal..`, from the type that the client gave. */
export function proposedKind(terminalType = ''): Kind {
  const [, designator = terminalType] = PROPOSALS.find(([type]) => type.test(terminalType)) ?? [];
  return KINDS.find((kind) => kind.designator === designator) ?? UTF8;
}
