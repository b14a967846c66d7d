// Large files and workspaces from the command line. Each is written in pieces under no name, so that a server's
// writes get in between, and takes its name in one step. Every piece renews a lease: a server that starts
// meanwhile leaves the upload alone, and what a killed command left is freed when the lease runs out.
import type { Database } from 'better-sqlite3';
import { fail } from '../../interpreter/errors/errors.ts';
import type { Place } from '../../interpreter/host/storage.ts';
import { FILE_PAGE, writePages } from '../files/pages.ts';
import { describeText, putText } from '../files/whole-files.ts';
import { isContinue, type Requester } from '../tables/access.ts';
import { NAME_OVERHEAD, type QuotaOf } from '../tables/contents.ts';
import { StoreContext } from '../tables/context.ts';
import { asAplError } from '../tables/tables.ts';
import { putWorkspace } from '../workspaces/whole-workspaces.ts';
import { addPiece, checkSave, PIECE_BYTES, type SaveRequest } from '../workspaces/workspaces.ts';

/** In order. A released migration never changes: add another. */
export const UPLOAD_MIGRATIONS: readonly string[] = [
  'CREATE TABLE uploads (content INTEGER PRIMARY KEY, renewed_at INTEGER NOT NULL) STRICT;',
];

/** Several times the longest wait for the write lock. */
export const LEASE_MS = 60_000;

/** Whole pages, so that none is written twice. */
const TEXT_PIECE_BYTES = FILE_PAGE * Math.floor(PIECE_BYTES / FILE_PAGE);

export class Uploads {
  private readonly context: StoreContext;

  /** `pause` is called after each piece, with the milliseconds that it took. */
  constructor(
    db: Database,
    quotaOf: QuotaOf,
    private readonly pause: (milliseconds: number) => void = () => {},
  ) {
    this.context = new StoreContext(db, quotaOf);
  }

  /** Makes or replaces an ASCII file. */
  putText(place: Place, bytes: Uint8Array, protection?: number): void {
    const { context } = this;
    const { catalog, contents } = context;
    this.afterExpiry(() => {
      if (bytes.length <= PIECE_BYTES) return putText(context, place, bytes, protection);
      const { owner } = describeText(context, place, protection);
      contents.requireRoom(
        owner,
        NAME_OVERHEAD + bytes.length,
        catalog.creditFor(catalog.find(place), owner),
      );
      this.upload(
        bytes,
        TEXT_PIECE_BYTES,
        (id, number, piece) => writePages(contents, contents.get(id), number * TEXT_PIECE_BYTES, piece),
        (id) => catalog.createFile(describeText(context, place, protection), false, id),
      );
    });
  }

  putWorkspace(
    requester: Requester,
    place: Place,
    bytes: Uint8Array,
    hash: string | undefined,
    request: SaveRequest,
  ): void {
    const { context } = this;
    const { catalog, contents } = context;
    this.afterExpiry(() => {
      if (bytes.length <= PIECE_BYTES)
        return void putWorkspace(context, requester, place, bytes, hash, request);
      checkSave(context, requester, place, bytes.length, request);
      this.upload(
        bytes,
        PIECE_BYTES,
        (id, number, piece) => addPiece(context, id, number, piece),
        (id) => {
          const description = checkSave(context, requester, place, bytes.length, request);
          const { owner } = description;
          contents.markLive(
            id,
            isContinue(place) ? null : owner,
            catalog.creditFor(catalog.find(place), owner),
          );
          catalog.enter({ ...description, password: hash }, id);
        },
      );
    });
  }

  /** Marks as dead, and gives, the uploads whose leases have run out. The clock may have been put back. */
  expire(): number[] {
    const { tables } = this.context;
    const sql = 'SELECT content FROM uploads WHERE abs(? - renewed_at) > ?';
    return tables.column<number>(sql, Date.now(), LEASE_MS).filter((id) => this.cancel(id));
  }

  /** Frees expired uploads and then does the work, turning SQLite's errors into APL's. */
  private afterExpiry(work: () => void): void {
    try {
      // No server may be running to free them, and their room may be needed now.
      for (const id of this.expire()) this.free(id);
      work();
    } catch (error) {
      throw asAplError(error);
    }
  }

  private upload(
    bytes: Uint8Array,
    pieceBytes: number,
    write: (id: number, number: number, piece: Uint8Array) => void,
    name: (id: number) => void,
  ): void {
    const { tables } = this.context;
    const id = this.begin();
    try {
      for (let at = 0; at < bytes.length; at += pieceBytes) {
        const start = performance.now();
        this.underLease(id, () => write(id, at / pieceBytes, bytes.subarray(at, at + pieceBytes)));
        this.pause(performance.now() - start);
      }
      this.underLease(id, () => {
        tables.run('DELETE FROM uploads WHERE content = ?', id);
        name(id);
      });
    } catch (error) {
      try {
        if (this.cancel(id)) this.free(id);
      } catch {
        // The first failure is the one to report, and the lease sees to what is left.
      }
      throw error;
    }
  }

  /**
   * Starts an upload. Its content is live, as a checkpoint's is, since a server that starts discards what is
   * staged.
   */
  private begin(): number {
    const { tables, contents } = this.context;
    return tables.atomically(() => {
      const id = contents.stage();
      contents.markLive(id, null);
      tables.run('INSERT INTO uploads VALUES (?, ?)', id, Date.now());
      return id;
    });
  }

  private underLease(id: number, work: () => void): void {
    const { tables } = this.context;
    const sql = 'UPDATE uploads SET renewed_at = ? WHERE content = ? RETURNING content';
    tables.atomically(() => {
      if (!tables.row(sql, Date.now(), id)) fail('IO', 'it was held up for over a minute; try again');
      work();
    });
  }

  /** False where it has been named or cancelled already. */
  private cancel(id: number): boolean {
    const { tables, contents } = this.context;
    return tables.atomically(() => {
      if (!tables.row('DELETE FROM uploads WHERE content = ? RETURNING content', id)) return false;
      contents.markDead(id);
      return true;
    });
  }

  /** Frees this content and no other: a server may have a reader on whatever else is dead. */
  private free(id: number): void {
    for (let start = performance.now(); this.context.contents.sweep((each) => each !== id);) {
      this.pause(performance.now() - start);
      start = performance.now();
    }
  }
}
