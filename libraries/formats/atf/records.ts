// The card images of an IBM transfer file. Column 1 is `*` for a comment, blank where the object goes on,
// and `X` where it ends; columns 2 to 72 are data, and 73 to 80 count the records.
import { isUtf8 } from 'node:buffer';
import { failUsage } from '../../support/usage-error.ts';
import { decodeApl2, encodeApl2 } from '../encodings/apl2-page.ts';
import { decodeText, linesOf } from '../encodings/decode.ts';
import { isEbcdicTransferFile } from './recognise.ts';

const RECORD = 80;
const DATA = 71;
const COUNTER = 8;

/** How records begin. What other systems have no form for goes in comments of ours, which they pass over. */
const OURS = { continued: '* TYPEBALL+', last: '* TYPEBALL:' };
const THEIRS = { continued: ' ', last: 'X' };

/** An object, or a statement of ours, joined from its records. */
export interface Item {
  readonly text: string;
  readonly ours: boolean;
}

export function* recordsOf(items: Iterable<Item>): Generator<Uint8Array> {
  let count = 0;
  for (const { text, ours } of items) {
    const { continued, last } = ours ? OURS : THEIRS;
    const room = 1 + DATA - last.length;
    for (let at = 0; at < text.length; at += room) {
      const card = (at + room < text.length ? continued : last) + text.slice(at, at + room);
      const counter = String(++count % 10 ** COUNTER).padStart(COUNTER, '0');
      yield encodeApl2(`${card.padEnd(1 + DATA)}${counter}\r\n`);
    }
  }
}

/** Cuts the text into records: by their length where it can, since character data may hold line ends of its own. */
function cut(text: string): string[] {
  const ending = /^\r?\n?/.exec(text.slice(RECORD, RECORD + 2))?.[0] ?? '';
  const step = RECORD + ending.length;
  const records = Array.from({ length: Math.ceil(text.length / step) }, (_, at) =>
    text.slice(at * step, (at + 1) * step),
  );
  const isRegular = records.every(
    (record, at) => /^[ X*]/.test(record) && (record.slice(RECORD) === ending || at === records.length - 1),
  );
  // A line end within the first record is data only if the record's last columns are where they should be.
  const isWhole =
    !/[\r\n]/.test(text.slice(0, RECORD)) || /^(0\d{7}| {8})$/.test(text.slice(1 + DATA, RECORD));
  const hasTrailingBlanks = /^[ \t]+[\r\n]/.test(text.slice(RECORD, 2 * RECORD));
  return isRegular && isWhole && !hasTrailingBlanks ? records : linesOf(text.replace(/\r\r?\n?/g, '\n'));
}

/** Decodes the file. It is in APL2's code page, unless an editor has made it Unicode. */
function textOf(bytes: Buffer, file: string): string {
  const isUnicode =
    bytes[0] >= 0xef ||
    bytes.subarray(0, 2).includes(0) ||
    (isUtf8(bytes) && bytes.some((byte) => byte > 0x7f));
  const text = isUnicode ? decodeText(bytes, file) : decodeApl2(bytes);
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** An item with the number of its first record, or else what is wrong with that record. */
export interface FoundItem extends Item {
  readonly number: number;
  readonly fault?: string;
}

const faultAt = (number: number, fault: string): FoundItem => ({ text: '', ours: false, number, fault });

export function* itemsIn(bytes: Buffer, file: string): Generator<FoundItem, undefined> {
  if (isEbcdicTransferFile(bytes))
    failUsage(
      `${file} is a mainframe's transfer file, in EBCDIC; it must be in the code page of APL2 for the PC.`,
    );
  let [text, number] = ['', 0];
  for (const [at, record] of cut(textOf(bytes, file)).entries()) {
    const marks = record.startsWith('*') ? OURS : THEIRS;
    const isLast = record.startsWith(marks.last);
    if (!isLast && !record.startsWith(marks.continued)) {
      if (marks === OURS || record.trim() === '') continue;
      yield faultAt(at + 1, 'a record of a transfer file begins with a blank, X or *');
      text = '';
      continue;
    }
    if (text === '') number = at + 1;
    text += record.padEnd(RECORD).slice(marks.last.length, 1 + DATA);
    if (!isLast) continue;
    yield { text, number, ours: marks === OURS };
    text = '';
  }
  if (text.trim() !== '') yield faultAt(number, 'the file ends in the middle of this object');
}
