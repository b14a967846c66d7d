// A numbered port: where messages come from and go to.
import { portLabel } from '../../interpreter/dialects/replies.ts';
import { type Rate, RateLimiter } from '../support/rate-limiter.ts';
import type { Terminal } from '../terminals/interfaces/terminal.ts';

/** Rates of messages, ample for any conversation. The second keeps a crowd of senders from burying one terminal. */
const SENDING: Rate = { burst: 20, every: 2000 };
const RECEIVING: Rate = { burst: 40, every: 1000 };

export class Port {
  /** Set by ⎕GAG. */
  acceptsMessages = true;
  readonly sending = new RateLimiter(SENDING);
  readonly receiving = new RateLimiter(RECEIVING);
  /** Whom it has asked for a reply, while its keyboard is locked for one. */
  awaited: Port | undefined;
  private replied: (() => void) | undefined;

  constructor(
    readonly number: number,
    public terminal: Terminal,
  ) {}

  get label(): string {
    return portLabel(this.number);
  }

  /** Resolves at the next message, or at `stopWaiting`. */
  expectReply(from: Port | undefined): Promise<void> {
    this.awaited = from;
    return new Promise((resolve) => (this.replied = resolve));
  }

  stopWaiting(): void {
    this.replied?.();
    this.replied = this.awaited = undefined;
  }

  receive(message: string): void {
    this.terminal.announce(message);
    this.stopWaiting();
  }
}
