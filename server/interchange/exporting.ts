// What `typeball export` does.
import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import { complain, trying } from '../complaint.ts';
import { ScriptHost } from '../local/host.ts';
import { STANDARD_OUTPUT, writeAll } from '../local/streams.ts';
import { writeAtf } from './atf-writer.ts';
import { contentsOf } from './contents.ts';
import { type Format, formatByName } from './formats.ts';
import { explaining, Library } from './library.ts';
import { STANDARD_STREAM } from './reading.ts';
import { writeSource } from './source-writer.ts';

export interface ExportOptions {
  readonly data: string;
  readonly account: number;
  readonly out?: string;
  readonly format?: Format;
}

/** Lines go out this many at a time. */
const BATCH = 1000;

function writeTo(descriptor: number, lines: Iterable<Uint8Array>): void {
  const batch: Uint8Array[] = [];
  for (const line of lines)
    if (batch.push(line) === BATCH) writeAll(descriptor, Buffer.concat(batch.splice(0)));
  writeAll(descriptor, Buffer.concat(batch));
}

/** An earlier export stays whole until this one is. A device or a named pipe is written as it stands. */
function writeFile(given: string, lines: Iterable<Uint8Array>): void {
  const old = statSync(given, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeTo(openSync(given, 'w'), lines);
  const file = old ? realpathSync(given) : given;
  const draft = `${file}.${process.pid}`;
  const descriptor = openSync(draft, 'wx', old?.mode);
  try {
    writeTo(descriptor, lines);
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function exportWorkspace(name: string, options: ExportOptions): void {
  const { data, account, out = STANDARD_STREAM, format = formatByName(out) } = options;
  if (format === 'atf' && out === STANDARD_STREAM && isatty(STANDARD_OUTPUT))
    complain('A transfer file is not text that a terminal can show; name a file with --out.');
  const library = new Library(data, account);
  const { place, password, title } = library.named(name);
  const contents = explaining(`Cannot export ${title}`, () =>
    contentsOf(library.load(place, password, true), new ScriptHost()),
  );
  const lines = format === 'atf' ? writeAtf(contents) : writeSource(place.name, contents);
  if (out === STANDARD_STREAM) trying('Cannot write the export', () => writeTo(STANDARD_OUTPUT, lines));
  else trying(`Cannot write ${out}`, () => writeFile(out, lines));
  if (contents.locked.length > 0) console.error(`Locked, and so left out: ${contents.locked.join(' ')}`);
  if (contents.suspended)
    console.error('The state indicator is left out; the names have their global values.');
}
