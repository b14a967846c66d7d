// The dialogue with a caller who has not signed on: )number:key, )GUEST, )RESUME and )OPR.
import { type Account, GUEST, isAccountNumber } from '../../accounts/account.ts';
import { INDENT } from '../../interpreter/display/printer.ts';
import { AplError } from '../../interpreter/errors/errors.ts';
import { VERSION } from '../support/installation.ts';
import type { Entry, Terminal } from '../terminals/interfaces/terminal.ts';
import { messageText } from './messages.ts';
import type { Port } from './port.ts';
import { Session } from './session.ts';
import type { System } from './system.ts';
import type { TerminalOwner } from './terminal-link.ts';

export interface SignOnRules {
  /** Settles the kind of terminal without asking. */
  readonly terminal: string | undefined;
  readonly guests: number;
  readonly signOnSeconds: number;
}

const SIGN_ON = /^\)\s*(\d+)\s*(?::\s*(\S*))?$/;
const AS_GUEST = /^\)\s*GUEST?$/i;
const RESUME = /^\)\s*RESU[A-Z]*$/i;
const TO_OPERATOR = /^\)\s*OPR(N?)\s+(.+)$/is;

const RESUME_OFFER = 'TYPE )RESUME TO TAKE THAT SESSION OVER, AS IT STANDS';

export const bannerFor = ({ guests }: SignOnRules): string =>
  `Typeball ${VERSION}, an APL timesharing system\nSign on with )number:key${guests > 0 ? ', or with )GUEST' : ''}\n`;

/** The connection on which a sign-on takes place. */
export interface SignOnOwner extends TerminalOwner {
  /** The caller's network, by which attempts are counted. */
  readonly network: string;
  /** The dialogue is over, and the terminal is this session's. */
  signedOn(session: Session): void;
  hangUp(message: string): void;
}

export class SignOn {
  private readonly terminal: Terminal;
  private readonly deadline: NodeJS.Timeout;
  /** Lent to a caller who writes to the operator, so that there is somewhere to reply to. */
  private port: Port | undefined;
  /** The account, found in use, for which the last sign-on gave the right key. */
  private resumable: Account | undefined;
  /** A line is being dealt with, and the keyboard is locked. */
  private busy = false;
  /** The caller has signed on, or has gone. */
  private ended = false;

  constructor(
    private readonly system: System,
    private readonly rules: SignOnRules,
    private readonly owner: SignOnOwner,
  ) {
    this.terminal = owner.terminal;
    this.deadline = setTimeout(() => owner.hangUp('NOT SIGNED ON IN TIME'), 1000 * rules.signOnSeconds);
  }

  prompt(): void {
    this.terminal.readSignOn({ prompt: INDENT });
  }

  entered(entry: Entry): void {
    this.busy = true;
    void this.handle(entry.kind === 'line' ? entry.text.trim() : undefined)
      .catch((error: unknown) => this.reportOf(error))
      .then((lines) => {
        this.busy = false;
        if (this.ended) return;
        for (const line of lines) this.terminal.print(`${line}\n`);
        this.prompt();
      });
  }

  attention(): void {
    if (this.busy) this.port?.stopWaiting();
    else this.prompt();
  }

  /** Stops the clock, and gives back any port that was lent. */
  end(): void {
    this.ended = true;
    clearTimeout(this.deadline);
    if (this.port) this.system.roster.closePort(this.port);
    this.port = undefined;
  }

  /** Acts on a line, and gives the lines of the report. An entry that is not a line is undefined. */
  private async handle(line: string | undefined): Promise<readonly string[]> {
    if (line === '') return [];
    const [, number, key = ''] = SIGN_ON.exec(line ?? '') ?? [];
    if (number) return this.checkKey(Number(number), key);
    if (this.resumable && RESUME.test(line ?? '')) return this.resume(this.resumable);
    const [, noReply, text] = TO_OPERATOR.exec(line ?? '') ?? [];
    if (text) return this.writeToOperator(text, noReply === '');
    if (!AS_GUEST.test(line ?? '') || this.rules.guests === 0) return ['INCORRECT SIGN-ON'];
    const greeting = await this.system.systemStore.greeting();
    if (this.system.roster.guests >= this.rules.guests)
      return this.refuse('NO ROOM FOR ANOTHER GUEST', GUEST.number);
    return this.begin(GUEST, greeting);
  }

