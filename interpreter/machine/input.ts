// The machine's waiting for typed lines and for the server's replies. To wait, it unwinds; the line or
// instruction that asked is then run again from its start, and is given the answers so far in order.
import { fail } from '../errors/errors.ts';
import type { Answer, Entry, KeyboardRequest, Pause } from '../host/pause.ts';
import { LOCK_CODES } from '../host/storage.ts';
import type { Question } from './context.ts';
import type { Machine } from './machine.ts';
import { INPUT_ENDED } from './unwinding.ts';

type Purpose = Extract<Pause, { kind: 'keyboard' }>['purpose'];

export class Input {
  /** How many of the session's answers have been taken in this run. */
  private answered = 0;

  constructor(private readonly machine: Machine) {}

  /** Goes back to the first answer, since the line or instruction that asked is about to run again. */
  replayAnswers(): void {
    this.answered = 0;
  }

  /** Discards the answers, once the line or instruction that asked has ended or failed. */
  forgetAnswers(): void {
    const { answers } = this.machine.session;
    if (this.answered < answers.length) this.undoUnusedAnswer(answers[answers.length - 1]);
    if (answers.length > 0) this.machine.session.answers = [];
    this.answered = 0;
  }

  /**
   * Undoes an answer that was never taken, as when an instruction fails on being run again. Locks that were
   * granted are given back, since no channel knows of them, and an ATTN is kept for the next line.
   */
  private undoUnusedAnswer(answer: Answer): void {
    const { pause } = this.machine.session;
    if (answer.kind === 'attention') this.machine.deferredSignal = 'attention';
    const isDone = answer.kind === 'reply' && answer.code === LOCK_CODES.done;
    if (isDone && pause?.kind === 'lock' && pause.request.action === 'enqueue')
      this.machine.host.storage.unlock(pause.request.locks);
  }

  ask(question: Question): { readonly lines?: readonly string[]; readonly code?: number } {
    const answer = this.nextAnswer() ?? this.answerAtOnce(question) ?? this.machine.pause(question);
    if (answer.kind === 'refusal') fail(answer.error, answer.detail);
    if (answer.kind === 'attention' && question.kind !== 'command') fail('ATTENTION');
    return answer.kind === 'reply' ? answer : {};
  }

  confirm(prompt: string): boolean {
    this.machine.output.terminal.freshLine();
    const answer =
      this.nextAnswer() ?? this.machine.pause({ kind: 'keyboard', request: { prompt }, purpose: 'input' });
    // The asker remembers it, and will not ask again if it is run again.
    this.machine.session.answers.splice(--this.answered, 1);
    if (answer.kind === 'attention') fail('ATTENTION');
    return answer.kind === 'line' && /^\s*Y(ES)?\s*$/i.test(answer.text);
  }

  sleep(milliseconds: number): void {
    const { session } = this.machine;
    const isOver = this.answered === 0 && session.pause?.kind === 'delay';
    const answer = isOver ? session.answers.at(0) : undefined;
    [session.answers, this.answered] = [[], 0];
    if (!answer) this.machine.pause({ kind: 'delay', milliseconds });
    if (answer?.kind === 'attention') fail('ATTENTION');
  }

  /** Gets a line from the keyboard, ⌶APL or )INPUT. Gives undefined for ATTN. */
  prompt(request: KeyboardRequest, purpose: Purpose): Entry | undefined {
    const answer =
      this.nextAnswer() ??
      this.lineFromCallerOrFile(request.prompt) ??
      this.machine.pause({ kind: 'keyboard', request, purpose });
    return answer.kind === 'line' || answer.kind === 'escape' ? answer : undefined;
  }

  private nextAnswer(): Answer | undefined {
    const { answers } = this.machine.session;
    return this.answered < answers.length ? answers[this.answered++] : undefined;
  }

  /**
   * Answers a lock request without a pause, if the host can. The answer is kept like any other, in case the
   * instruction pauses later and runs again.
   */
  private answerAtOnce(question: Question): Answer | undefined {
    if (question.kind !== 'lock') return undefined;
    // A pause gives up the automatic locks. So it is avoided where it can be, but it may also undo a deadlock.
    const isHolding = this.machine.files.holds.size > 0;
    const code = this.machine.host.attemptLock?.(question.request, isHolding);
    if (code === undefined || (isHolding && code === LOCK_CODES.deadlock)) return undefined;
    this.machine.session.answers.push({ kind: 'reply', code });
    return this.nextAnswer();
  }

  private lineFromCallerOrFile(prompt: string): Answer | undefined {
    const { callerAsTerminal, session } = this.machine;
    const text = callerAsTerminal
      ? callerAsTerminal.input?.pop()
      : this.machine.vocabulary.files.redirectedLine(this.machine);
    if (text === undefined && callerAsTerminal) throw INPUT_ENDED;
    if (text === undefined) return undefined;
    session.inputColumn = this.machine.printer.column;
    if (!callerAsTerminal && session.files.output) {
      this.machine.vocabulary.files.echoTyped(prompt, text, this.machine);
      this.machine.printer.column = 0;
    }
    session.answers.push({ kind: 'line', text, fed: true });
    return this.nextAnswer();
  }
}
