// What `typeball export` does.
import { isatty } from 'node:tty';
import { writeAtf } from '../../libraries/formats/atf/writer.ts';
import { type Format, formatByName } from '../../libraries/formats/formats.ts';
import { writeSource } from '../../libraries/formats/source/writer.ts';
import { contentsOf } from '../../libraries/formats/statements/contents.ts';
import { failUsage, trying, tryingAsync } from '../../libraries/support/usage-error.ts';
import { writeAtomically } from '../database/atomic-write.ts';
import { refuseDataFile } from '../database/database.ts';
import { ScriptHost } from '../local/host.ts';
import { STANDARD_STREAM } from '../local/open-source.ts';
import { STANDARD_OUTPUT, writeAll } from '../local/streams.ts';
import { AccountLibrary, explaining } from './account-library.ts';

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

export async function exportWorkspace(name: string, options: ExportOptions): Promise<void> {
  const { data, account, out = STANDARD_STREAM, format = formatByName(out) } = options;
  if (format === 'atf' && out === STANDARD_STREAM && isatty(STANDARD_OUTPUT))
    failUsage('A transfer file is not text that a terminal can show; name a file with --out.');
  const library = new AccountLibrary({ data }, account);
  if (out !== STANDARD_STREAM) refuseDataFile(data, out);
  const { place, password, title } = library.parseName(name);
  const contents = explaining(`Cannot export ${title}`, () =>
    contentsOf(library.load(place, password, true), new ScriptHost()),
  );
  const lines = format === 'atf' ? writeAtf(contents) : writeSource(place.name, contents);
  if (out === STANDARD_STREAM) trying('Cannot write the export', () => writeTo(STANDARD_OUTPUT, lines));
  else
    await tryingAsync(`Cannot write ${out}`, () =>
      writeAtomically(out, (descriptor) => writeTo(descriptor, lines)),
    );
  if (contents.locked.length > 0) console.error(`Locked, and so left out: ${contents.locked.join(' ')}`);
  if (contents.suspended)
    console.error('The state indicator is left out; the names have their global values.');
}
