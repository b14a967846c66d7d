// The del editor: lines and bracketed requests (APLSF manual 6.3).
import { fail, failAt } from '../errors/errors.ts';
import type { Draft } from '../machine/editing.ts';
import type { Machine } from '../machine/machine.ts';
import { checkCharacters } from '../syntax/tokens.ts';
import { startRevision } from './characters.ts';
import { unreadableIn } from './checks.ts';
import { checkHeader } from './definitions.ts';
import { LAST_NUMBER, LINE_UNIT, lineAt, numberAfter, numberAtEnd, placeOf, setLine } from './draft.ts';
import { listedLine, listing, numberedLine } from './listing.ts';

const NUMERAL = '\\d+\\.?\\d*|\\.\\d+';
const REQUEST = new RegExp(`^ *\\[ *(${NUMERAL})? *([⎕∆])? *(${NUMERAL})? *\\]`);

function lineNumber(typed: string, { settings }: Machine): number {
  const numeral = settings.dialect.definition.cutsLineNumbers ? typed.replace(/(?<=\.\d{3})\d+/, '') : typed;
  const number = Math.round(Number(numeral) * LINE_UNIT);
  return number < LAST_NUMBER && number / LINE_UNIT === Number(numeral) ? number : fail('DEFN');
}

export function deleteLine(draft: Draft, number: number): void {
  if (number === 0) fail('DEFN');
  if (lineAt(draft, number)) draft.lines.splice(placeOf(draft, number), 1);
}

function display(draft: Draft, from: number, _: number, machine: Machine): number {
  machine.output.listFolded(
    listing(
      draft.lines.filter((line) => line.number >= from),
      machine,
    ),
  );
  return numberAtEnd(draft);
}

/** The bracketed requests, by their form, with `n` for a number. Each returns the line to ask for next. */
const REQUESTS: Partial<
  Record<string, (draft: Draft, first: number, second: number, machine: Machine) => number>
> = {
  n: (_, number) => number,
  '⎕': display,
  '⎕n': display,
  'n⎕'(draft, number, _, machine) {
    const line = lineAt(draft, number);
    if (line) machine.output.listFolded([listedLine(line, machine)]);
    return number;
  },
  'n⎕n'(draft, number, position, machine) {
    const { session, settings } = machine;
    const line = lineAt(draft, number) ?? fail('DEFN');
    session.revision = startRevision(
      numberedLine(line, machine),
      Math.floor(position / LINE_UNIT),
      settings.width,
    );
    return number;
  },
  '∆n'(draft, number) {
    deleteLine(draft, number);
    return number;
  },
};

/** Handles a line of the del editor, without its closing del: any requests, and then any text. */
export function editWithDel(draft: Draft, line: string, machine: Machine): void {
  checkCharacters(line);
  let rest = line;
  while (rest.trimStart().startsWith('[')) {
    const [whole, before, sign = '', after] = REQUEST.exec(rest) ?? [];
    const request = REQUESTS[(before ? 'n' : '') + sign + (after ? 'n' : '')];
    if (!whole || !request) failAt(line.length - rest.trimStart().length, 'DEFN');
    const [first = 0, second = 0] = [before, after].flatMap((numeral) =>
      numeral ? [lineNumber(numeral, machine)] : [],
    );
    draft.current = request(draft, first, second, machine);
    rest = rest.slice(whole.length);
  }
  const text = rest.trim();
  if (text === '') return;
  if (draft.current >= LAST_NUMBER) fail('DEFN');
  if (draft.current === 0) {
    checkHeader(text, draft, machine);
    draft.header = text;
  }
  const unreadable = unreadableIn(rest.padStart(line.length), machine.settings.dialect, machine.vocabulary);
  if (unreadable) throw unreadable;
  setLine(draft, draft.current, text);
  draft.current = numberAfter(draft.current);
}

/** `[n⎕m]` typed in immediate mode: the position, if the line is such a request. */
export function immediateRequest(line: string): number | undefined {
  const [whole, before, sign, after] = REQUEST.exec(line) ?? [];
  if (!whole) return undefined;
  return whole === line.trimEnd() && before && sign === '⎕' && after
    ? Math.floor(Number(after))
    : fail('EDIT');
}
