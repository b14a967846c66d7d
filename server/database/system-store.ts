// The system's own records: what the main thread and the command line ask of the database.
// Arguments and results are plain data, to pass between threads.
import type { Database, Transaction } from 'better-sqlite3';
import type { Account, AccountSettings, Times } from '../../accounts/account.ts';
import { Accounts, type NewAccount } from '../../accounts/accounts.ts';
import { type Mail, Notices } from '../../accounts/notices.ts';
import { Store } from '../../libraries/store/store.ts';
import { type Checkpoint, Checkpoints } from '../../libraries/workspaces/checkpoints.ts';

/** What is stored of a session at each checkpoint: the account's times, and the active workspace. */
export interface SessionRecord {
  readonly account: number;
  readonly times: Times;
  /** Undefined where there is nothing to keep. */
  readonly checkpoint: Checkpoint | undefined;
}

/** The last record of a session, with the changes to its account that take effect as it ends. */
export interface SessionEnd extends SessionRecord {
  /** Whether the next sign-on loads CONTINUE, if that is to change. A checkpoint becomes CONTINUE. */
  readonly resumes?: boolean;
  readonly keyHash?: string | null;
}

export class SystemStore {
  readonly accounts: Accounts;
  readonly store: Store;
  private readonly notices: Notices;
  private readonly checkpoints: Checkpoints;
  private readonly transaction: Transaction<(action: () => unknown) => unknown>;
  private dataVersion: unknown;

  constructor(private readonly db: Database) {
    this.transaction = db.transaction((action) => action());
    this.accounts = new Accounts(db);
    this.notices = new Notices(db);
    this.checkpoints = new Checkpoints(db);
    this.store = new Store(db, (number) => this.accounts.find(number));
  }

  /** Only for a server that is starting. Gives the number of workspaces that a crash had left. */
  recover(): number {
    return this.atomically(() => {
      const interrupted = this.checkpoints.accounts();
      for (const account of interrupted) this.promote(account);
      this.store.recover();
      return interrupted.length;
    });
  }

  account(number: number): Account | undefined {
    return this.accounts.find(number);
  }

  hasAccounts(): boolean {
    return !this.accounts.isEmpty();
  }

  /** Gives the numbers that were taken already, and then adds none. */
  addAccounts(accounts: readonly NewAccount[]): number[] {
    return this.accounts.add(accounts);
  }

  changeAccount(number: number, changes: Partial<AccountSettings>): boolean {
    return this.accounts.change(number, changes);
  }

  replaceKeyHash(number: number, old: string, hash: string): void {
    this.accounts.replaceKeyHash(number, old, hash);
  }

  /** Removes an account with all that it stores. False where there is none. */
  removeAccount(number: number): boolean {
    return this.atomically(() => {
      if (!this.accounts.remove(number)) return false;
      this.checkpoints.discard(number);
      this.store.removeAccount(number);
      return true;
    });
  }

  /** Whether another process has written since this was last asked. */
  changedElsewhere(): boolean {
    const before = this.dataVersion;
    this.dataVersion = this.db.pragma('data_version', { simple: true });
    return this.dataVersion !== before;
  }

  accountsOf(numbers: readonly number[]): (Account | undefined)[] {
    return numbers.map((number) => this.accounts.find(number));
  }

  /** Gives the account. If the last session's end could not be written, its checkpoint becomes CONTINUE now. */
  beginSession(number: number): Account | undefined {
    this.promote(number);
    const account = this.accounts.find(number);
    return account && { ...account, resumes: account.resumes || this.checkpoints.startsUp(number) };
  }

  /** The names of the account's earlier CONTINUEs. */
  setAside(account: number): string[] {
    return this.checkpoints.setAside(account);
  }

  /** Writes them in one transaction, and says of each whether its checkpoint was accepted. */
  recordSessions(sessions: readonly SessionRecord[]): boolean[] {
    return this.atomically(() => sessions.map((session) => this.record(session)));
  }

  /** Writes a session's last record. False where its checkpoint was refused. */
  endSession(end: SessionEnd): boolean {
    const { account, resumes, keyHash } = end;
    return this.atomically(() => {
      const recorded = this.record(end);
      if (resumes !== undefined) this.accounts.change(account, { resumes });
      if (keyHash !== undefined) this.accounts.change(account, { keyHash });
      this.promote(account);
      return recorded;
    });
  }

  /** Makes the account's checkpoint, if it has one, the CONTINUE that the next sign-on loads. */
  promote(account: number): void {
    this.atomically(
      () => this.checkpoints.promote(account) && this.accounts.change(account, { resumes: true }),
    );
  }

  stagePiece(staged: number | undefined, bytes: Uint8Array): number {
    return this.checkpoints.stage(staged, bytes);
  }

  abandonPieces(staged: number): void {
    this.checkpoints.abandon(staged);
  }

  closeFiles(session: number): void {
    this.store.release(session);
  }

  /** Frees some of the contents that nothing refers to any more. True while there is more. */
  sweep(): boolean {
    return this.store.sweep();
  }

  greeting(): string {
    return this.notices.greeting();
  }

  setGreeting(text: string): void {
    this.notices.setGreeting(text);
  }

  keepMail(mail: Mail): boolean {
    return this.notices.keepMail(mail);
  }

  mail(): ReturnType<Notices['mail']> {
    return this.notices.mail();
  }

  discardMail(throughId: number): void {
    this.notices.discardMail(throughId);
  }

  /** False where the account has so many CONTINUEs set aside that this one could not be given a name. */
  private record({ account, times, checkpoint }: SessionRecord): boolean {
    this.accounts.recordTimes(account, times);
    const terms = checkpoint && this.accounts.find(account);
    if (terms && this.checkpoints.hasRoom(account, Math.max(terms.bytes, terms.memory))) {
      this.checkpoints.write(account, checkpoint);
      return true;
    }
    if (checkpoint?.staged !== undefined) this.checkpoints.abandon(checkpoint.staged);
    if (!terms) this.checkpoints.discard(account);
    return !terms;
  }

  private atomically<Result>(action: () => Result): Result {
    return this.transaction.immediate(action) as Result;
  }
}
