// Parts telnet's commands from the data, with telnet-stream. Within one write that library reports
// commands ahead of the data before them, so it is fed by hand, up to one command at a time.
import { TelnetInput } from 'telnet-stream';
import { Command, Option, type Verb } from './protocol.ts';

/** A terminal's type has at most 40 characters. The rest of a longer subnegotiation is thrown away. */
const SUBNEGOTIATION_BYTES = 64;
/** A subnegotiation swallows all that is typed until it ends, so one that stays open this long is given up. */
export const SUBNEGOTIATION_MS = 2000;
/** The library keeps twice its last write, and stalls on one above its stream's buffer. */
const LONGEST_WRITE = 2048;

export interface ParserListener {
  data(bytes: Buffer): void;
  command(command: number): void;
  negotiation(verb: Verb, option: number): void;
  /** `bytes` is good only during the call. */
  subnegotiation(option: number, bytes: Buffer): void;
}

/** The library has no way to ask where it is, or to abandon a subnegotiation, but through these fields. */
type Input = TelnetInput & { state: string; option: number };
const [IN_DATA, IN_SUBNEGOTIATION] = ['TELNET_DATA', 'TELNET_SUBNEG'];

export class TelnetParser {
  private readonly input = new TelnetInput({ bufferSize: SUBNEGOTIATION_BYTES }) as Input;
  private previous = 0;
  private openedAt: number | undefined;
  private errorCount = 0;

  constructor(private readonly listener: ParserListener) {
    const { input } = this;
    input.on('command', (command: number) => listener.command(command));
    input.on('sub', (option: number, bytes: Buffer) => listener.subnegotiation(option, bytes));
    input.on('error', () => this.errorCount++);
    for (const verb of ['will', 'wont', 'do', 'dont'] as const) {
      input.on(verb, (option: number) => listener.negotiation(verb, option));
    }
  }

  feed(bytes: Buffer): void {
    if (this.openedAt !== undefined && Date.now() - this.openedAt > SUBNEGOTIATION_MS)
      this.abandonSubnegotiation();
    // Nearly every packet has no command, and is spared the library's streams.
    if (this.input.state === IN_DATA && !bytes.includes(Command.IAC)) return this.listener.data(bytes);
    for (let from = 0; from < bytes.length;) {
      const piece = this.nextPiece(bytes.subarray(from, from + LONGEST_WRITE));
      this.write(piece);
      from += piece.length;
    }
  }

  /** A run of plain bytes, or else one byte. */
  private nextPiece(bytes: Buffer): Buffer {
    const { state } = this.input;
    const plain = state === IN_DATA || (state === IN_SUBNEGOTIATION && this.previous !== Command.IAC);
    const command = plain ? bytes.indexOf(Command.IAC) : 1;
    return command < 0 ? bytes : bytes.subarray(0, Math.max(command, 1));
  }

  private write(piece: Buffer): void {
    const { input, previous, errorCount } = this;
    this.previous = piece[piece.length - 1];
    input.write(piece);
    const data = input.read() as Buffer | null;
    if (data) this.listener.data(data);

    if (!input.state.startsWith(IN_SUBNEGOTIATION)) return void (this.openedAt = undefined);
    if (this.openedAt === undefined) [this.openedAt, this.errorCount] = [Date.now(), 0];
    if (previous !== Command.IAC) return;
    // Some clients do not double a size of 255, which is one stray IAC. Any other means that the end was lost.
    const strays = input.option === Option.NAWS ? 1 : 0;
    const broken = this.errorCount > errorCount && this.errorCount > strays;
    if (broken || piece[0] === Command.SE) this.abandonSubnegotiation();
  }

  private abandonSubnegotiation(): void {
    this.input.state = IN_DATA;
    this.openedAt = undefined;
  }
}
