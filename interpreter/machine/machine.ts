// One user's machine: its workspace and session, and the parts that print, read and count memory.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import type { Printer } from '../display/printer.ts';
import { fail } from '../errors/errors.ts';
import type { Host, Signal } from '../host/host.ts';
import type { Entry, KeyboardRequest, Pause } from '../host/pause.ts';
import type { Context, Question } from './context.ts';
import { Input } from './input.ts';
import type { Language } from './language.ts';
import { Memory } from './memory.ts';
import type { FileState } from './open-files.ts';
import { Output } from './output.ts';
import type { Script } from './program.ts';
import type { ActiveState, Session } from './session.ts';
import { PAUSED } from './unwinding.ts';
import type { Vocabulary } from './vocabulary.ts';
import type { Workspace } from './workspace.ts';

/** A workspace that waits while another runs for it. */
export interface WaitingWorkspace {
  /** The user is typing in the workspace that runs for it, until )Q. */
  awaitsQuit?: boolean;
  readonly workspace: Workspace;
  readonly active: ActiveState;
  readonly column: number;
  /** What ⌶APL has yet to type, last line first. A )CALL has the keyboard. */
  readonly input: string[] | undefined;
  readonly inputBytes: number;
  output: string;
}

/** By then the interpreter has spent about as long on a loop or a function as compiling it takes. */
const HOT_AFTER = 500;

export class Machine implements Context {
  /** How many turns of a loop, or calls of a function, make it worth compiling. */
  readonly hotAfter: number;
  /** Whether the language wants to begin every statement itself, to see what it does. */
  isRecording = false;
  readonly memory = new Memory(this);
  readonly input = new Input(this);
  readonly output = new Output(this);
  readonly callers: WaitingWorkspace[] = [];
  /** Executed text that has been seen before, so that it is compiled once. */
  readonly scripts = new Map<string, Script>();
  /** A signal taken from the host in the middle of a line, and due at the start of the next. */
  deferredSignal: Signal | undefined = undefined;
  /** The last ∊ that reported an error, to keep a runaway one from reporting at every level. */
  lastUnquoted: { readonly text: string; readonly depth: number } | undefined = undefined;

  constructor(
    readonly host: Host,
    readonly vocabulary: Vocabulary,
    readonly session: Session,
    public workspace: Workspace,
  ) {
    this.hotAfter = host.hotAfter ?? HOT_AFTER;
  }

  get settings(): WorkspaceSettings {
    return this.workspace.settings;
  }

  get language(): Language {
    return this.vocabulary.languages[this.settings.dialect.language];
  }

  get printer(): Printer {
    return this.output.printer;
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

  /** The caller of the innermost ⌶APL, which stands in for the terminal. */
  get callerAsTerminal(): WaitingWorkspace | undefined {
    return this.callers.findLast((caller) => caller.input);
  }

  activate(workspace: Workspace): void {
    this.workspace = workspace;
    this.scripts.clear();
    this.memory.reset();
    this.sendPreferences();
  }

  sendPreferences(): void {
    const { tabs, editor, acceptsMessages, inMonitor, files } = this.session;
    const characters = inMonitor && !this.callerAsTerminal ? 'ASCII' : files.terminalSet;
    this.host.prefer({
      mode: this.settings.mode,
      tabs,
      multicsErase: editor === 'MULTICS',
      acceptsMessages,
      characters,
    });
  }

  takeSignal(): Signal | undefined {
    const { deferredSignal, host } = this;
    this.deferredSignal = undefined;
    const signal = host.alert[0] === 0 ? undefined : host.takeSignal(false);
    return signal === undefined || (signal === 'yield' && deferredSignal) ? deferredSignal : signal;
  }

  /** Unwinds to `Interpreter.run`, which gives the pause to the host. */
  pause(pause: Pause): never {
    this.vocabulary.files.releaseHoldsFor(pause, this);
    this.session.pause = pause;
    this.session.pausedAt = this.host.now();
    this.session.inputColumn = this.printer.column;
    throw PAUSED;
  }

  ask(question: Question): ReturnType<Context['ask']> {
    return this.input.ask(question);
  }

  read(request: KeyboardRequest): Entry {
    return this.input.prompt(request, 'input') ?? fail('ATTENTION');
  }

  sleep(milliseconds: number): void {
    this.input.sleep(milliseconds);
  }

  confirm(prompt: string): boolean {
    return this.input.confirm(prompt);
  }
}
