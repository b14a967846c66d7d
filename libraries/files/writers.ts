// Who wrote each record of a file that everyone may add to, so that nobody can write in another's name or fill it.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import type { StoredRecord } from '../../interpreter/host/storage.ts';
import { INSTALLATION } from '../tables/access.ts';
import type { Entry } from '../tables/catalog.ts';
import { RECORD_OVERHEAD } from '../tables/contents.ts';
import type { StoreContext } from '../tables/context.ts';

/** MAILBOX's file, in library 1. */
export const MAILBOX_FILE = { name: 'MAIL', extension: 'ADA' };

/** A writer may have one part in so many of a file's records, and of the bytes that its owner may store. */
const SHARES = 20;
/** The share of what the installation may store. */
const INSTALLATION_SHARE_BYTES = 3 * 2 ** 20;

/**
 * Whether the file's writers are recorded. MAILBOX's are, even where an operator has made it afresh and so
 * owns it.
 */
function keepsWriters({ kind, owner, library, name, extension }: Entry): boolean {
  const isMailbox =
    library === SYSTEM_LIBRARY && name === MAILBOX_FILE.name && extension === MAILBOX_FILE.extension;
  return kind === 'direct' && (owner === INSTALLATION || isMailbox);
}

function requireShare(
  { tables, contents }: StoreContext,
  entry: Entry,
  account: number,
  bytes: number,
): void {
  const { content, owner, capacity } = entry;
  const mostBytes =
    owner === INSTALLATION ? INSTALLATION_SHARE_BYTES : (contents.quotaOf(owner)?.bytes ?? 0) / SHARES;
  const usedOf = (sum: string): number =>
    tables.number(`SELECT ${sum} FROM writers WHERE content = ? AND account = ?`, content, account);
  if (usedOf('count(*)') >= capacity / SHARES || usedOf('sum(bytes)') + bytes > mostBytes) fail('NO_ROOM');
}

/**
 * Records who wrote a record, or forgets it where `record` is undefined. It belongs in the transaction of the
 * write, and fails where the writer's share is used up.
 */
export function noteWriter(
  context: StoreContext,
  entry: Entry,
  number: number,
  account: number,
  record: StoredRecord | undefined,
): void {
  if (!keepsWriters(entry)) return;
  const { tables } = context;
  tables.run('DELETE FROM writers WHERE content = ? AND number = ?', entry.content, number);
  if (!record) return;
  const bytes = RECORD_OVERHEAD + record.bytes.length;
  if (account !== entry.owner) requireShare(context, entry, account, bytes);
  tables.run('INSERT INTO writers VALUES (?, ?, ?, ?)', entry.content, number, account, bytes);
}

/** The account that wrote a record, or 0 where it is not known. */
export function writerOfRecord({ tables }: StoreContext, entry: Entry, number: number): number {
  const sql = 'SELECT account FROM writers WHERE content = ? AND number = ?';
  return keepsWriters(entry) ? tables.number(sql, entry.content, number) : 0;
}
