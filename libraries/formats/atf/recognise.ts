// Telling a transfer file from source by how it begins. `XAV←1` could be either, so more is needed than that.
import { decodeApl2 } from '../encodings/apl2-page.ts';
import { SAMPLE_BYTES, sampleOf } from '../encodings/decode.ts';

/** The first record of a comment or an object, with its number in columns 73 to 80. */
const NUMBERED = /^(\*.|[ X][ACFN]).{70}\d{8}(\r?\n|\r|[ X*]|$)/;
/** The first record of an object whose text has a line end, with its number or with blanks for it. */
const WITH_LINE_END =
  /^(?=[ X](C\S+ \d+ |A[^\s←]+←[\d ⍴]*'|F\S+ .*⎕FX))[^]{72}(0\d{7}| {8})(\r?\n|\r|[ X*]|$)/;

const RECORD = /^[ X*]/;
const OBJECT = /^[ X](A[^\s←]+←|[CFN]\S+ +\d|F\S+ +⎕FX)/;
/** What no program in a clear workspace has: only a transfer file begins a line so. */
const ONLY_A_RECORD = /^(\* TYPEBALL[+:]|\*\(\d{4}( \d+){5}|XA⎕[A-Z]+←|[ X]F\S+ +([01] +)*⎕FX *[('])/;
const SHAPED = /^X[CFN][^\s←]+ \d \S/;
/** A record that has not been trimmed. */
const PADDED = /^(?=.{72}).* $/;

/** A numbered record in EBCDIC, where the digits are F0 to F9. */
export const isEbcdicTransferFile = (bytes: Buffer): boolean =>
  /^(\x5c.|[\x40\xe7][\xc1\xc3\xc6\xd5]).{70}[\xf0-\xf9]{8}/s.test(bytes.toString('latin1', 0, 80));

/** `possible` is a file that would run as source too. */
export type Likeness = 'certain' | 'likely' | 'possible' | 'none';

function likenessWithoutNumbers(text: string, isInPage: boolean): Likeness {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '' && line !== '\x1a');
  const records = lines.length === 1 && lines[0].length > 80 ? (lines[0].match(/.{1,80}/g) ?? []) : lines;
  const objects = records.filter((record) => !record.startsWith('*'));
  // An object that goes on fills its record.
  const isSound = (record: string, at: number): boolean =>
    (objects[at - 1]?.[0] === ' ' || OBJECT.test(record)) && (record[0] === 'X' || record.length > 40);
  if (objects.length === 0 || !records.every((record) => RECORD.test(record))) return 'none';
  if (!objects.every(isSound))
    return OBJECT.test(objects[0]) && ONLY_A_RECORD.test(records[0]) ? 'certain' : 'none';
  if (records.some((record) => ONLY_A_RECORD.test(record)) || SHAPED.test(objects[0])) return 'certain';
  if (!objects.some((record) => record[0] === 'X') && text.length < SAMPLE_BYTES / 2) return 'none';
  return isInPage || records.some((record) => PADDED.test(record)) ? 'likely' : 'possible';
}

export function likenessToTransferFile(bytes: Buffer): Likeness {
  if (isEbcdicTransferFile(bytes)) return 'certain';
  // Most source is told by its first character, which keeps `typeball run` quick to start.
  if (!/^[\0\xef\xbb\xbf\xfe\xff]*[ X*]/.test(bytes.toString('latin1', 0, 4))) return 'none';
  const unicode = sampleOf(bytes);
  const text = unicode ?? decodeApl2(bytes.subarray(0, SAMPLE_BYTES));
  if (NUMBERED.test(text) || (WITH_LINE_END.test(text) && text[72] === '0')) return 'certain';
  if (WITH_LINE_END.test(text) && text[0] === 'X') return 'likely';
  // A sample may end in the middle of a record.
  const whole = bytes.length > SAMPLE_BYTES ? text.replace(/(?<=[\r\n])[^\r\n]*$/, '') : text;
  return likenessWithoutNumbers(whole, unicode === undefined);
}
