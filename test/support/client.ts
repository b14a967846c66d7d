// A half-duplex telnet client. It agrees to no option but BINARY, so the server does not echo, and
// marks each unlocking of the keyboard with GO AHEAD.
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { withoutReport } from './reports.ts';

const [BINARY, INTERRUPT, GO_AHEAD, WILL, WONT, DO, DONT, IAC] = [0, 244, 249, 251, 252, 253, 254, 255];

export class Client {
  socket: net.Socket;
  greeting = '';
  /** The last line of the last turn. */
  prompt = '';
  closed = false;
  /** The start of a command whose end has not come. */
  private held: Buffer = Buffer.alloc(0);
  private chunks: Buffer[] = [];
  private turns: string[] = [];
  private wake = () => {};

  constructor(port: number, localAddress?: string) {
    this.socket = net.connect({ port, host: '127.0.0.1', localAddress, noDelay: true });
    this.socket.on('data', (chunk) => this.receive(chunk));
    this.socket.on('error', () => {});
    this.socket.on('close', () => {
      this.closed = true;
      this.endTurn();
    });
  }

  /** What has been printed since the keyboard last unlocked. */
  get printed() {
    return Buffer.concat(this.chunks)
      .toString()
      .replace(/[\r\0]/g, '');
  }

  /** Whether a turn has ended that `next` has not yet taken. */
  get unlocked() {
    return this.turns.length > 0;
  }

  /** What is printed up to the next unlocking or the hang-up, without the prompt or empty lines at its ends. */
  async next() {
    await this.until(() => this.unlocked);
    const lines = this.turns.shift().split('\n');
    this.prompt = lines.pop();
    return lines.join('\n').replace(/^\s*\n|\s+$/g, '');
  }

  /** Waits for text to be printed while the keyboard is locked. */
  async sees(text: string) {
    await this.until(() => this.printed.includes(text));
  }

  /** Everything up to the hang-up. */
  async rest() {
    await this.until(() => this.closed);
    return this.turns.splice(0).join('');
  }

  type(line: string) {
    this.socket.write(`${line}\r\n`);
  }

  ask(line: string) {
    this.type(line);
    return this.next();
  }

  /** Types lines that must not give an error report. */
  async setUp(...lines: string[]) {
    for (const line of lines) withoutReport(line, await this.ask(line));
  }

  /** Gives the answer to the last. The others are set-up. */
  async askAll(...lines: string[]) {
    await this.setUp(...lines.slice(0, -1));
    return this.ask(lines.at(-1));
  }

  /** Asks again and again until the answer fits. */
  async askUntil(line: string, pattern: RegExp) {
    for (; ; await sleep(25)) {
      const answer = await this.ask(line);
      if (pattern.test(answer)) return answer;
    }
  }

  attention() {
    this.socket.write(Buffer.of(IAC, INTERRUPT));
  }

  drop() {
    this.socket.destroy();
  }

  private receive(chunk: Buffer) {
    let bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    while (bytes.length > 0) {
      const text = bytes.includes(IAC) ? bytes.indexOf(IAC) : bytes.length;
      this.chunks.push(bytes.subarray(0, text));
      bytes = bytes.subarray(text);
      const [, verb, option] = bytes.subarray(0, 3);
      const length = verb >= WILL ? 3 : 2;
      if (bytes.length < length) break;
      if (verb === GO_AHEAD) this.endTurn();
      if (verb === WILL) this.socket.write(Buffer.of(IAC, option === BINARY ? DO : DONT, option));
      if (verb === DO) this.socket.write(Buffer.of(IAC, option === BINARY ? WILL : WONT, option));
      bytes = bytes.subarray(length);
    }
    this.held = bytes;
    this.wake();
  }

  private endTurn() {
    this.turns.push(this.printed);
    this.chunks = [];
    this.wake();
  }

  private async until(isReady: () => boolean) {
    while (!isReady()) {
      if (this.closed) throw new Error(`The line is closed, after ${JSON.stringify(this.turns.join(''))}`);
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}
