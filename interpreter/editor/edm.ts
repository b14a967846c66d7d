// Multics's edm, on a function. The header is line 0 and there is no line before it.
import { fail } from '../errors/errors.ts';
import { readSegment, writeSegment } from '../files/segments.ts';
import type { Draft } from '../machine/editing.ts';
import type { Machine } from '../machine/machine.ts';
import { parseHeader } from '../syntax/header.ts';
import { hasOpenQuote, MAX_LINE } from '../syntax/lines.ts';
import { normalise } from '../syntax/normalise.ts';
import { checkCharacters } from '../syntax/tokens.ts';
import { countWork } from '../values/budget.ts';
import { splitLines } from '../values/text.ts';
import { insertLine, numeralOf, placeOf, setLine } from './draft.ts';

const NO_LINE = 'NO LINE.';

/** One request while it runs, with the operations on the draft that requests are made of. */
class EdmRequest {
  constructor(
    readonly draft: Draft,
    readonly machine: Machine,
  ) {}

  get place(): number {
    return placeOf(this.draft, this.draft.current);
  }

  get last(): number {
    return this.draft.lines.length - 1;
  }

  say(text: string): void {
    this.list([text]);
  }

  /** Prints lines as one listing, so that one ATTN stops them all. */
  list(texts: readonly string[]): void {
    this.machine.output.list(texts.map((text) => text.replace(/\r\n?/g, '\n')));
  }

  goTo(place: number): void {
    this.draft.current = this.draft.lines[Math.max(0, Math.min(place, this.last))].number;
  }

  echo(): void {
    if (!this.draft.terse) this.say(this.draft.lines[this.place].text);
  }

  switchTo(mode: Draft['mode']): void {
    this.draft.mode = mode;
    if (mode !== 'comment') this.say(mode.toUpperCase());
  }

  step(by: number): void {
    const wanted = this.place + by;
    this.goTo(wanted);
    if (wanted < 0 || wanted > this.last) this.say(wanted < 0 ? NO_LINE : 'EOF');
    else this.echo();
  }

  /** Finds a line, starting at the next and wrapping round past the header. */
  search(text: string, fits: (line: string, text: string) => boolean): void {
    const { lines } = this.draft;
    const { place } = this;
    const spellings = [text, normalise(text)];
    const order = lines.map((_, at) => (place + 1 + at) % lines.length);
    const found = order.find((at) => spellings.some((wanted) => fits(lines[at].text, wanted)));
    if (found === undefined) return this.say('SEARCH FAILED.');
    this.goTo(found);
    this.echo();
  }

  /**
   * Resets the working charge. Each change is charged the whole draft, so a request that makes many must not
   * add them up.
   */
  private beginChange(): void {
    this.machine.memory.working = 0;
    countWork(this.last);
  }

  insert(line: string): void {
    this.beginChange();
    insertLine(this.draft, line);
  }

  replace(text: string): void {
    const line = checkedLine(text);
    this.beginChange();
    setLine(this.draft, this.draft.current, line);
    if (this.place === 0 && parseHeader(line)?.name === parseHeader(this.draft.header)?.name)
      this.draft.header = line;
  }

  /** Removes lines and returns their texts. The header is never removed. */
  remove(from: number, count: number): string[] {
    const start = Math.max(from, 1);
    return this.draft.lines.splice(start, Math.max(0, from + count - start)).map((line) => line.text);
  }

  write(path: string, end: number): void {
    if (path === '') fail('EDIT', 'A SEGMENT NAME IS NEEDED');
    const lines = this.draft.lines.slice(0, end).map((line) => `${line.text}\n`);
    writeSegment(path, lines.join(''), this.machine);
  }
}

function checkedLine(text: string): string {
  if (text.length > MAX_LINE) fail('LINE_LENGTH');
  const line = normalise(text).trim();
  if (hasOpenQuote(line)) fail('UNBALANCED');
  checkCharacters(line);
  return line;
}

function countIn(argument: string): number {
  if (argument.trim() === '*') return Infinity;
  return /^ *\d* *$/.test(argument) ? Number(argument.trim() || 1) : fail('EDIT');
}

function change(edit: EdmRequest, argument: string): void {
  const [, count, delimiter, rest] = /^ *(\*(?=[ /])|\d*) *([^\d ])(.*)$/su.exec(argument) ?? fail('EDIT');
  const [old, fresh] = rest.split(delimiter);
  if (fresh === undefined) fail('EDIT');
  const spellings = [old, normalise(old)];
  const [first, end] = [edit.place, Math.min(edit.place + countIn(count), edit.last + 1)];
  let changed = false;
  for (let at = first; at < end; at++) {
    const { text } = edit.draft.lines[at];
    const found = spellings.find((wanted) => text.includes(wanted));
    edit.goTo(at);
    if (found === undefined) continue;
    const pieces = found === '' ? ['', text] : text.split(found);
    if (fresh.length * (pieces.length - 1) > MAX_LINE) fail('LINE_LENGTH');
    edit.replace(pieces.join(fresh));
    edit.echo();
    changed = true;
  }
  if (!changed) edit.say('SUBSTITUTION FAILED.');
}

