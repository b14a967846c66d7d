// Runs the libraries' SQL: statements, transactions, and SQLite's errors as APL's.
import type { Database, Statement } from 'better-sqlite3';
import { AplError, type ErrorKind } from '../../interpreter/errors/errors.ts';

type Retry = <Result>(write: () => Result) => Result;

const retries = new WeakMap<Database, Retry>();

/** Every transaction of a `Tables` on this database then goes through `retry`, which may run it again if it fails. */
export function retryWritesWith(db: Database, retry: Retry): void {
  retries.set(db, retry);
}

/** The database, with each statement prepared once. */
export class Tables {
  private readonly statements = new Map<string, Statement>();
  private readonly transaction: (work: () => unknown) => unknown;

  constructor(private readonly db: Database) {
    const transaction = db.transaction((work: () => unknown) => work());
    // The command line may be writing too, and a deferred transaction cannot wait for it.
    this.transaction = (work) => {
      const write = (): unknown => transaction.immediate(work);
      const retry = retries.get(db);
      return retry ? retry(write) : write();
    };
  }

  get inTransaction(): boolean {
    return this.db.inTransaction;
  }

  /**
   * All of the work is durable when this returns, or none of it was done. Within a transaction, it is part of that.
   * On a full disk it may be run twice, so it should change nothing but the database.
   */
  atomically<Result>(work: () => Result): Result {
    return (this.db.inTransaction ? work() : this.transaction(work)) as Result;
  }

  /** The work sees the database as it stands at one moment, and holds up no writer. */
  reading<Result>(work: () => Result): Result {
    return this.db.inTransaction ? work() : this.db.transaction(work).deferred();
  }

  /** Gives the id of the row that it inserted, if it did. */
  run(sql: string, ...values: unknown[]): number {
    return this.atomically(() => Number(this.statement(sql).run(...values).lastInsertRowid));
  }

  row<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.statement(sql).get(...values) as Row | undefined;
  }

  rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.statement(sql).all(...values) as Row[];
  }

  column<Item>(sql: string, ...values: unknown[]): Item[] {
    return this.statement(sql)
      .pluck()
      .all(...values) as Item[];
  }

  /** A count, a sum or the like: 0 where there is none. */
  number(sql: string, ...values: unknown[]): number {
    return this.column<number | null>(sql, ...values)[0] ?? 0;
  }

  private statement(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.db.prepare(sql)));
    return statement;
  }
}

const FAULTS: readonly (readonly [string, ErrorKind])[] = [
  ['SQLITE_FULL', 'NO_ROOM'],
  ['SQLITE_TOOBIG', 'BLOCK_SIZE'],
  ['SQLITE_IOERR', 'IO'],
  ['SQLITE_READONLY', 'DEVICE'],
  ['SQLITE_BUSY', 'DEVICE_BUSY'],
  ['SQLITE_CORRUPT', 'DEVICE_DATA'],
];

/** What a user is told when SQLite cannot do its part. Any other error is a fault of ours, and stays as it is. */
export function asAplError(error: unknown): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const kind = FAULTS.find(([prefix]) => code.startsWith(prefix))?.[1];
  return kind ? Object.assign(new AplError(kind), { cause: error }) : error;
}
