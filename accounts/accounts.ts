// The table of accounts. Nothing is cached, since the command line changes it while a server runs.
import type { Database, Statement } from 'better-sqlite3';
import { type Account, type AccountSettings, DEFAULT_ACCOUNT_SETTINGS, type Times } from './account.ts';

type Row = { [Field in keyof Account]: Account[Field] extends boolean ? number : Account[Field] };

export type NewAccount = Pick<Account, 'number' | 'name' | 'keyHash'> & Partial<AccountSettings>;

const SELECT = `SELECT number, name, key_hash AS keyHash, operator, locked, workspaces, bytes, memory,
                       cpu_limit AS cpuLimit, dialect, cpu, connected, resumes FROM accounts`;

const fromRow = (row: Row): Account => ({
  ...row,
  operator: row.operator === 1,
  locked: row.locked === 1,
  resumes: row.resumes === 1,
});

const toRow = (account: Account): Row => ({
  ...account,
  operator: Number(account.operator),
  locked: Number(account.locked),
  resumes: Number(account.resumes),
});

export class Accounts {
  private readonly select: Statement<[number], Row>;
  private readonly replace: Statement<[Row]>;
  private readonly updateTimes: Statement<[number, number, number]>;

  constructor(private readonly db: Database) {
    this.select = db.prepare(`${SELECT} WHERE number = ?`);
    this.replace = db.prepare(
      `REPLACE INTO accounts
         (number, name, key_hash, operator, locked, workspaces, bytes, memory, cpu_limit, dialect, cpu, connected, resumes)
       VALUES (:number, :name, :keyHash, :operator, :locked, :workspaces, :bytes, :memory, :cpuLimit, :dialect,
               :cpu, :connected, :resumes)`,
    );
    this.updateTimes = db.prepare('UPDATE accounts SET cpu = ?, connected = ? WHERE number = ?');
  }

  find(number: number): Account | undefined {
    const row = this.select.get(number);
    return row && fromRow(row);
  }

  all(): Account[] {
    return this.db.prepare<[], Row>(`${SELECT} ORDER BY number`).all().map(fromRow);
  }

  isEmpty(): boolean {
    return this.db.prepare('SELECT 1 FROM accounts LIMIT 1').get() === undefined;
  }

  /** Adds all or none. Gives the numbers that were taken already. */
  add(accounts: readonly NewAccount[]): number[] {
    return this.atomically(() => {
      const taken = accounts.map(({ number }) => number).filter((number) => this.find(number));
      if (taken.length > 0) return taken;
      for (const account of accounts) {
        this.replace.run(
          toRow({ ...DEFAULT_ACCOUNT_SETTINGS, cpu: 0, connected: 0, resumes: false, ...account }),
        );
      }
      return [];
    });
  }

  /** False where there is no such account. */
  change(number: number, changes: Partial<Omit<Account, 'number'>>): boolean {
    return this.atomically(() => {
      const account = this.find(number);
      if (account) this.replace.run(toRow({ ...account, ...changes }));
      return account !== undefined;
    });
  }

  /** False where there is no such account. */
  recordTimes(number: number, { cpu, connected }: Times): boolean {
    return this.updateTimes.run(Math.round(cpu), Math.round(connected), number).changes > 0;
  }

  /** Does nothing if the key has changed since `old` was read. */
  replaceKeyHash(number: number, old: string, hash: string): void {
    this.db
      .prepare('UPDATE accounts SET key_hash = ? WHERE number = ? AND key_hash = ?')
      .run(hash, number, old);
  }

  remove(number: number): boolean {
    return this.db.prepare('DELETE FROM accounts WHERE number = ?').run(number).changes > 0;
  }

  private atomically<Result>(action: () => Result): Result {
    return this.db.transaction(action).immediate();
  }
}
