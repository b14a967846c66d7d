// What workspaces and files hold, as numbered records, and what it costs their owners.
import { fail } from '../../interpreter/errors/errors.ts';
import type { StoredRecord } from '../../interpreter/host/storage.ts';
import { INSTALLATION } from './access.ts';
import type { Tables } from './tables.ts';

export interface Quota {
  readonly workspaces: number;
  readonly bytes: number;
}

/** Undefined where there is no such account. */
export type QuotaOf = (account: number) => Quota | undefined;

/** A row of `contents`. The schema says what each column means. */
export interface Content {
  readonly id: number;
  readonly state: 'staged' | 'live' | 'dead';
  readonly payer: number | null;
  readonly bytes: number;
  readonly length: number;
}

/** About what SQLite spends on the rows, so that a great many empty things still fill a quota. */
export const NAME_OVERHEAD = 256;
export const RECORD_OVERHEAD = 32;

/** Everyone can write to the installation's files, so they need a limit as an account's do. */
const INSTALLATION_BYTES = 64 * 2 ** 20;

/** One sweep takes some milliseconds, so that other users' writes get in between. */
const SWEEP_RECORDS = 2000;
const SWEEP_BYTES = 4 * 2 ** 20;

export class Contents {
  constructor(
    private readonly tables: Tables,
    readonly quotaOf: QuotaOf,
  ) {}

  /** Makes an empty content and gives its id. It counts against no quota until it is marked live. */
  stage(): number {
    return this.tables.run(`INSERT INTO contents (state, bytes) VALUES ('staged', ?)`, NAME_OVERHEAD);
  }

  /** Puts a content into use, and charges it to the payer's quota. `credit` is the size of what it replaces. */
  markLive(id: number, payer: number | null, credit = 0): void {
    if (payer !== null) this.requireRoom(payer, this.get(id).bytes - credit);
    this.tables.run(`UPDATE contents SET state = 'live', payer = ? WHERE id = ?`, payer, id);
  }

  /** Takes a content out of use and off its quota. `sweep` frees its records later. */
  markDead(id: number): void {
    this.tables.run(`UPDATE contents SET state = 'dead', payer = NULL WHERE id = ?`, id);
  }

  get(id: number): Content {
    return this.tables.row<Content>('SELECT * FROM contents WHERE id = ?', id) ?? fail('FILE_NOT_FOUND');
  }

  /** As `get`, but fails if the content has been dropped since it was opened. */
  getExisting(id: number): Content {
    const content = this.get(id);
    return content.state === 'dead' ? fail('FILE_NOT_FOUND') : content;
  }

  bytesOf(account: number): number {
    return this.tables.number('SELECT sum(bytes) FROM contents WHERE payer = ?', account);
  }

  requireRoom(account: number, growth: number, credit = 0): void {
    if (growth <= 0) return;
    const limit = account === INSTALLATION ? INSTALLATION_BYTES : (this.quotaOf(account)?.bytes ?? 0);
    if (this.bytesOf(account) + growth - credit > limit) fail('NO_ROOM');
  }

  /** Refuses what could never fit, before the work of writing it. */
  refuseOversize({ payer, bytes }: Content, size: number, credit = 0): void {
    if (payer !== null) this.requireRoom(payer, size - bytes, credit);
  }

  /** Accounts for records that were put or removed, or fails where there is no room for them. */
  resize(content: Content, growth: number, length = content.length, credit = 0): void {
    if (growth === 0 && length === content.length) return;
    if (content.payer !== null) this.requireRoom(content.payer, growth, credit);
    this.tables.run(
      'UPDATE contents SET bytes = bytes + ?, length = ? WHERE id = ?',
      growth,
      length,
      content.id,
    );
  }

  read(id: number, number: number): Uint8Array | undefined {
    const sql = 'SELECT data FROM records WHERE content = ? AND number = ?';
    return this.tables.column<Uint8Array>(sql, id, number)[0];
  }

  readUnlessDead(id: number, number: number): Uint8Array | undefined {
    const sql = `SELECT data FROM contents JOIN records ON content = id
                 WHERE id = ? AND number = ? AND state <> 'dead'`;
    return this.tables.column<Uint8Array>(sql, id, number)[0];
  }

  /** Gives the growth in bytes, for `resize`. */
  put(id: number, number: number, { bytes, words }: StoredRecord): number {
    const before = this.costOf(id, number, number);
    this.tables.run(
      `INSERT INTO records VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET words = excluded.words, data = excluded.data`,
      id,
      number,
      words,
      bytes,
    );
    return RECORD_OVERHEAD + bytes.length - before;
  }

  /** Gives the growth, which is not above 0. */
  remove(id: number, first: number, last = Number.MAX_SAFE_INTEGER): number {
    const cost = this.costOf(id, first, last);
    this.tables.run('DELETE FROM records WHERE content = ? AND number BETWEEN ? AND ?', id, first, last);
    return -cost;
  }

  /** The number of the last record, or 0 where there are none. */
  highest(id: number): number {
    return this.tables.number('SELECT max(number) FROM records WHERE content = ?', id);
  }

  /** Frees part of what is dead and that nobody is reading. False where there was nothing to free. */
  sweep(isRead: (id: number) => boolean): boolean {
    const dead = this.tables.column<number>(`SELECT id FROM contents WHERE state = 'dead'`);
    const id = dead.find((each) => !isRead(each));
    if (id === undefined) return false;
    const records = this.tables.rows<{ number: number; size: number }>(
      'SELECT number, length(data) AS size FROM records WHERE content = ? ORDER BY number LIMIT ?',
      id,
      SWEEP_RECORDS,
    );
    let bytes = 0;
    const last = records.find(({ size }, at) => (bytes += size) >= SWEEP_BYTES || at === SWEEP_RECORDS - 1);
    this.tables.atomically(() => {
      this.remove(id, 0, last?.number);
      if (!last) this.tables.run('DELETE FROM contents WHERE id = ?', id);
    });
    return true;
  }

  private costOf(id: number, first: number, last: number): number {
    const sql = 'SELECT sum(length(data) + ?) FROM records WHERE content = ? AND number BETWEEN ? AND ?';
    return this.tables.number(sql, RECORD_OVERHEAD, id, first, last);
  }
}
