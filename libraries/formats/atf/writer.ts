// A workspace as an IBM transfer file.
import { codesOf } from '../../../interpreter/characters/codes.ts';
import { asArray, type Data, isTextKind } from '../../../interpreter/values/array.ts';
import { APL2_PAGE } from '../encodings/apl2-page.ts';
import { MOST_LINK } from '../source/later-apls.ts';
import type { Variable, WorkspaceContents } from '../statements/contents.ts';
import { itemsOf, type Spelling, textItems } from '../statements/literals.ts';
import { assignment } from '../statements/statements.ts';
import { Steps } from '../statements/steps.ts';
import { type Item, recordsOf } from './records.ts';

/** The system variables that APL2 has too. It would stop at any other. */
const SHARED_SETTINGS = ['⎕CT', '⎕IO', '⎕LX', '⎕PP', '⎕RL'];

/** Whether other systems can take the setting. DEC's links may be 0, negative, or larger than theirs. */
const isShared = ([name, value]: Variable): boolean =>
  SHARED_SETTINGS.includes(name) &&
  (name !== '⎕RL' || (typeof value === 'number' && value >= 1 && value <= MOST_LINK));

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
const quoted = (line: string): string => textItems(Int32Array.from(codesOf(line)), inPage);

/** A line of source, as text, so that it may have any character. */
const ours = (line: string): Item => ({ text: quoted(line), ours: true });

/** Other systems do not evaluate a record, so it may have no catenation: all is quoted, or all is numbered. */
function charactersOf(codes: Data): string {
  return codes.every((code) => PRINTABLE.has(code)) ? textItems(codes, inPage) : `⎕UCS ${codes.join(' ')}`;
}

/** `name←shape⍴items`. Other systems want the shape even of a vector. */
function arrayRecord([name, value]: Variable): string {
  const { kind, shape, data } = asArray(value);
  const items = isTextKind(kind) ? charactersOf(data) : itemsOf(kind, data, inPage);
  return `${withSmallLetters(name)}←${shape.length > 0 ? `${shape.join(' ')}⍴` : ''}${items}`;
}

function fixing(name: string, lines: readonly string[]): string {
  const strand = lines.map((line) => {
    const items = charactersOf(Int32Array.from(codesOf(withSmallLetters(line))));
    return items.startsWith("'") ? items : `(${items})`;
  });
  return `${withSmallLetters(name)} ⎕FX ${strand.join(' ')}`;
}

function* itemsFor(contents: WorkspaceContents): Generator<Item> {
  yield ours(`)DIALECT ${contents.dialect}`);
  for (const variable of contents.systemVariables) {
    if (isShared(variable)) yield theirs(`A${arrayRecord(variable)}`);
    else yield* [...assignment(...variable)].map(ours);
  }
  for (const { lines, variable, function: defined } of new Steps(contents)) {
    if (variable) yield theirs(`A${arrayRecord(variable)}`);
    else if (defined) yield theirs(`F${fixing(defined.header.name, defined.lines)}`);
    else for (const line of lines) yield ours(line);
  }
  yield* contents.commands.map(ours);
}

export const writeAtf = (contents: WorkspaceContents): Iterable<Uint8Array> => recordsOf(itemsFor(contents));