function move(edit: EdmRequest, argument: string): void {
  const [, numeral, count] = /^ *([\d.]+)(.*)$/.exec(argument) ?? fail('EDIT');
  const from = edit.draft.lines.findIndex((line) => Number(numeralOf(line.number)) === Number(numeral));
  if (from < 1) return edit.say(NO_LINE);
  if (edit.place >= from && edit.place < from + countIn(count))
    return edit.say('TEXT OVERLAPS CURRENT LINE.');
  for (const text of edit.remove(from, countIn(count))) edit.insert(text);
}

const REQUESTS: Partial<Record<string, (edit: EdmRequest, argument: string) => void>> = {
  '.': (edit) => edit.switchTo('input'),
  ',': (edit) => edit.switchTo('comment'),
  '-': (edit, count) => edit.step(-countIn(count)),
  N: (edit, count) => edit.step(countIn(count)),
  '=': (edit) => edit.say(numeralOf(edit.draft.current)),
  T: (edit) => edit.goTo(0),
  B(edit) {
    edit.goTo(edit.last);
    edit.switchTo('input');
  },
  P(edit, count) {
    const end = edit.place + countIn(count);
    const texts = edit.draft.lines.slice(edit.place, end).map((line) => line.text || NO_LINE);
    if (end > edit.last + 1) texts.push('EOF');
    edit.goTo(Math.max(edit.place, end - 1));
    edit.list(texts);
  },
  // The pointer stays in the gap, so that I fills it and N goes to the line after it.
  D(edit, count) {
    const { place } = edit;
    if (place === 0) fail('DEFN');
    edit.remove(place + 1, countIn(count) - 1);
    if (countIn(count) > 0) edit.replace('');
  },
  F: (edit, text) => edit.search(text, (line, wanted) => line.startsWith(wanted)),
  L: (edit, text) => edit.search(text, (line, wanted) => line.includes(wanted)),
  I: (edit, text) => edit.insert(checkedLine(text)),
  R: (edit, text) => edit.replace(text),
  C: change,
  S: change,
  K: (edit) => void (edit.draft.terse = true),
  V: (edit) => void (edit.draft.terse = false),
  MOVE: move,
  MERGE(edit, path) {
    const lines = splitLines(readSegment(path, edit.machine)).map(checkedLine);
    for (const line of lines.filter(Boolean)) edit.insert(line);
  },
  UPDELETE: (edit) => void edit.remove(0, edit.place),
  UPWRITE(edit, path) {
    edit.write(path.trim(), edit.place);
    edit.remove(0, edit.place);
  },
  W: (edit, path) => edit.write(path.trim(), Infinity),
  E: (edit, line) => edit.machine.vocabulary.command(`)E ${line}`, edit.machine),
};

export function startEdm(draft: Draft, machine: Machine): void {
  draft.current = 0;
  new EdmRequest(draft, machine).switchTo(draft.lines[0].was === undefined ? 'input' : 'edit');
}

/** The prompt: empty but in comment mode, which types each line for the user to add to. */
export function edmPrompt(draft: Draft): string {
  return draft.mode === 'comment' ? `${draft.lines[placeOf(draft, draft.current)].text} ` : '';
}

/** Handles a line typed to edm, as it was typed but without its closing del. */
export function editWithEdm(draft: Draft, typed: string, machine: Machine): void {
  const edit = new EdmRequest(draft, machine);
  const line = typed.trimStart();
  if (draft.mode !== 'edit' && line.trimEnd() === '.') return edit.switchTo('edit');
  if (draft.mode === 'comment') {
    if (line !== '') edit.replace(edmPrompt(draft) + line);
    return edit.place < edit.last ? edit.goTo(edit.place + 1) : edit.switchTo('edit');
  }
  if (line === '') return;
  if (draft.mode === 'input') return edit.insert(checkedLine(line));
  const [, word, argument] = /^([A-Za-z]+|.) ?(.*)$/su.exec(line) ?? fail('EDIT');
  const request = REQUESTS[word.toUpperCase()];
  if (request) request(edit, argument);
  else edit.say(`NOT A REQUEST: ${word.toUpperCase()}`);
  // A deleted line leaves its gap only while the pointer is in it.
  const kept = draft.lines.filter(
    ({ number, text }) => text !== '' || number === 0 || number === draft.current,
  );
  draft.lines.length = 0;
  for (const each of kept) draft.lines.push(each);
}
