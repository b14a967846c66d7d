// Writes a file of the host atomically: as a draft under a temporary name, which is renamed once it is whole.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { codeOf } from '../../libraries/support/usage-error.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The names of drafts, and of the journal that SQLite may keep beside one. */
const DRAFT_NAME = /^typeball-[0-9a-f]{16}\.partial(-journal)?$/;
/** A draft that nothing has written for so long was left by a kill or a power cut. */
const STALE_MS = 24 * 3600 * 1000;

function removeStaleDrafts(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder).filter((each) => DRAFT_NAME.test(each))) {
      const draft = path.join(folder, name);
      if (Date.now() - fs.statSync(draft).mtimeMs > STALE_MS) fs.rmSync(draft);
    }
  } catch {
    // They are another user's, or another command has removed them.
  }
}

/** Puts a folder's changes of name on the disk, where the system has a way to. Windows has none. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  try {
    const descriptor = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'EACCES'].includes(codeOf(error))) throw error;
  }
}

export interface TemporaryFileUse<Result> {
  readonly folder: string;
  readonly mode: number | undefined;
  /** Fills the draft, which exists and is open for writing. */
  readonly write: (draft: string, descriptor: number) => void;
  /** Gives the draft its lasting name. By now it is on the disk, and closed. */
  readonly publish: (draft: string) => Result;
}

/**
 * Writes a draft and publishes it, and leaves no draft behind. A signal to stop takes effect once the writing is
 * over, and then nothing is published.
 */
export async function withTemporaryFile<Result>({
  folder,
  mode,
  write,
  publish,
}: TemporaryFileUse<Result>): Promise<Result> {
  removeStaleDrafts(folder);
  const draft = path.join(folder, `typeball-${randomBytes(8).toString('hex')}.partial`);
  const received: NodeJS.Signals[] = [];
  const note = (signal: NodeJS.Signals): void => void received.push(signal);
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    const descriptor = fs.openSync(draft, 'wx', mode);
    try {
      write(draft, descriptor);
      // Windows syncs only a descriptor that is open for writing.
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    // Signals are heard between turns of the event loop, and the first of these may be only part of one.
    await nextTurn();
    await nextTurn();
    if (received.length > 0) throw new Error('it was interrupted');
    return publish(draft);
  } finally {
    for (const suffix of ['', '-journal']) fs.rmSync(draft + suffix, { force: true });
    for (const signal of SIGNALS) process.off(signal, note);
    if (received.length > 0)
      process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : received[0]);
  }
}

/** False, and nothing is done, where the name is taken. Of two commands at once, only one can succeed. */
export function renameIfFree(draft: string, file: string): boolean {
  try {
    fs.linkSync(draft, file);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
  }
  // The file system has no hard links, so an empty file claims the name.
  try {
    fs.closeSync(fs.openSync(file, 'wx', 0o600));
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
  try {
    fs.renameSync(draft, file);
    return true;
  } catch (error) {
    fs.rmSync(file);
    throw error;
  }
}

function mayWrite(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * An earlier file stays whole until this one is. A device, a named pipe, and a file in a folder that takes no new
 * names are written as they stand.
 */
export async function writeAtomically(given: string, write: (descriptor: number) => void): Promise<void> {
  const old = fs.statSync(given, { throwIfNoEntry: false });
  const file = old?.isFile() ? fs.realpathSync(given) : given;
  const folder = path.dirname(file);
  if (old && !(old.isFile() && mayWrite(folder))) return write(fs.openSync(given, 'w'));
  await withTemporaryFile({
    folder,
    mode: old?.mode,
    write: (_, descriptor) => write(descriptor),
    publish: (draft) => fs.renameSync(draft, file),
  });
  syncFolder(folder);
}
