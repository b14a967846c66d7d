// The limit of --max-storage. A server notes it in the data folder, so that it binds the other subcommands too.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { MEGABYTE } from '../../accounts/account.ts';
import { codeOf, trying } from '../../libraries/support/usage-error.ts';
import { Reserve } from './reserve.ts';

const noteIn = (folder: string): string => path.join(folder, 'max-storage');

function notedLimit(folder: string): number | undefined {
  return trying(`Cannot read ${noteIn(folder)}`, () => {
    try {
      const megabytes = Number(readFileSync(noteIn(folder), 'utf8'));
      return megabytes > 0 ? megabytes : undefined;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  });
}

/** In bytes: the limit that a command was given, or else that of the server's last start. */
export const storageLimit = (folder: string, megabytes = notedLimit(folder)): number =>
  (megabytes ?? Infinity) * MEGABYTE;

export function noteStorageLimit(folder: string, megabytes: number | undefined): void {
  const note = noteIn(folder);
  if (megabytes === undefined) return rmSync(note, { force: true });
  if (megabytes === notedLimit(folder)) return;
  new Reserve(folder).lend(() => {
    writeFileSync(`${note}.new`, `${megabytes}\n`);
    renameSync(`${note}.new`, note);
  });
}
