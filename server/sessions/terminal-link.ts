// A session's link to its terminal, which )RESUME may swap for another. It passes the job's output on, and keeps
// the settings that a new terminal would need.
import type { JobOutput } from '../scheduler/owner.ts';
import type { Terminal, TerminalSettings } from '../terminals/interfaces/terminal.ts';
import type { Output } from '../worker/protocol.ts';
import type { Port } from './port.ts';

/** Whoever lends a session its terminal: a Connection, or the local console. */
export interface TerminalOwner {
  readonly terminal: Terminal;
  /** The session has ended, or has moved to another terminal. `hold` is for )OFF HOLD. */
  released(hold: boolean): void;
}

export class TerminalLink implements JobOutput {
  /** )SPEED, in baud, or 0 for no pacing. */
  private baud = 0;
  /** As the interpreter last set them. */
  private settings: Partial<TerminalSettings> = {};
  private muted = false;

  constructor(
    private owner: TerminalOwner,
    private readonly port: Port,
  ) {}

  get terminal(): Terminal {
    return this.owner.terminal;
  }

  get congested(): boolean {
    return !this.muted && this.terminal.congested;
  }

  get speed(): number {
    return this.baud;
  }

  set speed(speed: number) {
    this.baud = speed;
    this.terminal.configure({ speed });
  }

  print(output: Output): void {
    if (this.muted) return;
    for (const item of output) {
      if (typeof item === 'string') this.terminal.print(item);
      else {
        const { acceptsMessages, ...settings } = item;
        this.port.acceptsMessages = acceptsMessages;
        this.terminal.configure((this.settings = settings));
      }
    }
  }

  notify(message: string): void {
    this.terminal.announce(message);
  }

  /** Drops the job's output from now on, so that a session that is ending never waits for its terminal. */
  mute(): void {
    this.muted = true;
  }

  /** Hangs up on the terminal that it has, and sets the new one up in the same way. */
  moveTo(owner: TerminalOwner): void {
    const old = this.owner;
    old.terminal.cancelRead();
    old.terminal.announce('THIS SESSION HAS BEEN RESUMED AT ANOTHER TERMINAL');
    [this.owner, this.port.terminal] = [owner, owner.terminal];
    old.released(false);
    this.terminal.configure({ ...this.settings, speed: this.baud });
  }

  release(hold: boolean): void {
    this.owner.released(hold);
  }
}
