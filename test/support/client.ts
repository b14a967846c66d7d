// A half-duplex telnet client. It agrees to no option but BINARY, so the server does not echo, and
// marks each unlocking of the keyboard with GO AHEAD.
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { TelnetSocket } from 'telnet-stream';

const [BINARY, INTERRUPT, GO_AHEAD] = [0, 244, 249];

export class Client {
  socket: net.Socket;
  greeting = '';
  /** The last line of the last turn. */
  prompt = '';
  closed = false;
  private telnet;
  private chunks: Buffer[] = [];
  private turns: string[] = [];
  private wake = () => {};

  constructor(port: number, localAddress?: string) {
    this.socket = net.connect({ port, host: '127.0.0.1', localAddress, noDelay: true });
    const telnet = (this.telnet = new TelnetSocket(this.socket));
    telnet.on('will', (option) => (option === BINARY ? telnet.writeDo(option) : telnet.writeDont(option)));
    telnet.on('do', (option) => (option === BINARY ? telnet.writeWill(option) : telnet.writeWont(option)));
    telnet.on('command', (command) => command === GO_AHEAD && this.endTurn());
    telnet.on('data', (chunk) => {
      this.chunks.push(chunk);
      this.wake();
    });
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

  /** Gives the answer to the last. */
  async askAll(...lines: string[]) {
    let answer = '';
    for (const line of lines) answer = await this.ask(line);
    return answer;
  }

  /** Asks again and again until the answer fits. */
  async askUntil(line: string, pattern: RegExp) {
    for (; ; await sleep(25)) {
      const answer = await this.ask(line);
      if (pattern.test(answer)) return answer;
    }
  }

  attention() {
    this.telnet.writeCommand(INTERRUPT);
  }

  drop() {
    this.socket.destroy();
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
