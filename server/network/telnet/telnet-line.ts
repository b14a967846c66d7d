// Telnet over a socket. Everything is offered and nothing is waited for, so a client that says nothing works.
import { type Line, type LineListener, plausibleWidth } from '../../terminals/interfaces/line.ts';
import { kindNamed } from '../../terminals/kinds/kinds.ts';
import { FlowControl } from './flow-control.ts';
import { OptionStates } from './options.ts';
import { TelnetParser } from './parser.ts';
import { Command, Option, TerminalType, type Verb } from './protocol.ts';
import type { SocketLine } from './socket-line.ts';
import { SynchFilter } from './synch.ts';

const { IAC, WILL, WONT, DO, DONT, SB, SE } = Command;
const GO_AHEAD = Buffer.of(IAC, Command.GA);

/** Commands that stand for a key: DELETE and Ctrl-U. */
const KEYS = new Map<number, number>([
  [Command.EC, 0x7f],
  [Command.EL, 0x15],
]);

export class TelnetLine implements Line {
  width: number | undefined;
  terminalType: string | undefined;
  private readonly ours = new OptionStates((agree, option) => this.sendCommand(agree ? WILL : WONT, option));
  private readonly theirs = new OptionStates(
    (agree, option) => this.sendCommand(agree ? DO : DONT, option),
    [Option.SGA],
  );
  private readonly flow = new FlowControl(
    () => this.sendCommand(DO, Option.TIMING_MARK),
    () => this.listener?.unblocked(),
  );
  private readonly synch = new SynchFilter();
  private listener: LineListener | undefined;

  constructor(private readonly socket: SocketLine) {}

  get address(): string {
    return this.socket.address;
  }

  get echoes(): boolean {
    return this.ours.is(Option.ECHO, 'on');
  }

  get blocked(): boolean {
    return this.socket.blocked || this.flow.blocked;
  }

  listen(listener: LineListener): void {
    this.listener = listener;
    const parser = new TelnetParser({
      data: (bytes) => listener.received(this.synch.filter(bytes)),
      command: (command) => this.command(command),
      negotiation: (verb, option) => this.negotiation(verb, option),
      subnegotiation: (option, bytes) => this.subnegotiation(option, bytes),
    });
    this.socket.listen({ ...listener, received: (bytes) => parser.feed(bytes) });
    for (const option of [Option.ECHO, Option.SGA, Option.BINARY]) this.ours.ask(option);
    for (const option of [Option.BINARY, Option.TTYPE, Option.NAWS]) this.theirs.ask(option);
  }

  private command(command: number): void {
    const key = KEYS.get(command);
    if (key !== undefined) this.listener?.received(Buffer.of(key));
    else if (command === Command.IP || command === Command.BRK) this.listener?.attention();
    else if (command === Command.AO) this.listener?.abortOutput();
    else if (command === Command.AYT) this.listener?.areYouThere();
    // No command: a Synch whose urgent byte was the DM, as PuTTY's is, has left its IAC before a key.
    else if (command < Command.EOF) this.listener?.received(Buffer.of(command));
  }

  private negotiation(verb: Verb, option: number): void {
    if (option === Option.TIMING_MARK) {
      // After an interrupt, a client throws output away until its mark is answered.
      if (verb === 'do') this.sendCommand(WILL, option);
      else if (verb !== 'dont') this.flow.answered();
    } else if (verb === 'do' || verb === 'dont') this.ours.received(verb === 'do', option);
    else {
      const offersType = verb === 'will' && option === Option.TTYPE && !this.theirs.is(option, 'on');
      this.theirs.received(verb === 'will', option);
      if (offersType) this.sendCommand(SB, Option.TTYPE, TerminalType.SEND, IAC, SE);
    }
  }

  private subnegotiation(option: number, bytes: Buffer): void {
    if (option === Option.NAWS && bytes.length >= 4) this.width = plausibleWidth(bytes.readUInt16BE(0));
    if (option === Option.TTYPE && bytes[0] === TerminalType.IS) {
      this.terminalType = bytes.toString('latin1', 1).toUpperCase();
    }
  }

  private sendCommand(...command: number[]): void {
    this.socket.answer(Buffer.of(IAC, ...command));
  }

  /** UTF-8 has no byte 255, so there is never an IAC to double. */
  send(text: string, goAhead: boolean): void {
    const data = this.ours.is(Option.BINARY, 'off') ? text.replace(/\r(?!\n)/g, '\r\0') : text;
    const marked = goAhead && !this.ours.is(Option.SGA, 'on');
    this.socket.write(marked ? Buffer.concat([Buffer.from(data), GO_AHEAD]) : data);
    if (this.echoes) this.flow.sent(text.length);
  }

  showKind(designator: string): void {
    this.synch.setCode(kindNamed(designator)?.display === 'screen');
  }

  probe(): void {
    if (!this.socket.blocked) this.sendCommand(Command.NOP);
  }

  pause(): void {
    this.socket.pause();
  }

  resume(): void {
    this.socket.resume();
  }

  close(): void {
    this.socket.close();
  }
}
