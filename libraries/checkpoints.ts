// The last safe copy of each active workspace. It is stored as a saved workspace is, but under no name,
// so it becomes CONTINUE in one small step, even on a disk that is nearly full.
import type { Database } from 'better-sqlite3';
import { CONTINUE, WORKSPACE_EXTENSION } from '../interpreter/files/names.ts';
import { PRIVATE } from './access.ts';
import { Shelves } from './shelves.ts';

/** In order. A released migration never changes: add another. */
export const CHECKPOINT_MIGRATIONS: readonly string[] = [
  `CREATE TABLE checkpoints (
     account  INTEGER PRIMARY KEY,
     content  INTEGER NOT NULL,
     password TEXT,
     taken_at INTEGER NOT NULL
   ) STRICT;`,
];

export interface Checkpoint {
  /** The content that holds the earlier pieces of a large workspace. */
  readonly staged: number | undefined;
  readonly lastPiece: Uint8Array;
  /** Of the workspace's password. */
  readonly hash: string | undefined;
  readonly takenAt: number;
}

interface Row {
  readonly content: number;
  readonly password: string | null;
  readonly takenAt: number;
}

/** What it leaves dead is for the store to sweep. */
export class Checkpoints {
  private readonly shelves: Shelves;

  constructor(db: Database) {
    this.shelves = new Shelves(db, () => undefined);
  }

  accounts(): number[] {
    return this.shelves.tables.column('SELECT account FROM checkpoints');
  }

  /** Adds a piece to a staged content, or starts one. Gives the content. */
  stage(staged: number | undefined, bytes: Uint8Array): number {
    const { tables, contents } = this.shelves;
    return tables.atomically(() => {
      const content = contents.standing(staged ?? contents.stage());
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
    this.shelves.contents.bury(staged);
  }

  write(account: number, { staged, lastPiece, hash, takenAt }: Checkpoint): void {
    const { tables, contents } = this.shelves;
    tables.atomically(() => {
      let content = this.find(account)?.content;
      // Nearly every workspace is one piece, and is simply written over.
      if (content !== undefined && staged === undefined && contents.highest(content) === 0) {
        const old = contents.get(content);
        contents.resize(old, contents.put(content, 0, { bytes: lastPiece, words: 0 }), lastPiece.length);
      } else {
        this.discard(account);
        content = this.stage(staged, lastPiece);
        contents.adopt(content, null);
      }
      tables.run('REPLACE INTO checkpoints VALUES (?, ?, ?, ?)', account, content, hash ?? null, takenAt);
    });
  }

  discard(account: number): void {
    const { tables, contents } = this.shelves;
    tables.atomically(() => {
      const row = this.take(account);
      if (row) contents.bury(row.content);
    });
  }

  /** Makes it the account's CONTINUE, unless that was saved later. False where there is no checkpoint. */
  promote(account: number): boolean {
    const { tables, contents, catalog } = this.shelves;
    const place = { library: account, name: CONTINUE, extension: WORKSPACE_EXTENSION };
    return tables.atomically(() => {
      const row = this.take(account);
      if (!row) return false;
      const { content, password, takenAt } = row;
      const savedAt = catalog.find(place)?.writtenAt ?? 0;
      // A save that seems to lie in the future shows only that the clock was put back.
      if (savedAt > takenAt && savedAt <= Date.now()) contents.bury(content);
      else {
        const { id } = catalog.enter(
          { ...place, kind: 'workspace', owner: account, protection: PRIVATE, password },
          content,
        );
        tables.run('UPDATE catalog SET written_at = ? WHERE id = ?', takenAt, id);
      }
      return true;
    });
  }

  private find(account: number): Row | undefined {
    const sql = 'SELECT content, password, taken_at AS takenAt FROM checkpoints WHERE account = ?';
    return this.shelves.tables.row<Row>(sql, account);
  }

  private take(account: number): Row | undefined {
    const row = this.find(account);
    if (row) this.shelves.tables.run('DELETE FROM checkpoints WHERE account = ?', account);
    return row;
  }
}
