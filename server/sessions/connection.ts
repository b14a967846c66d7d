// One connection, from its banner until it hangs up. It passes what the terminal reports to the sign-on dialogue,
// and after that to the session.
import type { Entry, Terminal, TerminalListener } from '../terminals/interfaces/terminal.ts';
import type { Session } from './session.ts';
import { bannerFor, SignOn, type SignOnOwner, type SignOnRules } from './sign-on.ts';
import type { System } from './system.ts';

/** How long APL\360 kept the line after )OFF HOLD. */
const HOLD_SECONDS = 60;

export class Connection implements TerminalListener, SignOnOwner {
  private signOn: SignOn;
  private session: Session | undefined;
  private open = true;

  constructor(
    private readonly system: System,
    private readonly rules: SignOnRules,
    readonly terminal: Terminal,
    readonly network: string,
    private readonly onClosed: () => void,
  ) {
    this.signOn = new SignOn(system, rules, this);
    terminal.open(this, bannerFor(rules), rules.terminal);
  }

  ready(): void {
    this.signOn.prompt();
  }

  entered(entry: Entry): void {
    (this.session ?? this.signOn).entered(entry);
  }

  attention(): void {
    (this.session ?? this.signOn).attention();
  }

  drained(): void {
    this.session?.job.drained();
  }

  complete(prefix: string): Promise<readonly string[]> {
    return this.session?.job.complete(prefix) ?? Promise.resolve([]);
  }

  closed(): void {
    this.open = false;
    this.signOn.end();
    void this.session?.leave('dropped');
    this.onClosed();
  }

  signedOn(session: Session): void {
    this.session = session;
  }

  released(hold: boolean): void {
    this.session = undefined;
    if (!hold || !this.open) return this.terminal.close();
    const signOnSeconds = Math.min(HOLD_SECONDS, this.rules.signOnSeconds);
    this.signOn = new SignOn(this.system, { ...this.rules, signOnSeconds }, this);
    this.signOn.prompt();
  }

  /** Ends the connection for a shutdown. Resolves when its user's work is saved. */
  async dismiss(message: string): Promise<void> {
    if (this.session) await this.session.leave('shutdown', message);
    else this.hangUp(message);
  }

  /** Ends a connection that has no session. */
  hangUp(message: string): void {
    this.signOn.end();
    this.terminal.cancelRead();
    this.terminal.announce(message);
    this.terminal.close();
  }
}
