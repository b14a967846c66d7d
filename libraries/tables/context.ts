// The store's state: its tables, and what it keeps in memory about sessions.
import type { Database } from 'better-sqlite3';
import type { Place } from '../../interpreter/host/storage.ts';
import { Catalog } from './catalog.ts';
import { Contents, type QuotaOf } from './contents.ts';
import { Handles } from './handles.ts';
import { Tables } from './tables.ts';

/** What each of the store's operations works on. */
export class StoreContext {
  readonly tables: Tables;
  readonly contents: Contents;
  readonly catalog: Catalog;
  readonly handles = new Handles();
  /** By session: the content of a workspace that is arriving in pieces. */
  readonly stagedBySession = new Map<number, number>();

  constructor(db: Database, quotaOf: QuotaOf) {
    this.tables = new Tables(db);
    this.contents = new Contents(this.tables, quotaOf);
    this.catalog = new Catalog(this.tables, this.contents);
  }

  /** Whether a sequential file of this name is being written. */
  hasDraft(place: Place): boolean {
    return this.catalog.find(place, true) !== undefined;
  }

  /** Frees a part of the dead contents that nobody is reading. False where there was none. */
  sweep(): boolean {
    return this.contents.sweep((id) => this.handles.onContent(id).some(({ mode }) => mode === 'read'));
  }
}
