// One connection, from its banner until it hangs up. Once it has signed on, its session hears the terminal.
import { type Account, GUEST, isAccountNumber } from '../../accounts/account.ts';
import { INDENT } from '../../interpreter/display/printer.ts';
import { AplError } from '../../interpreter/errors/errors.ts';
import { VERSION } from '../support/installation.ts';
import type { Entry, Terminal, TerminalListener } from '../terminals/interfaces/terminal.ts';
import { messageText } from './messages.ts';
import type { Port } from './port.ts';
import { Session, type TerminalOwner } from './session.ts';
import type { System } from './system.ts';

export interface SignOnRules {
  /** Settles the kind of terminal without asking. */
  readonly terminal: string | undefined;
  readonly guests: number;
  readonly signOnSeconds: number;
}

/** How long APL\360 kept the line after )OFF HOLD. */
const HOLD_SECONDS = 60;

const SIGN_ON = /^\)\s*(\d+)\s*(?::\s*(\S*))?$/;
const AS_GUEST = /^\)\s*GUEST?$/i;
const RESUME = /^\)\s*RESU[A-Z]*$/i;
const TO_OPERATOR = /^\)\s*OPR(N?)\s+(.+)$/is;

const RESUME_OFFER = 'TYPE )RESUME TO TAKE THAT SESSION OVER, AS IT STANDS';

const bannerFor = ({ guests }: SignOnRules): string =>
  `Typeball ${VERSION}, an APL timesharing system\nSign on with )number:key${guests > 0 ? ', or with )GUEST' : ''}\n`;

export class Connection implements TerminalListener, TerminalOwner {
  private session: Session | undefined;
  /** Lent to a caller who writes to the operator, so that there is somewhere to reply to. */
  private port: Port | undefined;
  /** The account, found in use, for which the last sign-on gave the right key. */
  private resumable: Account | undefined;
  private deadline: NodeJS.Timeout | undefined;
  /** A line is being seen to, and the keyboard is locked. */
  private attending = false;
  private gone = false;

  constructor(
    private readonly system: System,
    private readonly rules: SignOnRules,
    readonly terminal: Terminal,
    private readonly network: string,
    private readonly hungUp: () => void,
  ) {
    this.allow(rules.signOnSeconds);
    terminal.open(this, bannerFor(rules), rules.terminal);
  }

  ready(): void {
    this.terminal.readSignOn({ prompt: INDENT });
  }

  entered(entry: Entry): void {
    if (this.session) return this.session.entered(entry);
    this.attending = true;
    void this.attend(entry.kind === 'line' ? entry.text.trim() : undefined)
      .catch((error: unknown) => this.reportOf(error))
      .then((lines) => {
        this.attending = false;
        if (this.session || this.gone) return;
        for (const line of lines) this.terminal.print(`${line}\n`);
        this.ready();
      });
  }

  attention(): void {
    if (this.session) this.session.attention();
    else if (this.attending) this.port?.stopWaiting();
    else this.ready();
  }

  drained(): void {
    this.session?.job.drained();
  }

  complete(prefix: string): Promise<readonly string[]> {
    return this.session?.job.complete(prefix) ?? Promise.resolve([]);
  }

  closed(): void {
    this.stopAttending();
    void this.session?.leave('dropped');
    this.hungUp();
  }

  async dismiss(message: string): Promise<void> {
    if (this.session) return this.session.leave('shutdown', message);
    this.stopAttending();
    this.terminal.cancelRead();
    this.terminal.announce(message);
    this.terminal.close();
  }

  private stopAttending(): void {
    this.gone = true;
    this.stopTheClock();
  }

  private stopTheClock(): void {
    clearTimeout(this.deadline);
    if (this.port) this.system.roster.closePort(this.port);
    this.port = this.deadline = undefined;
  }

  private allow(seconds: number): void {
    this.deadline = setTimeout(() => void this.dismiss('NOT SIGNED ON IN TIME'), 1000 * seconds);
  }

  /** Gives the report, if there is one. */
  private async attend(line: string | undefined): Promise<readonly string[]> {
    if (line === '') return [];
    const [, number, key = ''] = SIGN_ON.exec(line ?? '') ?? [];
    if (number) return this.signOn(Number(number), key);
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
      sender: this.network,
      byOperator: false,
      text: messageText(text),
      wantsReply,
    });
  }

  private async signOn(number: number, key: string): Promise<readonly string[]> {
    const { authenticator } = this.system;
    this.resumable = undefined;
    const attempt = { network: this.network, number: isAccountNumber(number) ? number : 0, key };
    const found = await authenticator.check({ ...attempt, abandoned: () => this.gone });
    if (this.gone) return [];
    if (found === 'busy') return this.refuse('TOO MANY ARE SIGNING ON; TRY AGAIN');
    // What is not a number in the system may be a key typed in the wrong place, so it is not logged.
    if (found === 'unknown') return this.refuse('NUMBER NOT IN SYSTEM');

    return this.admit(found, false);
  }

  /** The key was checked a while ago, and may have been changed since. */
  private async resume({ number, keyHash }: Account): Promise<readonly string[]> {
    this.resumable = undefined;
    await this.system.roster.sessionOf(number)?.leaving;
    const account = await this.system.systemStore.account(number);
    if (!account || account.keyHash !== keyHash) return this.refuse('NUMBER NOT IN SYSTEM');
    return this.admit(account, true);
  }

  private async admit(found: Account, takesOver: boolean): Promise<readonly string[]> {
    const { roster, systemStore } = this.system;
    const { number, locked } = found;
    // A user whose line has just dropped is back before their CONTINUE is saved.
    while (roster.sessionOf(number)?.leaving) await roster.sessionOf(number)?.leaving;
    if (this.gone) return [];
    const session = roster.sessionOf(number);
    if (locked && (takesOver || !session)) return this.refuse('NUMBER LOCKED OUT', number);
    if (session && takesOver) {
      this.attach(session).moveTo(this);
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
    if (this.gone) return [];
    // A port that was lent is given back first, so that the session can have it.
    this.stopTheClock();
    this.attach(new Session(this.system, this, account)).begin(greeting, setAside);
    return [];
  }

  private attach(session: Session): Session {
    this.stopTheClock();
    this.resumable = undefined;
    return (this.session = session);
  }

  released(hold: boolean): void {
    this.session = undefined;
    if (!hold || this.gone) return this.terminal.close();
    this.allow(Math.min(HOLD_SECONDS, this.rules.signOnSeconds));
    this.ready();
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
