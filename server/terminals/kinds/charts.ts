// )KEYS and )BLOT: what is drawn differently on each kind of terminal.
import { randomInt } from 'node:crypto';
import { UNDERSCORE, widthOf } from '../../../interpreter/characters/codes.ts';
import { KEYWORDS, SHIFTED_LETTERS, STAND_INS } from '../../../interpreter/characters/mnemonics.ts';
import { BACKQUOTED, type Layout, LETTERS, ROWS } from '../glyphs/layouts.ts';
import { GLYPH_NAMES } from '../glyphs/names.ts';
import { SYMBOL_OVERSTRIKES } from '../glyphs/overstrikes.ts';
import type { Kind } from './kinds.ts';

/** The width of a keyboard's drawing. No chart is wider. */
const FULL_WIDTH = 79;

export function keyChart(kind: Kind, columns = FULL_WIDTH): string {
  const width = Math.min(columns, FULL_WIDTH);
  const chart = !kind.hasAplCharacters
    ? mnemonicChart
    : kind.editing === 'screen'
      ? backquoteChart
      : paperChart;
  return chart(width, kind)
    .map((line) => `${folded(line.trimEnd(), width)}\n`)
    .join('');
}

/** Breaks a sentence between words. */
function folded(line: string, width: number): string {
  if (widthOf(line) <= width) return line;
  return line.replace(new RegExp(`(.{1,${width}})(?: +|$)`, 'g'), '$1\n').trimEnd();
}

/** Where the 2741 has `)` and `:`. Without this, someone on an ordinary keyboard could not even ask for the chart. */
export function keyHint({ editing, display }: Kind): string {
  return editing === 'paper' && display === 'screen'
    ? 'On the 2741, the key for ) is " and the key for : is >.\n'
    : '';
}

/** Lays out entries, which are all of one width, in rows that fit. */
function inRows(entries: readonly string[], width: number): string[] {
  const across = Math.max(Math.floor(width / widthOf(entries[0])), 1);
  const rows = Array.from({ length: Math.ceil(entries.length / across) }, (_, row) => row * across);
  return rows.map((first) => entries.slice(first, first + across).join(''));
}

/** An ordinary keyboard, each key with what it gives: shifted above, unshifted below. A narrow screen gets a list. */
function keyboard(layout: Layout, width: number): string[] {
  const cap = (key: string): string => {
    const glyph = layout.get(key);
    return glyph === undefined ? '    ' : ` ${key} ${glyph === UNDERSCORE ? `A${glyph}` : glyph}`;
  };
  if (width < FULL_WIDTH) {
    const keys = ROWS.flatMap(([plain, shifted]) => [...plain].flatMap((key, at) => [key, shifted[at]]));
    return inRows(
      keys.filter((key) => layout.has(key)).map((key) => `${cap(key)}  `),
      width,
    );
  }
  const rule = (left: string, between: string, right: string): string =>
    left + Array(13).fill('─────').join(between) + right;
  const caps = (keys: string): string => `│${[...keys.padEnd(13)].map(cap).join(' │')} │`;
  const rows = ROWS.flatMap(([plain, shifted]) => [rule('├', '┼', '┤'), caps(shifted), caps(plain)]);
  return [rule('┌', '┬', '┐'), ...rows.slice(1), rule('└', '┴', '┘')];
}

const EDITING_KEYS = [
  'Arrows, Home, End and Ctrl-A/E/K/U/W edit the line. Up recalls earlier lines.',
  'Tab finishes a name or a command. Ctrl-C is ATTN.',
];

function backquoteChart(width: number): string[] {
  return [
    'Type a backquote (`) and then a key: `r is ⍴, `[ is ←, `- is ×.',
    ...keyboard(BACKQUOTED, width),
    '`F underscores the letter before it. A backquote and a blank is a backquote.',
    ...EDITING_KEYS,
  ];
}

/** The chart for a TTY. It names each glyph, since the terminal would spell the glyph itself in one mode only. */
function mnemonicChart(width: number): string[] {
  const entry = (glyph: string, spelling: string): string => {
    const key = SHIFTED_LETTERS.indexOf(glyph);
    return `${spelling.padEnd(4)}${key < 0 ? '  ' : `@${LETTERS[key]}`} ${GLYPH_NAMES.get(glyph) ?? ''}`.padEnd(
      26,
    );
  };
  // The arrow's own spelling is the underscore, which would come out as `.US`.
  const standIns = Object.entries(STAND_INS).map(([glyph]) => entry(glyph, glyph));
  const keywords = [...KEYWORDS].toSorted(([, one], [, other]) => (one < other ? -1 : 1));
  return [
    'Type the keyword or the @ escape, in either case: A←2 3.RO.IO6 or A←2 3@R@I6.',
    ...inRows([...standIns, ...keywords.map(([glyph, keyword]) => entry(glyph, `.${keyword}`))], width),
    '.ZA to .ZZ are the underscored letters. .OU escapes from .QQ input.',
    ...EDITING_KEYS,
  ];
}

/** The keys of an APL typewriter, unshifted and shifted. */
const TYPEWRITER = [
  '1¨2¯3<4≤5=6≥7>8≠9∨0∧+-×÷',
  'Q?W⍵E∊R⍴T~Y↑U↓I⍳O○P*←→',
  "A⍺S⌈D⌊F_G∇H∆J∘K'L⎕[(])",
  'Z⊂X⊃C∩V∪B⊥N⊤M|,;.:/\\',
];

/** A printer has only APL's glyphs, so it cannot show the ASCII legends of its keys. */
function printedKeyboard({ layout }: Kind): string[] {
  const rows = layout
    ? ROWS.map(([plain, shifted]) => [...plain].map((key, at) => key + shifted[at]).join(''))
    : TYPEWRITER;
  return rows.flatMap((row, indent) => {
    const glyphs = [...row].map((key) => layout?.get(key) ?? key);
    const shift = (which: number): string =>
      ' '.repeat(indent) + glyphs.filter((_, at) => at % 2 === which).join('   ');
    return [shift(1), shift(0), ''];
  });
}

function paperChart(width: number, kind: Kind): string[] {
  const keys =
    kind.display === 'screen' && kind.layout
      ? ['EACH KEY, AND WHAT IT TYPES:', ...keyboard(kind.layout, width)]
      : ['EACH KEY, SHIFTED ABOVE AND UNSHIFTED BELOW:', ...printedKeyboard(kind)];
  const overstrikes = [...SYMBOL_OVERSTRIKES, [`A${UNDERSCORE}`, 'A_']].map(
    ([glyph, [one, other]]) => `${glyph}  ${one} ${other}    `,
  );
  return [
    ...keys,
    'OVERSTRIKES: TYPE ONE PART, BACKSPACE, AND TYPE THE OTHER.',
    ...inRows(overstrikes, width),
    'TO CORRECT A LINE, BACKSPACE TO THE ERROR AND PRESS LINEFEED OR ATTN.',
    ...(kind.wiring ? [] : ['LINEFEED IS CTRL-J, ATTN IS CTRL-C, AND CTRL-U DROPS THE LINE.']),
  ];
}

/** A run of dense characters. On a printer the carrier goes back over it, so that what is typed next is hidden. */
export function blot(kind: Kind, length: number): string {
  const inky = kind.hasAplCharacters ? '⌹⍟⍉⌽⊖⍇⍈⍔⍞⍫⍒⍋' : 'MWHBNQ8@$';
  const mask = Array.from({ length }, () => inky[randomInt(inky.length)]).join('');
  return mask + (kind.display === 'printer' ? '\b'.repeat(length) : '\n');
}
