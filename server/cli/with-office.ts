import path from 'node:path';
import { trying } from '../complaint.ts';
import { databaseIn, openDatabase } from '../storage/database.ts';
import { Office } from '../storage/office.ts';

/** One transaction on a data folder. A server that is running there waits for it, so it should be short. */
export function withOffice<Result>(folder: string, action: (office: Office) => Result): Result {
  const db = openDatabase(folder);
  try {
    const transaction = db.transaction(() => action(new Office(db)));
    return trying(`Cannot use the database ${path.resolve(databaseIn(folder))}`, () =>
      transaction.immediate(),
    );
  } finally {
    db.close();
  }
}
