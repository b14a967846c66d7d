// A backup is a copy of the database. It is written under another name, and takes its own only when it is whole.
import * as fs from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { checkStored } from '../../interpreter/stored/workspace.ts';
import { checkLibraries } from '../../libraries/check.ts';
import { complain, trying } from '../complaint.ts';
import { claimFolder, databaseIn, requireDatabase } from './database.ts';
import { isTypeballs, migrate } from './migrations.ts';
import { Office } from './office.ts';

/** What SQLite keeps beside a database. */
const COMPANIONS = ['', '-wal', '-shm', '-journal'];

function sync(file: string): void {
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function publish(draft: string, file: string): void {
  sync(draft);
  fs.renameSync(draft, file);
  if (process.platform !== 'win32') sync(path.dirname(file));
}

function using<Result>(db: Database, action: (db: Database) => Result): Result {
  try {
    return action(db);
  } finally {
    db.close();
  }
}

/** It reads in one transaction, which holds up no writer. The copy has keys' hashes in it, so it is private. */
function withCopy<Result>(source: Database, draft: string, action: () => Result): Result {
  try {
    fs.writeFileSync(draft, '', { mode: 0o600 });
    source.prepare('VACUUM INTO ?').run(draft);
    return action();
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export function backUp(folder: string, file: string, replace: boolean): void {
  requireDatabase(folder);
  const live = databaseIn(folder);
  trying(`Cannot back up to ${file}`, () => {
    const old = fs.existsSync(file) ? fs.realpathSync(file) : undefined;
    if (COMPANIONS.some((suffix) => old === fs.realpathSync(live) + suffix))
      complain(`${file} is the database itself.`);
    if (old && !replace) complain(`${file} exists already; --force replaces it.`);
    const draft = `${file}.partial`;
    using(new Sqlite(live, { fileMustExist: true }), (db) => withCopy(db, draft, () => publish(draft, file)));
  });
}

/** Brings a copy up to date, as a server would on starting, and gives a line for each damaged thing in it. */
function faultsIn(db: Database, name: string): string[] {
  migrate(db, name);
  new Office(db).recover();
  return checkLibraries(db, checkStored);
}

function setAside(live: string): string | undefined {
  if (!fs.existsSync(live)) return undefined;
  const aside = `${live}.before-${new Date().toISOString().replace(/\D/g, '')}`;
  for (const suffix of COMPANIONS)
    if (fs.existsSync(live + suffix)) fs.renameSync(live + suffix, aside + suffix);
  return aside;
}

export interface Restored {
  readonly faults: readonly string[];
  readonly setAside: string | undefined;
}

function restoreFrom(source: Database, name: string, live: string, despiteFaults: boolean): Restored {
  if (!isTypeballs(source)) complain(`${name} is not a Typeball backup.`);
  if (source.pragma('integrity_check', { simple: true }) !== 'ok')
    complain(`Cannot restore ${name}: it is damaged.`);
  const draft = `${live}.restoring`;
  return withCopy(source, draft, () => {
    const faults = using(new Sqlite(draft), (db) => faultsIn(db, name));
    const others = faults.length > 1 ? `, with ${faults.length - 1} more` : '';
    if (faults.length > 0 && !despiteFaults)
      complain(`In ${name}, ${faults[0]}${others}; --force restores it as it is.`);
    const aside = setAside(live);
    for (const suffix of COMPANIONS) fs.rmSync(live + suffix, { force: true });
    publish(draft, live);
    return { faults, setAside: aside };
  });
}

export function restore(folder: string, file: string, despiteFaults: boolean): Restored {
  return trying(`Cannot restore ${file}`, () => {
    if (!fs.statSync(file).isFile()) complain(`${file} is not a file.`);
    const claim = claimFolder(folder);
    try {
      const source = new Sqlite(file, { readonly: true });
      return using(source, () => restoreFrom(source, file, databaseIn(folder), despiteFaults));
    } finally {
      claim.close();
    }
  });
}
