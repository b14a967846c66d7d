// A workspace as an IBM transfer file.
import { codesOf } from '../../interpreter/characters/codes.ts';
import { exactNumeral } from '../../interpreter/display/numerals.ts';
import { APL2_PAGE } from '../sources/apl2-page.ts';
import { type Item, recordsOf } from './atf-records.ts';
import type { Contents, Variable } from './contents.ts';
import { literalOf, type Spelling, textItems } from './literals.ts';
import { controls, grouping } from './statements.ts';

/** APL2 has these. It would stop at any other. */
const SHARED_SETTINGS = ['⎕CT', '⎕IO', '⎕LX', '⎕PP', '⎕RL'];

const PRINTABLE = new Map(
  [...APL2_PAGE.replace(/\p{Cc}/gu, '')].map((glyph) => [glyph.charCodeAt(0), glyph]),
);
const inPage: Spelling = (code) => PRINTABLE.get(code);

/** The page has no underscored letters and our names have no small ones, so the one stands for the other. */
const withSmallLetters = (line: string): string =>
  line.replace(/'[^']*'|⍝[^]*|[A-Z]\u0332/g, (piece) =>
    /^[A-Z]/.test(piece) ? piece[0].toLowerCase() : piece,
  );

const theirs = (text: string): Item => ({ text, ours: false });
const ours = (text: string): Item => ({ text, ours: true });

function assignment([name, value]: Variable): string {
  return `${withSmallLetters(name)}←${typeof value === 'number' ? exactNumeral(value) : literalOf(value, inPage)}`;
}

function fixing(name: string, lines: readonly string[]): string {
  const strand = lines.map((line) => {
    const items = textItems(Int32Array.from(codesOf(withSmallLetters(line))), inPage);
    return /^('[^']*')+$/.test(items) ? items : `(${items})`;
  });
  return `${withSmallLetters(name)} ⎕FX ${strand.join(' ')}`;
}

function* itemsOf(contents: Contents): Generator<Item> {
  const { dialect, functions, variables, groups, systemVariables, commands } = contents;
  yield ours(`)DIALECT ${dialect}`);
  for (const variable of systemVariables)
    yield SHARED_SETTINGS.includes(variable[0])
      ? theirs(`A${assignment(variable)}`)
      : ours(assignment(variable));
  for (const variable of variables) yield theirs(`A${assignment(variable)}`);
  for (const { header, lines, traces, stops } of functions) {
    yield theirs(`F${fixing(header.name, lines)}`);
    yield* controls(header.name, traces, stops).map(withSmallLetters).map(ours);
  }
  yield* groups
    .flatMap((group) => grouping(...group))
    .map(withSmallLetters)
    .map(ours);
  yield* commands.map(ours);
}

export const writeAtf = (contents: Contents): Iterable<Uint8Array> => recordsOf(itemsOf(contents));
