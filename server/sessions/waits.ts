// What a session waits for at each kind of pause, and how that wait is ended early.
import { AplError } from '../../interpreter/errors/errors.ts';
import type { Answer, Pause, Reply } from '../../interpreter/host/pause.ts';
import type { Session } from './session.ts';

export type Waited = Extract<Pause, { kind: 'delay' | 'lock' | 'command' }>;

/** Ends a wait. True if it was called off, and so will not be answered. */
export type Cancel = () => boolean;

/** A timer can be no longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** `done` may be called before this returns. */
export function beginWait(pause: Waited, session: Session, done: (answer: Answer) => void): Cancel {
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

export function delay(milliseconds: number, done: () => void): Cancel {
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
