// One user's machine: its workspace and session, and its ways of printing and of waiting.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import { Printer } from '../display/printer.ts';
import { fail } from '../errors/errors.ts';
import type { Host, Signal } from '../host/host.ts';
import type { Answer, Entry, KeyboardRequest, Pause } from '../host/pause.ts';
import { LOCK_CODES } from '../host/storage.ts';
import type { Value } from '../values/array.ts';
import type { Context, Question } from './context.ts';
import type { Language } from './language.ts';
import { Memory } from './memory.ts';
import type { FileState } from './open-files.ts';
import type { Script } from './program.ts';
import type { ActiveState, Session } from './session.ts';
import type { Vocabulary } from './vocabulary.ts';
import type { Workspace } from './workspace.ts';

/** A workspace that waits while another runs for it. */
export interface WaitingWorkspace {
  readonly workspace: Workspace;
  readonly active: ActiveState;
  readonly column: number;
  /** What ⌶APL has yet to type, last line first. A )CALL has the keyboard. */
  readonly input: string[] | undefined;
  readonly inputBytes: number;
  output: string;
}

/** Thrown to leave what the machine is doing. Each is made once, since nobody reads its stack. */
export class Unwinding extends Error {}
export const PAUSED = new Unwinding('the machine waits for an answer');
export const INPUT_ENDED = new Unwinding('⌶APL has no more lines');
export const ESCAPED = new Unwinding('the user escaped from input');
const DISPLAY_STOPPED = new Unwinding('ATTN stopped a display');

const LINES_AT_ONCE = 100;

type Purpose = Extract<Pause, { kind: 'keyboard' }>['purpose'];

export class Machine implements Context {
  readonly memory = new Memory(this);
  readonly callers: WaitingWorkspace[] = [];
  /** Executed text is compiled once. */
  readonly scripts = new Map<string, Script>();
  private readonly terminal = new Printer((text) => this.emit(text));
  printer = this.terminal;
  /** Taken from the host in the middle of a line, and due at the start of the next. */
  deferred: Signal | undefined = undefined;
  /** The last ∊ that reported an error, to keep a runaway one from reporting at every level. */
  lastUnquoted: { readonly text: string; readonly depth: number } | undefined = undefined;
  private answered = 0;
  private displaying = false;

  constructor(
    readonly host: Host,
    readonly vocabulary: Vocabulary,
    readonly session: Session,
    public workspace: Workspace,
  ) {}

  get settings(): WorkspaceSettings {
    return this.workspace.settings;
  }

  get language(): Language {
    return this.vocabulary.languages[this.settings.dialect.language];
  }

  get files(): FileState {
    return this.session.files;
  }

  get typed(): boolean {
    const { answers, inMonitor } = this.session;
    const line = answers.at(0);
    return line?.kind === 'line' && !line.fed && (inMonitor || !this.workspace.running);
  }

  get stranger(): number | undefined {
    return this.workspace.stranger;
  }

  get consents(): Set<string> {
    return this.session.active.consents;
  }

  /** The innermost ⌶APL, which stands in for the terminal. */
  get feeder(): WaitingWorkspace | undefined {
    return this.callers.findLast((caller) => caller.input);
  }

  activate(workspace: Workspace): void {
    this.workspace = workspace;
    this.scripts.clear();
    this.memory.reset();
    this.sendPreferences();
  }

  sendPreferences(): void {
    const { tabs, editor, acceptsMessages } = this.session;
    this.host.prefer({ mode: this.settings.mode, tabs, multicsErase: editor === 'MULTICS', acceptsMessages });
  }

  show(values: readonly Value[], bare = false): void {
    this.display(() => this.printer.show(values, this.settings, bare));
  }

  /** A report that may be long. */
  list(lines: readonly string[]): void {
    this.display(() => {
      for (let at = 0; at < lines.length; at += LINES_AT_ONCE) {
        this.printer.line(lines.slice(at, at + LINES_AT_ONCE).join('\n'));
      }
    });
  }

  /** One ATTN stops a display, and the line then goes on to its end. */
  private display(print: () => void): void {
    this.displaying = true;
    try {
      print();
    } catch (error) {
      this.printer.column = 0;
      if (error !== DISPLAY_STOPPED) throw error;
    } finally {
      this.displaying = false;
    }
  }

  /** Gives what the action would have printed, without the last new line. */
  capture(action: () => void): string {
    const { printer } = this;
    let text = '';
    this.printer = new Printer((piece) => {
      this.memory.charge(4 * piece.length);
      text += piece;
    });
    try {
      action();
    } finally {
      this.printer = printer;
    }
    return text.trimEnd();
  }

