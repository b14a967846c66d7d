// What `typeball file` does: put, get and list.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { withoutControls } from '../../interpreter/characters/codes.ts';
import { AplError, type ErrorKind } from '../../interpreter/errors/errors.ts';
import { bytesOfText, textOfBytes } from '../../interpreter/files/ascii.ts';
import { ORGANISATIONS } from '../../interpreter/files/channels.ts';
import {
  fullName,
  MAX_EXTENSION,
  MAX_NAME,
  parsePattern,
  placeFor,
  protectionCode,
} from '../../interpreter/files/names.ts';
import type { Place } from '../../interpreter/host/storage.ts';
import { decodeSource, linesOf } from '../../libraries/formats/encodings/decode.ts';
import { tidySource } from '../../libraries/formats/source/reader.ts';
import { failUsage, trying, tryingAsync } from '../../libraries/support/usage-error.ts';
import { writeAtomically } from '../database/atomic-write.ts';
import { refuseDataFile, requireDatabase } from '../database/database.ts';
import { type SourceOptions, STANDARD_STREAM } from '../local/open-source.ts';
import { writeAll } from '../local/streams.ts';
import { readStore, type StorageSettings, withUploads } from '../local/with-store.ts';
import { momentOf } from '../support/clock.ts';
import { columns } from '../support/columns.ts';

export interface Options extends Partial<SourceOptions>, StorageSettings {
  readonly protection?: number;
}

const ASCII_EXTENSION = ORGANISATIONS.AS.extension;

const REFUSALS: Partial<Record<ErrorKind, string>> = {
  FILE_NOT_FOUND: 'there is no such file; `typeball file list` shows those that there are',
  FILE_EXISTS: 'that name belongs to something other than an ASCII file',
  FILE_BUSY: 'a user is writing it',
  IMPROPER_MODE: 'it is not an ASCII file',
  NO_ROOM: "the account's quota or the disk is full",
};

/** Turns a refusal into a sentence. */
function forAccount<Result>(
  account: number,
  { data }: Options,
  failure: string,
  action: () => Result,
): Result {
  requireDatabase(data);
  if (!readStore(data, (systemStore) => systemStore.account(account)))
    failUsage(`There is no account ${account}.`);
  try {
    return action();
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
    return failUsage(`${failure}: ${REFUSALS[error.kind] ?? (error.detail || error.message)}.`);
  }
}

function placeNamed(account: number, name: string): Place {
  try {
    const parsed = parsePattern(name);
    const { library, protection, password, switches } = parsed;
    const isPlain = switches.length === 0 && (library ?? protection ?? password) === undefined;
    if (isPlain) return placeFor(parsed, { library: account, extension: ASCII_EXTENSION });
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
  }
  const rule = `up to ${MAX_NAME} letters and digits, then perhaps a period and up to ${MAX_EXTENSION} more`;
  return failUsage(`${JSON.stringify(name)} cannot be the name of a file in APL: give a name of ${rule}.`);
}

/** `Sales 2024 (é).csv` becomes SALES2024E.CSV. Workspaces have the extension APL, so source does not keep it. */
function nameFor(source: string): string {
  if (source === STANDARD_STREAM) failUsage('Standard input has no name: give one after the -.');
  const { name, ext } = path.parse(source);
  const plain = (text: string): string => text.normalize('NFKD').toUpperCase().replace(/\W/g, '');
  const extension = ['', 'APL'].includes(plain(ext)) ? ASCII_EXTENSION : plain(ext);
  return `${plain(name)}.${extension}`;
}

export async function put(
  account: number,
  source: string,
  name: string | undefined,
  options: Options,
): Promise<void> {
  const place = placeNamed(account, name ?? nameFor(source));
  const isPiped = source === STANDARD_STREAM;
  const bytes = isPiped
    ? await buffer(process.stdin)
    : trying(`Cannot read ${source}`, () => readFileSync(source));
  const called = isPiped ? 'standard input' : source;
  const decoded = decodeSource(bytes, called, options.encoding);
  const damaged = linesOf(decoded).findIndex((line) => line.includes('\0'));
  if (damaged >= 0) failUsage(`${called}:${damaged + 1}: this line holds a NUL, which text does not.`);
  // A program is stored as it would be typed, ready for )INPUT. Data is left as it is.
  const mnemonics = options.terminal === 'TTY';
  const isProgram = mnemonics || /\.apl$/i.test(source) || /^#!\s*\//.test(decoded);
  const text = isProgram ? tidySource(decoded, called, mnemonics) : decoded;
  forAccount(account, options, `Cannot store ${fullName(place)}`, () =>
    withUploads(options, (uploads) => uploads.putText(place, bytesOfText(text), options.protection)),
  );
  const lines = linesOf(text).length;
  console.log(`${fullName(place)} in account ${account} has ${lines} line${lines === 1 ? '' : 's'}.`);
}

export async function get(
  account: number,
  name: string,
  target: string | undefined,
  options: Options,
): Promise<void> {
  const place = placeNamed(account, name);
  const text = textOfBytes(
    forAccount(account, options, `Cannot read ${fullName(place)}`, () =>
      readStore(options.data, ({ store }) => store.getText(place)),
    ),
  );
  if (target !== undefined && target !== STANDARD_STREAM) {
    refuseDataFile(options.data, target);
    return tryingAsync(`Cannot write ${target}`, () =>
      writeAtomically(target, (descriptor) => writeAll(descriptor, text)),
    );
  }
  // A reader such as `head` may leave early.
  process.stdout.on('error', () => process.exit());
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\n\t]+/g, withoutControls) : text);
}

function stamp(time: number): string {
  const [year, month, day, hour, minute] = momentOf(time).map((part) => String(part).padStart(2, '0'));
  return `${year}-${month}-${day} ${hour}:${minute}`;
}

export function list(account: number, options: Options): void {
  const owner = { session: 0, account, operator: false, guest: false };
  const entries = forAccount(account, options, 'Cannot list them', () =>
    readStore(options.data, ({ store }) => store.list(owner, account, false)),
  );
  const rows = entries.map((entry) => {
    const { kind, bytes, protection, writtenAt } = entry;
    return [fullName(entry), kind, bytes, protectionCode(protection), stamp(writtenAt)];
  });
  const table = columns(['NAME', 'KIND', 'STORED', 'PROTECTION', 'WRITTEN'], rows);
  console.log(rows.length > 0 ? table.join('\n') : `Account ${account} has nothing stored.`);
}
