// What the keyboard on the page shows and sends, for each kind of terminal.
import { UNDERSCORE } from '../../../../interpreter/characters/codes.ts';
import { encodeMnemonics } from '../../../../interpreter/characters/mnemonics.ts';
import {
  BACKQUOTED,
  BIT_PAIRED,
  KEY_PAIRED,
  keysByGlyph,
  type Layout,
  ROWS,
} from '../../../terminals/glyphs/layouts.ts';
import { GLYPH_NAMES } from '../../../terminals/glyphs/names.ts';
import { SYMBOL_OVERSTRIKES } from '../../../terminals/glyphs/overstrikes.ts';

export interface Cap {
  readonly glyph: string;
  readonly name: string;
  /** Printed small beside the glyph. */
  readonly legend?: string;
  /** How to type it on the real keyboard. */
  readonly how: string;
  readonly sends: string;
}

export interface Keycaps {
  /** Rows of keys, each with its shifted cap and then its unshifted one. */
  readonly rows: Cap[][][];
  readonly overstrikes: Cap[];
  readonly hint: string;
}

const named = (glyph: string): Pick<Cap, 'glyph' | 'name'> => ({
  glyph,
  name: GLYPH_NAMES.get(glyph) ?? glyph,
});

function rowsOf(layout: Layout, cap: (glyph: string, key: string) => Cap | undefined): Cap[][][] {
  const caps = (key: string): Cap | [] => {
    const glyph = layout.get(key);
    return (glyph === undefined ? undefined : cap(glyph, key)) ?? [];
  };
  return ROWS.map(([plain, shifted]) => [...plain].map((key, at) => [shifted[at], key].flatMap(caps)));
}

function backquoted(glyph: string, key: string): Cap {
  const keys = { legend: key, how: `\` then ${key}` };
  if (glyph !== UNDERSCORE) return { ...named(glyph), ...keys, sends: glyph };
  return { glyph: `A${glyph}`, name: 'underscore the last letter', ...keys, sends: `\`${key}` };
}

function mnemonic(glyph: string): Cap | undefined {
  const spelling = encodeMnemonics(glyph, 'KEYWORD');
  return glyph === UNDERSCORE
    ? undefined
    : { ...named(glyph), legend: spelling, how: spelling, sends: spelling };
}

function typewriter(layout: Layout): Keycaps {
  const keys = keysByGlyph(layout);
  const overstrikes = [...SYMBOL_OVERSTRIKES].flatMap(([glyph, parts]) => {
    const [one, other] = [...parts].map((part) => keys.get(part));
    return keys.has(glyph)
      ? []
      : { ...named(glyph), how: `${one}, Backspace, ${other}`, sends: `${one}\b${other}` };
  });
  const rows = rowsOf(layout, (glyph, key) => ({ ...named(glyph), legend: key, how: key, sends: key }));
  return { rows, overstrikes, hint: 'Shift gives symbols. Backspace overstrikes.' };
}

export function keycapsFor(designator: string): Keycaps {
  if (designator === 'UTF8') {
    return {
      rows: rowsOf(BACKQUOTED, backquoted),
      overstrikes: [],
      hint: 'Click a glyph, or type ` and then its key.',
    };
  }
  if (designator.startsWith('TTY')) {
    return {
      rows: rowsOf(BACKQUOTED, mnemonic),
      overstrikes: [],
      hint: 'Click a glyph, or type its mnemonic.',
    };
  }
  return typewriter(designator === 'BIT' ? BIT_PAIRED : KEY_PAIRED);
}
