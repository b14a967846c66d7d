// One connection, from its banner until it hangs up. Once it has signed on, its session hears the terminal.
import { type Account, GUEST, isAccountNumber } from '../../accounts/account.ts';
import { INDENT } from '../../interpreter/display/printer.ts';
import { AplError } from '../../interpreter/errors.ts';
import { VERSION } from '../installation.ts';
import type { System } from '../system.ts';
import type { Entry, Terminal, TerminalListener } from '../terminals/terminal.ts';
import { messageText } from './messages.ts';
import type { Port } from './port.ts';
import { Session } from './session.ts';

export interface CallerRules {
  /** Settles the kind of terminal without asking. */
  readonly terminal: string | undefined;
  readonly guests: number;
  readonly signOnSeconds: number;
}

/** How long APL\360 kept the line after )OFF HOLD. */
const HOLD_SECONDS = 60;

const SIGN_ON = /^\)\s*(\d+)\s*(?::\s*(\S*))?$/;
const AS_GUEST = /^\)\s*GUEST?$/i;
const TO_OPERATOR = /^\)\s*OPR(N?)\s+(.+)$/is;

const bannerFor = ({ guests }: CallerRules): string =>
  `Typeball ${VERSION}, an APL timesharing system\nSign on with )number:key${guests > 0 ? ', or with )GUEST' : ''}\n`;

export class Caller implements TerminalListener {
  private session: Session | undefined;
  /** Lent to a caller who writes to the operator, so that there is somewhere to reply to. */
  private port: Port | undefined;
  private deadline: NodeJS.Timeout | undefined;
  /** A line is being seen to, and the keyboard is locked. */
  private attending = false;
  private gone = false;

  constructor(
    private readonly system: System,
    private readonly rules: CallerRules,
    private readonly terminal: Terminal,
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
    const [, noReply, text] = TO_OPERATOR.exec(line ?? '') ?? [];
    if (text) return this.writeToOperator(text, noReply === '');
    if (!AS_GUEST.test(line ?? '') || this.rules.guests === 0) return ['INCORRECT SIGN-ON'];
    const greeting = await this.system.office.greeting();
    if (this.system.roster.guests >= this.rules.guests)
      return this.refuse('NO ROOM FOR ANOTHER GUEST', GUEST.number);
    return this.begin(GUEST, greeting);
  }

  private writeToOperator(text: string, wantsReply: boolean): Promise<string[]> {
    const { roster, messages } = this.system;
    const from = (this.port ??= roster.openPort(this.terminal));
    return messages.fromStranger({
      from,
      sender: this.network,
      byOperator: false,
      text: messageText(text),
      wantsReply,
    });
  }

  private async signOn(number: number, key: string): Promise<readonly string[]> {
    const { doorman, roster, office } = this.system;
    const attempt = { network: this.network, number: isAccountNumber(number) ? number : 0, key };
    const found = await doorman.check({ ...attempt, abandoned: () => this.gone });
    if (this.gone) return [];
    if (found === 'busy') return this.refuse('TOO MANY ARE SIGNING ON; TRY AGAIN');
    // What is not a number in the system may be a key typed in the wrong place, so it is not logged.
    if (found === 'unknown') return this.refuse('NUMBER NOT IN SYSTEM');

    // A user whose line has just dropped is back before their CONTINUE is saved.
    await roster.sessionOf(number)?.leaving;
    if (roster.isInUse(number)) return this.refuse('NUMBER IN USE', number);
    if (found.locked) return this.refuse('NUMBER LOCKED OUT', number);
    roster.arriving.add(number);
    try {
      const [account, greeting] = await Promise.all([office.beginSession(number), office.greeting()]);
      return account ? this.begin(account, greeting) : this.refuse('NUMBER NOT IN SYSTEM');
    } finally {
      roster.arriving.delete(number);
    }
  }

  private begin(account: Account, greeting: string): readonly string[] {
    if (this.gone) return [];
    this.stopTheClock();
    this.session = new Session(this.system, this.terminal, account, (hold) => this.signedOff(hold));
    this.session.begin(greeting);
    return [];
  }

  private signedOff(hold: boolean): void {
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
