// Messages between ports, worded as in APL\360.
import { widthOf, withoutControls } from '../../interpreter/characters/codes.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import type { RemoteSystemStore } from '../database/thread.ts';
import { stampOf } from '../support/clock.ts';
import { type Rate, RateLimiter } from '../support/rate-limiter.ts';
import type { Port } from './port.ts';
import type { Roster } from './roster.ts';

/** Two lines of a 2741. */
const LONGEST_MESSAGE = 260;
/** The rate for each address, which is low because anyone at all can send these. */
const BEFORE_SIGN_ON: Rate = { burst: 3, every: 60_000 };

const TOO_MANY = 'TOO MANY MESSAGES; WAIT A LITTLE';

export interface Message {
  readonly from: Port;
  /** An account, or the address of a caller who has not signed on. */
  readonly sender: string;
  readonly byOperator: boolean;
  readonly text: string;
  readonly wantsReply: boolean;
}

export function messageText(typed: string): string {
  const text = withoutControls(typed).trim();
  return widthOf(text) > LONGEST_MESSAGE ? fail('MESSAGE_LENGTH') : text;
}

const lineOf = ({ from, byOperator, text, wantsReply }: Message): string =>
  `${byOperator ? 'OPR' : from.label}:${wantsReply ? 'R' : ''} ${text}`;

const lost = (reason: string): string[] => [`MESSAGE LOST: ${reason}`];

/** Sending resolves when the sender's keyboard may unlock, to the lines that are still to be printed there. */
export class Messages {
  private readonly limitersByAddress = new Map<string, RateLimiter>();

  constructor(
    private readonly roster: Roster,
    private readonly systemStore: RemoteSystemStore,
  ) {}

  /** A message to a port that nobody has comes back to its sender. */
  async toPort(message: Message, number: number): Promise<string[]> {
    const { from, byOperator } = message;
    const to = this.roster.port(number) ?? from;
    if (to === from) return [lineOf(message), 'SENT'];
    if (!byOperator) {
      if (!to.acceptsMessages && to.awaited !== from) return lost(`PORT ${to.label} REFUSES MESSAGES`);
      if (!from.sending.spend() || !to.receiving.spend()) return lost(TOO_MANY);
    }
    return this.deliver(message, [to]);
  }

  async toOperators(message: Message): Promise<string[]> {
    const { from } = message;
    const operators = this.roster.operators().map(({ port }) => port);
    const others = operators.filter((port) => port !== from);
    if (operators.length > 0 && others.length === 0) return [lineOf(message), 'SENT'];
    if (!from.sending.spend()) return lost(TOO_MANY);
    if (others.length === 0) return this.keep(message);
    const willing = others.filter((port) => port.receiving.spend());
    return willing.length > 0 ? this.deliver(message, willing) : lost(TOO_MANY);
  }

  async beforeSignOn(message: Message): Promise<string[]> {
    for (const [address, limiter] of this.limitersByAddress)
      if (limiter.full) this.limitersByAddress.delete(address);
    const limiter = this.limitersByAddress.get(message.sender) ?? new RateLimiter(BEFORE_SIGN_ON);
    this.limitersByAddress.set(message.sender, limiter);
    return limiter.spend() ? this.toOperators(message) : lost(TOO_MANY);
  }

  /** Prints what was kept for an operator, and only then forgets it. */
  async showKept({ terminal }: Port): Promise<void> {
    const mail = await this.systemStore.mail();
    for (const { sender, sentAt, text } of mail)
      terminal.announce(`KEPT ${stampOf(sentAt)} FROM ${sender}\n${text}`);
    const last = mail.at(-1);
    if (last) await this.systemStore.discardMail(last.id);
  }

  private async deliver(message: Message, recipients: readonly Port[]): Promise<string[]> {
    for (const port of recipients) port.receive(lineOf(message));
    if (!message.wantsReply) return ['SENT'];
    message.from.terminal.print('SENT\n');
    await message.from.expectReply(recipients.length === 1 ? recipients[0] : undefined);
    return [];
  }

  private async keep(message: Message): Promise<string[]> {
    const { from, sender, wantsReply } = message;
    // From now, so that an ATTN during the write is not missed.
    const replied = wantsReply ? from.expectReply(undefined) : undefined;
    if (!(await this.systemStore.keepMail({ sender, sentAt: Date.now(), text: lineOf(message) }))) {
      from.stopWaiting();
      return lost('THE OPERATOR HAS TOO MANY WAITING');
    }
    if (!replied) return ['SENT'];
    from.terminal.print('SENT\nTHE OPERATOR IS AWAY, AND WILL SEE IT LATER. CTRL-C UNLOCKS YOUR KEYBOARD.\n');
    await replied;
    return [];
  }
}
