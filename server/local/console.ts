// A session on the process's own terminal. It is the whole system with one line and no disk, so the line
// editor, ATTN and everything else behave as they do over telnet.
import pino from 'pino';
import { MEGABYTE } from '../../accounts/account.ts';
import { assemble } from '../service/assemble.ts';
import { Session } from '../sessions/session.ts';
import { type Line, type LineListener, plausibleWidth } from '../terminals/interfaces/line.ts';
import { LineTerminal } from '../terminals/line-terminal.ts';
import { LOCAL_USER } from './user.ts';

const CAPACITY = {
  threads: 1,
  maxThreads: 2,
  threadHeap: 4096,
  maxSignOns: 1,
  maxCore: LOCAL_USER.memory / MEGABYTE,
};

const NOTICE = 'This session is local: what you save lasts only until )OFF or Ctrl-D.';

const CTRL_D = 0x04;
/** Return, line feed, Ctrl-C and Ctrl-U. */
const LINE_ENDS = [0x0d, 0x0a, 0x03, 0x15];

class ConsoleLine implements Line {
  readonly address = 'console';
  readonly echoes = true;
  readonly terminalType = process.env.TERM?.toUpperCase();
  /** Node writes to a terminal synchronously. */
  readonly blocked = false;
  private listener: LineListener | undefined;
  private atLineStart = true;

  get width(): number | undefined {
    return plausibleWidth(process.stdout.columns);
  }

  listen(listener: LineListener): void {
    this.listener = listener;
    process.stdin
      .setRawMode(true)
      .on('data', (bytes: Buffer) => this.received(bytes))
      .on('end', () => listener.ended());
  }

  /** As in any other program, Ctrl-D on an empty line is the end of input. */
  private received(bytes: Buffer): void {
    if (this.atLineStart && bytes[0] === CTRL_D) return this.listener?.ended();
    this.atLineStart = LINE_ENDS.includes(bytes[bytes.length - 1]);
    this.listener?.received(bytes);
  }

  send(text: string): void {
    process.stdout.write(text);
  }

  pause(): void {
    process.stdin.pause();
  }

  resume(): void {
    process.stdin.resume();
  }

  close(): void {
    process.stdin.setRawMode(false);
    process.stdout.write('\n');
    queueMicrotask(() => this.listener?.closed());
  }
}

/** Resolves at sign-off. */
export async function runConsole(dialect: string, designator = 'UTF8'): Promise<void> {
  const system = assemble(CAPACITY, pino({ level: 'fatal' }), () => {});
  const { account: number, name, memory } = LOCAL_USER;
  await system.systemStore.addAccounts([{ number, name, memory, dialect, keyHash: null, bytes: memory }]);
  const account = await system.systemStore.account(number);
  if (!account) throw new Error('The local account was not made.');

  const terminal = new LineTerminal(new ConsoleLine());
  const session = new Session(system, { terminal, released: () => terminal.close() }, account);
  return new Promise((closed) => {
    terminal.open(
      {
        ready: () => session.begin(''),
        entered: (entry) => session.entered(entry),
        attention: () => session.attention(),
        drained: () => session.job.drained(),
        complete: (prefix) => session.job.complete(prefix),
        closed,
      },
      NOTICE,
      designator,
    );
  });
}