  /** From here on the action of a `capture` prints as usual: nobody will be left to take its text. */
  release(): void {
    this.printer = this.terminal;
  }

  takeSignal(): Signal | undefined {
    const { deferred, host } = this;
    this.deferred = undefined;
    const signal = host.alert[0] === 0 ? undefined : host.takeSignal(false);
    return signal === undefined || (signal === 'yield' && deferred) ? deferred : signal;
  }

  pause(pause: Pause): never {
    this.vocabulary.files.releaseHoldsFor(pause, this);
    this.session.pause = pause;
    this.session.pausedAt = this.host.now();
    this.session.carriage = this.printer.column;
    throw PAUSED;
  }

  /** The line or instruction that asked is about to run again. */
  replayAnswers(): void {
    this.answered = 0;
  }

  /** It is over, for better or worse. */
  forgetAnswers(): void {
    const { answers } = this.session;
    if (this.answered < answers.length) this.undoUnheard(answers[answers.length - 1]);
    if (answers.length > 0) this.session.answers = [];
    this.answered = 0;
  }

  /**
   * An instruction that is run again can fail before it comes back for its answer. Locks that were granted
   * are then given back, since no channel knows of them, and an ATTN is kept for the next line.
   */
  private undoUnheard(answer: Answer): void {
    const { pause } = this.session;
    if (answer.kind === 'attention') this.deferred = 'attention';
    const isDone = answer.kind === 'reply' && answer.code === LOCK_CODES.done;
    if (isDone && pause?.kind === 'lock' && pause.request.action === 'enqueue')
      this.host.storage.unlock(pause.request.locks);
  }

  ask(question: Question): { readonly lines?: readonly string[]; readonly code?: number } {
    const answer = this.nextAnswer() ?? this.answerAtOnce(question) ?? this.pause(question);
    if (answer.kind === 'refusal') fail(answer.error, answer.detail);
    if (answer.kind === 'attention' && question.kind !== 'command') fail('ATTENTION');
    return answer.kind === 'reply' ? answer : {};
  }

  read(request: KeyboardRequest): Entry {
    return this.prompt(request, 'input') ?? fail('ATTENTION');
  }

  confirm(prompt: string): boolean {
    this.terminal.freshLine();
    const answer =
      this.nextAnswer() ?? this.pause({ kind: 'keyboard', request: { prompt }, purpose: 'input' });
    // The asker remembers it, and will not ask again if it is run again.
    this.session.answers.splice(--this.answered, 1);
    if (answer.kind === 'attention') fail('ATTENTION');
    return answer.kind === 'line' && /^\s*Y(ES)?\s*$/i.test(answer.text);
  }

  /** Undefined for ATTN. */
  prompt(request: KeyboardRequest, purpose: Purpose): Entry | undefined {
    const answer =
      this.nextAnswer() ?? this.lineFromElsewhere() ?? this.pause({ kind: 'keyboard', request, purpose });
    return answer.kind === 'line' || answer.kind === 'escape' ? answer : undefined;
  }

  private nextAnswer(): Answer | undefined {
    const { answers } = this.session;
    return this.answered < answers.length ? answers[this.answered++] : undefined;
  }

  /** It is kept like any other answer, in case the instruction pauses later and runs again. */
  private answerAtOnce(question: Question): Answer | undefined {
    if (question.kind !== 'lock') return undefined;
    // A pause gives up the automatic locks. So it is avoided where it can be, but it may also undo a deadlock.
    const isHolding = this.files.holds.size > 0;
    const code = this.host.attemptLock?.(question.request, isHolding);
    if (code === undefined || (isHolding && code === LOCK_CODES.deadlock)) return undefined;
    this.session.answers.push({ kind: 'reply', code });
    return this.nextAnswer();
  }

  private lineFromElsewhere(): Answer | undefined {
    const { feeder, session } = this;
    const text = feeder ? feeder.input?.pop() : this.vocabulary.files.redirectedLine(this);
    if (text === undefined && feeder) throw INPUT_ENDED;
    if (text === undefined) return undefined;
    session.carriage = this.printer.column;
    session.answers.push({ kind: 'line', text, fed: true });
    return this.nextAnswer();
  }

  private emit(text: string): void {
    if (this.displaying) {
      this.deferred = this.takeSignal();
      if (this.deferred === 'interrupt') fail('ATTENTION');
      if (this.deferred === 'attention') throw DISPLAY_STOPPED;
    }
    const { feeder } = this;
    if (feeder) {
      feeder.output += text;
      if (this.displaying && this.memory.available === 0) fail('WS_FULL');
    } else if (!this.vocabulary.files.redirectOutput(text, this)) this.host.print(text);
  }
}
