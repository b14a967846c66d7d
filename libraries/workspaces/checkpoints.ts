// The last safe copy of each active workspace. It is stored as a saved workspace is, but under no name,
// so it becomes CONTINUE in one small step, even on a disk that is nearly full.
import type { Database } from 'better-sqlite3';
import { CONTINUE, PRIVATE, WORKSPACE_EXTENSION } from '../../interpreter/files/names.ts';
import type { Lineage, Place, SavedVersion } from '../../interpreter/host/storage.ts';
import { isContinue } from '../tables/access.ts';
import { STARTS_UP } from '../tables/catalog.ts';
import { StoreContext } from '../tables/context.ts';
import { freePlace, MOST_SET_ASIDE, setAsideFor } from './set-aside.ts';

/** In order. A released migration never changes: add another. */
export const CHECKPOINT_MIGRATIONS: readonly string[] = [
  `CREATE TABLE checkpoints (
     account  INTEGER PRIMARY KEY,
     content  INTEGER NOT NULL,
     password TEXT,
     taken_at INTEGER NOT NULL
   ) STRICT;`,
  // The workspace's Lineage, in JSON.
  `ALTER TABLE checkpoints ADD COLUMN lineage TEXT NOT NULL DEFAULT '{}';`,
];

export interface Checkpoint {
  /** The content that holds the earlier pieces of a large workspace. */
  readonly staged: number | undefined;
  readonly lastPiece: Uint8Array;
  /** The hash of the workspace's password. */
  readonly hash: string | undefined;
  readonly lineage: Lineage;
  readonly takenAt: number;
}

interface Row {
  readonly content: number;
  readonly password: string | null;
  readonly lineage: string;
  readonly takenAt: number;
}

/** Notes that the account's checkpoint is no longer the only copy of its work, so that a crash need not keep it. */
export function noteLaterSave({ tables }: StoreContext, account: number, save: SavedVersion): void {
  const sql = `UPDATE checkpoints SET lineage = json_set(lineage, '$.copyOf', json(?)) WHERE account = ?`;
  tables.run(sql, JSON.stringify(save), account);
}

/**
 * The table of checkpoints, one for each account. The contents that it marks dead are left for the store to
 * sweep.
 */
export class Checkpoints {
  private readonly context: StoreContext;

  constructor(db: Database) {
    this.context = new StoreContext(db, () => undefined);
  }

  accounts(): number[] {
    return this.context.tables.column('SELECT account FROM checkpoints');
  }

  /** Adds a piece to a staged content, or starts one. Gives the content. */
  stage(staged: number | undefined, bytes: Uint8Array): number {
    const { tables, contents } = this.context;
    return tables.atomically(() => {
      const content = contents.getExisting(staged ?? contents.stage());
      const number = staged === undefined ? 0 : contents.highest(staged) + 1;
      contents.resize(
        content,
        contents.put(content.id, number, { bytes, words: 0 }),
        content.length + bytes.length,
      );
      return content.id;
    });
  }

  abandon(staged: number): void {
    this.context.contents.markDead(staged);
  }

  write(account: number, { staged, lastPiece, hash, lineage, takenAt }: Checkpoint): void {
    const { tables, contents } = this.context;
    tables.atomically(() => {
      let content = this.find(account)?.content;
      // Nearly every workspace is one piece, and is simply written over.
      if (content !== undefined && staged === undefined && contents.highest(content) === 0) {
        const old = contents.get(content);
        contents.resize(old, contents.put(content, 0, { bytes: lastPiece, words: 0 }), lastPiece.length);
      } else {
        this.discard(account);
        content = this.stage(staged, lastPiece);
        contents.markLive(content, null);
      }
      const row = [account, content, hash ?? null, takenAt, JSON.stringify(lineage)];
      tables.run('REPLACE INTO checkpoints VALUES (?, ?, ?, ?, ?)', ...row);
    });
  }

  discard(account: number): void {
    const { tables, contents } = this.context;
    tables.atomically(() => {
      const row = this.take(account);
      if (row) contents.markDead(row.content);
    });
  }

  /**
   * Gives the checkpoint a name, and never at the cost of the only copy of any work. It replaces CONTINUE only if
   * it carries on from it. True where CONTINUE is then what the user was last working on.
   */
  promote(account: number): boolean {
    const { tables, contents, catalog } = this.context;
    const place = { library: account, name: CONTINUE, extension: WORKSPACE_EXTENSION };
    return tables.atomically(() => {
      const row = this.take(account);
      if (!row) return false;
      const { continues, copyOf } = JSON.parse(row.lineage) as Lineage;
      const old = catalog.find(place);
      if (old && copyOf && this.isStored(copyOf)) {
        contents.markDead(row.content);
        return isContinue(copyOf);
      }
      if (!old || old.writtenAt === continues) this.enter(row, place, old?.capacity);
      // A save that seems to lie in the future shows only that the clock was put back.
      else if (old.writtenAt > row.takenAt && old.writtenAt <= Date.now())
        this.enter(row, freePlace(this.context, account));
      else {
        catalog.move(old, freePlace(this.context, account), PRIVATE);
        this.enter(row, place);
      }
      return true;
    });
  }

  /** Whether the account's CONTINUE is one that every sign-on loads. */
  startsUp(account: number): boolean {
    const place = { library: account, name: CONTINUE, extension: WORKSPACE_EXTENSION };
    return this.context.catalog.find(place)?.capacity === STARTS_UP;
  }

  /** The names of the account's earlier CONTINUEs. */
  setAside(account: number): string[] {
    return setAsideFor(this.context, account).map(({ name }) => name);
  }

  /** Whether one more could be set aside, where they may take up this many bytes. */
  hasRoom(account: number, mostBytes: number): boolean {
    const kept = setAsideFor(this.context, account);
    return kept.length < MOST_SET_ASIDE && kept.reduce((sum, { bytes }) => sum + bytes, 0) < mostBytes;
  }

  private isStored(version: SavedVersion): boolean {
    return this.context.catalog.find(version)?.writtenAt === version.savedAt;
  }

  private enter({ content, password, takenAt }: Row, place: Place, capacity = 0): void {
    const { tables, catalog } = this.context;
    const description = { ...place, kind: 'workspace', owner: place.library, protection: PRIVATE } as const;
    const { id } = catalog.enter({ ...description, password, capacity }, content);
    tables.run('UPDATE catalog SET written_at = ? WHERE id = ?', takenAt, id);
  }

  private find(account: number): Row | undefined {
    const sql = 'SELECT content, password, lineage, taken_at AS takenAt FROM checkpoints WHERE account = ?';
    return this.context.tables.row<Row>(sql, account);
  }

  private take(account: number): Row | undefined {
    const row = this.find(account);
    if (row) this.context.tables.run('DELETE FROM checkpoints WHERE account = ?', account);
    return row;
  }
}
