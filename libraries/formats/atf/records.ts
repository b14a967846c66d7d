// The card images of an IBM transfer file. Column 1 is `*` for a comment, blank where the object goes on,
// and `X` where it ends; columns 2 to 72 are data, and 73 to 80 count the records.
import { isUtf8 } from 'node:buffer';
import { failUsage } from '../../support/usage-error.ts';
import { decodeApl2, encodeApl2 } from '../encodings/apl2-page.ts';
import { decodeSource, linesOf } from '../encodings/decode.ts';

const RECORD = 80;
const DATA = 71;
const COUNTER = 8;

/** How records begin. What other systems have no form for goes in comments of ours, which they pass over. */
const OURS = { continued: '* TYPEBALL+', last: '* TYPEBALL:' };
const THEIRS = { continued: ' ', last: 'X' };

/** The first record of a comment or an object, with its number in columns 73 to 80. */
const FIRST_RECORD = /^(\*.|[ X][ACFN]).{70}\d{8}(\r?\n|\r|[ X*]|$)/;
/** Enough for a record in UTF-8. */
const HEAD_BYTES = 256;

/** The same in EBCDIC, where the digits are F0 to F9. */
const isEbcdicTransferFile = (bytes: Buffer): boolean =>
  /^(\x5c.|[\x40\xe7][\xc1\xc3\xc6\xd5]).{70}[\xf0-\xf9]{8}/s.test(bytes.toString('latin1', 0, HEAD_BYTES));

export function isTransferFile(bytes: Buffer): boolean {
  const heads = [bytes.toString('latin1', 0, HEAD_BYTES), bytes.toString('utf8', 0, HEAD_BYTES)];
  return heads.some((head) => FIRST_RECORD.test(head)) || isEbcdicTransferFile(bytes);
}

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
  return isRegular && !/[\r\n]/.test(text.slice(0, RECORD)) ? records : linesOf(text.replace(/\r\n?/g, '\n'));
}

/** Decodes the file. It is in APL2's code page, unless an editor has made it Unicode. */
function textOf(bytes: Buffer, file: string): string {
  const isUnicode =
    bytes[0] >= 0xef ||
    bytes.subarray(0, 2).includes(0) ||
    (isUtf8(bytes) && bytes.some((byte) => byte > 0x7f));
  const text = isUnicode ? decodeSource(bytes, file) : decodeApl2(bytes);
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** The file's items, each with the number of its first record. */
export function* itemsIn(bytes: Buffer, file: string): Generator<Item & { readonly number: number }> {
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
      failUsage(`${file}:${at + 1}: a record of a transfer file begins with a blank, X or *.`);
    }
    if (text === '') number = at + 1;
    text += record.padEnd(RECORD).slice(marks.last.length, 1 + DATA);
    if (!isLast) continue;
    yield { text, number, ours: marks === OURS };
    text = '';
  }
  if (text.trim() !== '') failUsage(`${file}:${number}: the file ends in the middle of this object.`);
}
