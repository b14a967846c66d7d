// A real socket with a telnet client at one end and, at the other, a terminal whose session is the test.
import { once } from 'node:events';
import net from 'node:net';
import headless from '@xterm/headless';
import { onTestFinished, vi } from 'vitest';
import { createTelnetServer } from '../../server/network/telnet/listener.ts';
import { Command, Option } from '../../server/network/telnet/protocol.ts';
import type { Entry, KeyboardRequest, Terminal } from '../../server/terminals/interfaces/terminal.ts';

export const { IAC, WILL, WONT, DO, DONT, SB, SE, IP, GA } = Command;
export const [UP, DOWN, RIGHT, LEFT] = ['A', 'B', 'C', 'D'].map((letter) => `\x1b[${letter}`);
export const PROMPT = '      ';

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 2 });

/** Records what a session would hear. */
export class Session {
  entries: Entry[] = [];
  heard: string[] = [];
  names: string[] = [];
  onEntry = () => {};

  constructor(public terminal: Terminal) {}

  ready = () => void this.heard.push('ready');
  attention = () => void this.heard.push('attention');
  drained = () => void this.heard.push('drained');
  closed = () => void this.heard.push('closed');
  complete = async (prefix) => this.names.filter((name) => name.startsWith(prefix));
  entered = (entry) => {
    this.entries.push(entry);
    this.onEntry();
  };

  async hears(event) {
    await until(() => {
      if (!this.heard.includes(event)) throw new Error(`no ${event} among ${this.heard}`);
    });
  }

  async nextEntry() {
    await until(() => {
      if (this.entries.length === 0) throw new Error('no entry');
    });
    return this.entries.shift();
  }
}

interface Dialling {
  /** Absent, `terminal..` is asked. */
  designator?: string;
  echo?: boolean;
  width?: number;
  type?: string;
  raw?: boolean;
}

export class Call {
  /** Each of the server's commands, as its bytes after IAC joined by blanks. */
  commands: string[] = [];
  answersMarks = false;
  private data: number[] = [];
  private command: number[] | undefined;
  private shown = 0;
  private xterm;

  constructor(
    public socket: net.Socket,
    public session: Session,
    width = 80,
  ) {
    this.xterm = new headless.Terminal({ cols: width, rows: 40, allowProposedApi: true });
    socket.on('data', (bytes) => bytes.forEach((byte) => this.take(byte))).on('error', () => {});
  }

  private take(byte) {
    if (!this.command) return void (byte === IAC ? (this.command = []) : this.data.push(byte));
    const length = this.command.push(byte);
    const [verb] = this.command;
    if (verb === SB ? byte !== SE : verb >= WILL && length < 2) return;
    if (verb === DO && byte === Option.TIMING_MARK && this.answersMarks) this.send([IAC, WILL, byte]);
    this.commands.push(this.command.join(' '));
    this.command = undefined;
  }

  get terminal() {
    return this.session.terminal;
  }

  get received() {
    return Buffer.from(this.data).toString();
  }

  count(...command: number[]) {
    return this.commands.filter((seen) => seen === command.join(' ')).length;
  }

  send(keys: string | number[] | Uint8Array) {
    this.socket.write(Buffer.from(keys as string));
  }

  /** Two round trips: the first has the server read all that was sent, and the second has its output arrive. */
  async settle(trips = 2) {
    for (let trip = 0; trip < trips; trip++) {
      const answered = this.count(WILL, Option.TIMING_MARK);
      this.send([IAC, DO, Option.TIMING_MARK]);
      while (this.count(WILL, Option.TIMING_MARK) === answered) await once(this.socket, 'data');
    }
  }

  /** Sends `size` bytes to a packet. */
  async trickle(keys: string | number[] | Uint8Array, size: number) {
    const bytes = Buffer.from(keys as string);
    for (let at = 0; at < bytes.length; at += size) {
      this.send(bytes.subarray(at, at + size));
      await new Promise(setImmediate);
      await new Promise(setImmediate);
    }
  }

  /** What has arrived since the last time. */
  async printed() {
    await this.settle();
    this.shown = 0;
    return Buffer.from(this.data.splice(0)).toString();
  }

  async enter(keys: string | number[], request: Partial<KeyboardRequest> = {}) {
    this.terminal.read({ prompt: PROMPT, ...request });
    this.send(keys);
    return this.session.nextEntry();
  }

  async line(keys: string | number[], request: Partial<KeyboardRequest> = {}) {
    const entry = await this.enter(keys, request);
    return entry.kind === 'line' ? entry.text : entry;
  }

  /** The rows of a screen that has been sent everything, with `█` put in at the cursor. */
  async screen() {
    await this.settle();
    await new Promise((done) => this.xterm.write(Uint8Array.from(this.data.slice(this.shown)), done));
    this.shown = this.data.length;
    const buffer = this.xterm.buffer.active;
    const rows = Array.from({ length: buffer.length }, (_, y) => {
      const row = buffer.getLine(y);
      if (y !== buffer.baseY + buffer.cursorY) return row.translateToString().trimEnd();
      const [left, right] = [
        row.translateToString(false, 0, buffer.cursorX),
        row.translateToString(false, buffer.cursorX),
      ];
      return `${left}█${right}`.trimEnd();
    });
    return rows.join('\n').trimEnd().split('\n');
  }
}

export async function dial({ designator, echo, width, type, raw }: Dialling = {}) {
  const accepted = new Promise<Terminal>((accept) => {
    const server = createTelnetServer({ raw }, accept).listen(0, '127.0.0.1', () => {
      socket.connect((server.address() as net.AddressInfo).port, '127.0.0.1').setNoDelay();
    });
    onTestFinished(() => {
      socket.destroy();
      server.close();
    });
  });
  const socket = new net.Socket();
  const session = new Session(await accepted);
  const call = new Call(socket, session, width);
  if (echo) call.send([IAC, DO, Option.ECHO]);
  if (width) call.send([IAC, WILL, Option.NAWS, IAC, SB, Option.NAWS, 0, width, 0, 24, IAC, SE]);
  if (type) call.send([IAC, WILL, Option.TTYPE, IAC, SB, Option.TTYPE, 0, ...Buffer.from(type), IAC, SE]);
  session.terminal.open(session, '', designator);
  if (!raw) await call.settle();
  // The 2741 begins with a hint, which has its own test.
  if (designator === '2741') await call.printed();
  return call;
}
