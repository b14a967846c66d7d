// Looks into the database of a server, which may be running.
import Sqlite from 'better-sqlite3';
import { expect } from 'vitest';
import { databaseIn } from '../../server/database/database.ts';

export function inDatabase(data: string, action) {
  const db = new Sqlite(databaseIn(data));
  try {
    return action(db);
  } finally {
    db.close();
  }
}

/** Waits until the account's checkpoint holds a name. */
export async function checkpointed(data: string, account: number, name: string) {
  const sql = `SELECT count(*) FROM checkpoints JOIN records USING (content) WHERE account = ? AND instr(data, ?)`;
  const holdsName = () =>
    inDatabase(data, (db) => db.prepare(sql).pluck().get(account, Buffer.from(name)) > 0);
  await expect.poll(holdsName, { timeout: 40_000, interval: 100 }).toBe(true);
}