  private writeToOperator(text: string, wantsReply: boolean): Promise<string[]> {
    const { roster, messages } = this.system;
    const from = (this.port ??= roster.openPort(this.terminal));
    return messages.beforeSignOn({
      from,
      sender: this.owner.network,
      byOperator: false,
      text: messageText(text),
      wantsReply,
    });
  }

  private async checkKey(number: number, key: string): Promise<readonly string[]> {
    const { authenticator } = this.system;
    this.resumable = undefined;
    const attempt = { network: this.owner.network, number: isAccountNumber(number) ? number : 0, key };
    const found = await authenticator.check({ ...attempt, abandoned: () => this.ended });
    if (this.ended) return [];
    if (found === 'busy') return this.refuse('TOO MANY ARE SIGNING ON; TRY AGAIN');
    // What is not a number in the system may be a key typed in the wrong place, so it is not logged.
    if (found === 'unknown') return this.refuse('NUMBER NOT IN SYSTEM');

    return this.admit(found, false);
  }

  /** )RESUME. The key was checked a while ago, and may have been changed since. */
  private async resume({ number, keyHash }: Account): Promise<readonly string[]> {
    this.resumable = undefined;
    await this.system.roster.sessionOf(number)?.leaving;
    const account = await this.system.systemStore.account(number);
    if (!account || account.keyHash !== keyHash) return this.refuse('NUMBER NOT IN SYSTEM');
    return this.admit(account, true);
  }

  /** The key was right. `takesOver` is for )RESUME. */
  private async admit(found: Account, takesOver: boolean): Promise<readonly string[]> {
    const { roster, systemStore } = this.system;
    const { number, locked } = found;
    // A user whose line has just dropped is back before their CONTINUE is saved.
    while (roster.sessionOf(number)?.leaving) await roster.sessionOf(number)?.leaving;
    if (this.ended) return [];
    const session = roster.sessionOf(number);
    if (locked && (takesOver || !session)) return this.refuse('NUMBER LOCKED OUT', number);
    if (session && takesOver) {
      this.end();
      this.owner.signedOn(session);
      session.moveTo(this.owner);
      return [];
    }
    if (roster.isInUse(number)) {
      this.resumable = found;
      return [...this.refuse('NUMBER IN USE', number), ...(locked ? [] : [RESUME_OFFER])];
    }
    roster.signingOn.add(number);
    try {
      const asked = [
        systemStore.beginSession(number),
        systemStore.greeting(),
        systemStore.setAside(number),
      ] as const;
      const [account, greeting, setAside] = await Promise.all(asked);
      return account ? this.begin(account, greeting, setAside) : this.refuse('NUMBER NOT IN SYSTEM');
    } finally {
      roster.signingOn.delete(number);
    }
  }

  private begin(account: Account, greeting: string, setAside?: readonly string[]): readonly string[] {
    if (this.ended) return [];
    // A port that was lent is given back first, so that the session can have it.
    this.end();
    const session = new Session(this.system, this.owner, account);
    this.owner.signedOn(session);
    session.begin(greeting, setAside);
    return [];
  }

  private refuse(report: string, account?: number): string[] {
    this.system.log.warn({ address: this.terminal.address, account, report }, 'sign-on refused');
    return [report];
  }

  private reportOf(error: unknown): string[] {
    if (error instanceof AplError) return [error.message];
    this.system.log.error({ error }, 'a sign-on failed');
    return ['SYSTEM ERROR'];
  }
}
