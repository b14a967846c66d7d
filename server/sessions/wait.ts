// What a session is waiting for while its job is paused: the keyboard, a delay, a lock or a command's reply.
import { AplError } from '../../interpreter/errors/errors.ts';
import type { Answer, Pause, Reply } from '../../interpreter/host/pause.ts';
import type { Session } from './session.ts';

/** The pauses that the server answers, and not the user. */
type ServerPause = Extract<Pause, { kind: 'delay' | 'lock' | 'command' }>;

/** Ends a wait. True if it was called off, and so will not be answered. */
type Cancel = () => boolean;

/** The longest time that Node's timers accept. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Wait {
  /** Undefined while the job is computing. */
  pause: Pause | undefined;
  private cancel: Cancel | undefined;

  /** `answer` is given the outcome of each wait that runs its course. */
  constructor(
    private readonly session: Session,
    private readonly answer: (answer: Answer) => void,
  ) {}

  get atKeyboard(): boolean {
    return this.pause?.kind === 'keyboard';
  }

  /** False where the answer came at once, so that there is nothing left to wait for. */
  begin(pause: Pause): boolean {
    this.pause = pause;
    if (pause.kind !== 'delay' && pause.kind !== 'lock' && pause.kind !== 'command') return true;
    const cancel = start(pause, this.session, (answer) => this.pause === pause && this.answer(answer));
    if (this.pause !== pause) return false;
    this.cancel = cancel;
    return true;
  }

  /** The pause has been answered. */
  end(): void {
    this.pause = this.cancel = undefined;
  }

  /** For an ATTN. True if the wait was called off, and the caller must then answer the pause. */
  interrupt(): boolean {
    return this.cancel?.() ?? false;
  }

  /** Calls the wait off, and ignores any answer that still comes. */
  abandon(): void {
    const { cancel } = this;
    this.end();
    cancel?.();
  }
}

/** `done` may be called before this returns. */
function start(pause: ServerPause, session: Session, done: (answer: Answer) => void): Cancel {
  if (pause.kind === 'delay') return delay(pause.milliseconds, () => done({ kind: 'reply' }));
  if (pause.kind === 'lock') {
    const { locks } = session.system;
    locks.request(session.id, pause.request, (code) => done({ kind: 'reply', code }));
    return () => locks.cancel(session.id);
  }
  void replyTo(pause, session).then(done);
  // A command is never left half done. The only one that waits for long is a message, for its reply.
  return () => {
    session.port.stopWaiting();
    return false;
  };
}

function delay(milliseconds: number, done: () => void): Cancel {
  const end = performance.now() + milliseconds;
  let timer: NodeJS.Timeout | undefined;
  // A timer may also come a little early.
  const check = (): void => {
    const left = end - performance.now();
    if (left > 0) timer = setTimeout(check, Math.min(Math.ceil(left), LONGEST_TIMER_MS));
    else done();
  };
  check();
  return () => {
    clearTimeout(timer);
    return true;
  };
}

async function replyTo(
  { name, argument }: Extract<Pause, { kind: 'command' }>,
  session: Session,
): Promise<Reply> {
  try {
    return { kind: 'reply', lines: (await session.system.commands[name](argument, session)) ?? [] };
  } catch (error) {
    if (error instanceof AplError) return { kind: 'refusal', error: error.kind, detail: error.detail };
    session.system.log.error({ error, command: name }, 'a command failed');
    return { kind: 'refusal', error: 'SYSTEM' };
  }
}
