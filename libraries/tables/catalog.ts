// The names in every library, and the content that each leads to.
import { fail } from '../../interpreter/errors/errors.ts';
import type { DirectLayout, EntryKind, Listing, Place } from '../../interpreter/host/storage.ts';
import { INSTALLATION, isPublic } from './access.ts';
import type { Contents } from './contents.ts';
import type { Tables } from './tables.ts';

/** The most files that one account may own. It bounds the work of adding up a quota, which every write does. */
export const MAX_FILES = 1000;

/** What is needed to make an entry. */
export interface EntryDescription extends Place {
  readonly kind: EntryKind;
  readonly owner: number;
  readonly protection: number;
  /** A hash. */
  readonly password?: string | null;
  /** When it was saved on the system that it comes from. Otherwise it is dated now. */
  readonly savedAt?: number;
}

/** A row of the catalog: a name, and the content that it leads to. */
export interface Entry extends EntryDescription, DirectLayout {
  readonly id: number;
  readonly draft: 0 | 1;
  readonly content: number;
  readonly writtenAt: number;
  readonly readAt: number;
}

/** The capacity of a CONTINUE that every sign-on loads. A workspace has no other use for that column. */
export const STARTS_UP = 1;

const ENTRIES = 'SELECT *, written_at AS writtenAt, read_at AS readAt FROM catalog';

export class Catalog {
  constructor(
    private readonly tables: Tables,
    private readonly contents: Contents,
  ) {}

  hasLibrary(library: number): boolean {
    return isPublic(library) || this.contents.quotaOf(library) !== undefined;
  }

  find({ library, name, extension }: Place, draft = false): Entry | undefined {
    const sql = `${ENTRIES} WHERE library = ? AND name = ? AND extension = ? AND draft = ?`;
    return this.tables.row<Entry>(sql, library, name, extension, Number(draft));
  }

  drafts(): Entry[] {
    return this.tables.rows<Entry>(`${ENTRIES} WHERE draft`);
  }

  /** The entries of an account's library, and those that it owns in the public ones. */
  belongingTo(account: number): Entry[] {
    return this.tables.rows<Entry>(`${ENTRIES} WHERE owner = ?`, account);
  }

  listing(library: number): (Omit<Listing, 'own'> & { readonly owner: number })[] {
    return this.tables.rows(
      `SELECT library, name, extension, kind, owner, protection, written_at AS writtenAt, read_at AS readAt,
              iif(kind = 'workspace', length, bytes) AS bytes
       FROM catalog JOIN contents ON contents.id = content
       WHERE library = ? AND NOT draft ORDER BY name, extension`,
      library,
    );
  }

  /** Gives the name to a content, in place of whatever had it. A draft stands beside that until it is published. */
  enter(description: EntryDescription & Partial<DirectLayout>, content: number, draft = false): Entry {
    const { library, name, extension, kind, owner, protection } = description;
    const { password = null, capacity = 0, blocking = 0 } = description;
    const old = this.find(description, draft);
    if (old) this.remove(old);
    const now = Date.now();
    this.tables.run(
      'INSERT INTO catalog VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[library, name, extension, Number(draft), kind, owner, protection, password],
      ...[content, capacity, blocking, description.savedAt ?? now, now],
    );
    return this.find(description, draft) ?? fail('SYSTEM');
  }

  /** A file at its owner's expense. It is empty, unless it is given a content that has been written already. */
  createFile(description: EntryDescription & Partial<DirectLayout>, draft = false, written?: number): Entry {
    const { owner } = description;
    const replaced = this.find(description);
    const sql = `SELECT count(*) FROM catalog WHERE owner = ? AND kind <> 'workspace'`;
    if (!replaced && owner !== INSTALLATION && this.tables.number(sql, owner) >= MAX_FILES) fail('NO_ROOM');
    const content = written ?? this.contents.stage();
    this.contents.markLive(content, owner, this.creditFor(replaced, owner));
    return this.enter(description, content, draft);
  }

  /** What an account will get back when this entry is replaced. */
  creditFor(entry: Entry | undefined, account: number): number {
    const content = entry && this.contents.get(entry.content);
    return content?.payer === account ? content.bytes : 0;
  }

  /** Makes a draft the file of its name, in place of any older one. */
  publish(draft: Entry): void {
    const old = this.find(draft);
    if (old) this.remove(old);
    this.tables.run('UPDATE catalog SET draft = 0, written_at = ? WHERE id = ?', Date.now(), draft.id);
  }

  /**
   * Publishes a draft that its writer never closed. It may be half written, so the older file is kept as
   * NAME.BAK.
   */
  publishUnfinished(draft: Entry): void {
    const old = this.find(draft);
    if (old) this.move(old, this.backupPlace(old), old.protection);
    this.publish(draft);
  }

  private backupPlace({ library, name }: Place): Place {
    for (let number = 1; ; number++) {
      const place = { library, name, extension: number === 1 ? 'BAK' : `BAK${number}` };
      if (!this.find(place) && !this.find(place, true)) return place;
    }
  }

  remove(entry: Entry): void {
    this.tables.run('DELETE FROM catalog WHERE id = ?', entry.id);
    this.contents.markDead(entry.content);
  }

  move(entry: Entry, { library, name, extension }: Place, protection: number): void {
    const sql = 'UPDATE catalog SET library = ?, name = ?, extension = ?, protection = ? WHERE id = ?';
    this.tables.run(sql, library, name, extension, protection, entry.id);
  }

  /** Records when the entry was read. Only the date is ever shown, so only the first read of a day costs a write. */
  noteRead(entry: Entry): void {
    if (new Date(entry.readAt).toDateString() === new Date().toDateString()) return;
    try {
      this.tables.run('UPDATE catalog SET read_at = ? WHERE id = ?', Date.now(), entry.id);
    } catch {
      // A full disk is no reason to refuse a read.
    }
  }
}
