// Brings a database's tables up to date. Each part that owns tables has its own list of migrations, and the
// database records how many of each it has had.
import type { Database } from 'better-sqlite3';
import { ACCOUNT_MIGRATIONS } from '../../accounts/schema.ts';
import { UPLOAD_MIGRATIONS } from '../../libraries/store/uploads.ts';
import { failUsage } from '../../libraries/support/usage-error.ts';
import { LIBRARY_MIGRATIONS } from '../../libraries/tables/schema.ts';
import { CHECKPOINT_MIGRATIONS } from '../../libraries/workspaces/checkpoints.ts';

const PARTS = new Map([
  ['accounts', ACCOUNT_MIGRATIONS],
  ['libraries', LIBRARY_MIGRATIONS],
  ['uploads', UPLOAD_MIGRATIONS],
  ['checkpoints', CHECKPOINT_MIGRATIONS],
]);

/** "2741" in ASCII, in the header of the file. */
const APPLICATION_ID = 0x32373431;

export const isTypeballs = (db: Database): boolean =>
  db.pragma('application_id', { simple: true }) === APPLICATION_ID;

function begin(db: Database, name: string): void {
  if (db.prepare('SELECT 1 FROM sqlite_schema').get()) failUsage(`${name} is not a Typeball database.`);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.exec('CREATE TABLE versions (part TEXT PRIMARY KEY, version INTEGER NOT NULL) STRICT');
}

/** The parts that are behind, each with the migrations that it has not had. */
function dueIn(db: Database, name: string): [string, readonly string[]][] {
  const versions = new Map(
    db.prepare<[], [string, number]>('SELECT part, version FROM versions').raw().all(),
  );
  const isAhead = [...versions].some(([part, version]) => version > (PARTS.get(part)?.length ?? 0));
  // SQLite's own mark is left at 0, for a release that has to change how versions are kept.
  if (isAhead || db.pragma('user_version', { simple: true }) !== 0)
    failUsage(`${name} was written by a newer release of Typeball; upgrade to use it.`);
  return [...PARTS]
    .map(([part, migrations]): [string, readonly string[]] => [
      part,
      migrations.slice(versions.get(part) ?? 0),
    ])
    .filter(([, due]) => due.length > 0);
}

/** All or nothing. `name` is what to call the database in an error. One that is up to date is only read. */
export function migrate(db: Database, name: string): void {
  if (isTypeballs(db) && dueIn(db, name).length === 0) return;
  // It can be set only while the file is empty, and outside a transaction.
  if (db.pragma('page_count', { simple: true }) === 0) db.pragma('auto_vacuum = INCREMENTAL');
  db.transaction(() => {
    if (!isTypeballs(db)) begin(db, name);
    for (const [part, due] of dueIn(db, name)) {
      for (const migration of due) db.exec(migration);
      db.prepare('REPLACE INTO versions VALUES (?, ?)').run(part, PARTS.get(part)?.length);
    }
  }).immediate();
}
