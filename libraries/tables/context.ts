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
  readonly arriving = new Map<number, number>();

  constructor(db: Database, quotaOf: QuotaOf) {
    this.tables = new Tables(db);
    this.contents = new Contents(this.tables, quotaOf);
    this.catalog = new Catalog(this.tables, this.contents);
  }

  /** Whether a sequential file of this name is being written. */
  isDrafted(place: Place): boolean {
    return this.catalog.find(place, true) !== undefined;
  }

  sweep(): boolean {
    return this.contents.sweep((id) => this.handles.on(id).some(({ mode }) => mode === 'read'));
  }
}
