// Messages that wait for a sign-on: the operator's )HI, and what was sent to an absent operator.
import type { Database } from 'better-sqlite3';

export interface Mail {
  /** An account, or the address of a client that had not signed on. */
  readonly sender: string;
  readonly sentAt: number;
  readonly text: string;
}

/** Limits on waiting mail: as much as anyone would read at a sign-on, and no sender can take all the room. */
const MOST_MAIL = 500;
const MOST_FROM_ONE_SENDER = 20;

export class Notices {
  constructor(private readonly db: Database) {}

  greeting(): string {
    return this.db.prepare<[], string>(`SELECT text FROM notices WHERE name = 'HI'`).pluck().get() ?? '';
  }

  setGreeting(text: string): void {
    this.db.prepare(`REPLACE INTO notices (name, text) VALUES ('HI', ?)`).run(text);
  }

  /** False where there is no more room. */
  keepMail(mail: Mail): boolean {
    const insert = this.db.prepare(
      `INSERT INTO operator_mail (sender, sent_at, text) SELECT :sender, :sentAt, :text
       WHERE (SELECT count(*) FROM operator_mail) < ${MOST_MAIL}
         AND (SELECT count(*) FROM operator_mail WHERE sender = :sender) < ${MOST_FROM_ONE_SENDER}`,
    );
    return insert.run(mail).changes > 0;
  }

  /** Oldest first. */
  mail(): (Mail & { readonly id: number })[] {
    const select = 'SELECT id, sender, sent_at AS sentAt, text FROM operator_mail ORDER BY id';
    return this.db.prepare<[], Mail & { id: number }>(select).all();
  }

  discardMail(throughId: number): void {
    this.db.prepare('DELETE FROM operator_mail WHERE id <= ?').run(throughId);
  }
}
