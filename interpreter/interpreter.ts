// One user's APL. It runs until it needs something from outside, says what, and can then be put away.
import { commandsFor } from './commands/dispatch.ts';
import { nameOf } from './commands/identity.ts';
import { lineageOf } from './commands/lineage.ts';
import { loadAtSignOn, suspendAndCloseDraft } from './commands/loading.ts';
import { enterMonitor } from './commands/multics.ts';
import { errorMessage } from './dialects/dialect.ts';
import { askAgain, promptAndHandleLine } from './dialogue.ts';
import { AplError } from './errors/errors.ts';
import { echoTyped, stopInput } from './files/redirection.ts';
import { ABANDONED, type Host } from './host/host.ts';
import type { Answer, Pause } from './host/pause.ts';
import type { Lineage } from './host/storage.ts';
import { clearWorkspace, makeActive } from './machine/active.ts';
import { returnToCaller } from './machine/callers.ts';
import { escapeFromInput, handleError } from './machine/failures.ts';
import { run } from './machine/loop.ts';
import { Machine } from './machine/machine.ts';
import { compareNames } from './machine/names.ts';
import { printReport } from './machine/reports.ts';
import { newSession, type Session } from './machine/session.ts';
import { ESCAPED, INPUT_ENDED, PAUSED } from './machine/unwinding.ts';
import type { Workspace } from './machine/workspace.ts';
import { machineFrom, sessionOf, type Snapshot, snapshotOf, stateIn } from './stored/snapshot.ts';
import { workspaceFromBytes } from './stored/workspace.ts';
import { normalise } from './syntax/normalise.ts';
import { type Tenant, trimArena, withArena } from './values/arena.ts';
import { withBudget } from './values/budget.ts';
import { VOCABULARY } from './vocabulary.ts';

export type { Snapshot };

export interface Status {
  readonly workspace: string;
  readonly password: string;
  readonly dialect: string;
  readonly bytes: number;
  /** There is nothing worth saving. */
  readonly empty: boolean;
  readonly lineage: Lineage;
  /** CONTINUE was due at sign-on, and has yet to be loaded. */
  readonly awaitsContinue: boolean;
  /** Grows whenever the workspace may have changed. */
  readonly version: number;
  /** How many errors have been reported, and the first line of the last report. */
  readonly errors: number;
  readonly lastError: string;
  /** The innermost function and its line, if there is one. */
  readonly running: string;
  readonly statements: number;
  readonly operations: number;
}

/** What the arena needs to know of a machine. The GENERAL dialect's evaluator keeps values of its own. */
function tenantFor(machine: Machine): Tenant {
  const workspaces = (): Workspace[] => [machine.workspace, ...machine.callers.map((each) => each.workspace)];
  return {
    heldBytes: () => workspaces().reduce((sum, { names }) => sum + names.bytes, 0),
    pendingValues: () => workspaces().flatMap(({ stack, top }) => stack.slice(top?.base ?? 0)),
    accountsForArrays: () =>
      workspaces().every(
        ({ settings, frames }) =>
          settings.dialect.language === 'classic' && !frames.some((frame) => frame.languageFrame),
      ),
    depth: () => workspaces().reduce((sum, { frames }) => sum + frames.length, 0),
  };
}

export class Interpreter {
  private readonly tenant: Tenant;

  private constructor(private readonly machine: Machine) {
    this.tenant = tenantFor(machine);
  }

  /** Makes the interpreter of a new session. Call `run` with `resume` next. */
  static start(host: Host, dialect: string, greeting: 'clear' | 'continue' | 'none'): Interpreter {
    const machine = new Machine(host, VOCABULARY, newSession(dialect), clearWorkspace(host, dialect));
    machine.session.opening = greeting === 'none' ? undefined : greeting;
    makeActive(machine, machine.workspace);
    return new Interpreter(machine);
  }

  /**
   * Rebuilds an interpreter from a snapshot. Call `run` next, with the answer to the pause at which it was
   * taken.
   */
  static reopen(host: Host, snapshot: Snapshot): Interpreter {
    return new Interpreter(machineFrom(snapshot, host, VOCABULARY));
  }

  /**
   * Replaces an interpreter whose thread died, from the last snapshot if there is one. Call `run` with
   * `resume` next.
   */
  static recover(host: Host, dialect: string, checkpoint: Snapshot | undefined): Interpreter {
    const interpreter = Interpreter.start(host, dialect, 'none');
    const { machine } = interpreter;
    machine.session.opening = 'recovered';
    if (!checkpoint) return interpreter;
    const { session, callers } = stateIn(checkpoint);
    const { password, lineage } = (callers.at(0) ?? session).active;
    makeActive(machine, workspaceFromBytes(checkpoint.workspace, VOCABULARY).workspace, password);
    machine.session.active.lineage = { continues: lineage.continues };
    // Were it to count from 0 again, a later state could pass for one that is on disk already.
    machine.session.version = session.version + 1;
    return interpreter;
  }

  /** Answers the last pause, and runs until the next. */
  run(answer: Answer): Pause {
    const pause = withArena(this.tenant, () => this.runToPause(answer));
    if (pause.kind !== 'turn') trimArena();
    return pause;
  }

  private runToPause(answer: Answer): Pause {
    const { machine } = this;
    machine.memory.reset();
    return withBudget(machine.memory, () => {
      let next: (() => void) | undefined = () => this.take(answer);
      for (;;) {
        try {
          if (next) next();
          else if (machine.workspace.running && !machine.session.inMonitor) run(machine);
          else promptAndHandleLine(machine);
          next = undefined;
        } catch (thrown) {
          if (thrown === PAUSED && machine.session.pause) return machine.session.pause;
          if (thrown === ABANDONED) throw thrown;
          machine.input.forgetAnswers();
          next = () => this.handle(thrown);
        }
      }
    });
  }

  /** Gives up an open definition, and leaves its function as it was. Call `run` with `resume` next. */
  abandonDefinition(): void {
    const { workspace, session } = this.machine;
    workspace.draft = session.revision = session.openQuotation = undefined;
    workspace.names.countDraft(0);
  }

  snapshot(): Snapshot {
    return snapshotOf(this.machine);
  }

  /** The rest of a snapshot, for one who has the workspace's bytes already. */
  session(): Snapshot['session'] {
    return sessionOf(this.machine);
  }

  /** While this stays the same, so does the stored form of the workspace, but for the times that )TIME tells. */
  get revision(): number {
    const { version, errors } = this.machine.session;
    return version + errors;
  }

  status(): Status {
    const { session, workspace, callers } = this.machine;
    const { awaitsContinue, version, errors, lastError, statements, operations } = session;
    const outermost = callers[0] ?? { workspace, active: session.active };
    return {
      workspace: nameOf(this.machine),
      password: outermost.active.password,
      dialect: outermost.workspace.settings.dialect.name,
      bytes: callers.reduce((sum, caller) => sum + caller.workspace.names.bytes, workspace.names.bytes),
      empty: outermost.workspace.isEmpty,
      running: workspace.frames.findLast((frame) => frame.kind === 'call')?.position ?? '',
      lineage: lineageOf(outermost.workspace, outermost.active, version),
      awaitsContinue,
      version,
      errors,
      lastError,
      statements,
      operations,
    };
  }

  /** The commands, system names and workspace's names that begin with the prefix. */
  completions(prefix: string): string[] {
    const { host, workspace, vocabulary } = this.machine;
    const words = [
      ...commandsFor(host.user.operator).map(({ name }) => `)${name}`),
      ...[...vocabulary.functions.keys(), ...vocabulary.variables.keys()].filter((name) => name.length > 1),
      ...workspace.names.inUse().map((name) => name.text),
    ];
    return words.filter((word) => word.startsWith(normalise(prefix))).sort(compareNames);
  }

  private take(answer: Answer): void {
    const { machine } = this;
    const { session } = machine;
    const { pause, opening } = session;
    session.opening = undefined;
    machine.input.replayAnswers();
    if (machine.workspace.running) session.version++;
    if (opening) return this.greet(opening);
    if (pause?.kind === 'off') machine.pause(pause);
    // An ATTN that stopped a display has done its work once the keyboard unlocks.
    if (pause?.kind === 'keyboard') machine.deferredSignal = undefined;
    if (pause?.kind === 'keyboard' && answer.kind !== 'resume') machine.printer.column = 0;
    if (pause?.kind === 'keyboard' && answer.kind === 'line')
      echoTyped(pause.request.prompt, answer.text, machine);
    if (answer.kind === 'monitor') return session.inMonitor ? undefined : enterMonitor(machine);
    if (answer.kind === 'badCharacter' || answer.kind === 'tooLong') return askAgain(answer, machine);
    if (answer.kind === 'attention' && pause?.kind === 'turn') machine.deferredSignal = 'attention';
    else if (answer.kind !== 'resume') session.answers.push(answer);
  }

  private greet(opening: NonNullable<Session['opening']>): void {
    const { machine } = this;
    if (opening === 'recovered') {
      printReport(machine, [errorMessage(new AplError('SYSTEM'), machine.settings.dialect)]);
      return suspendAndCloseDraft(machine);
    }
    try {
      if (opening === 'continue') return loadAtSignOn(machine);
    } catch (error) {
      if (!(error instanceof AplError)) throw error;
      if (error.kind !== 'WS_NOT_FOUND') this.reportContinueNotLoaded(error);
    }
    machine.printer.line('CLEAR WS');
  }

  /** Says that CONTINUE could not be loaded, so that the user does not think that their work is gone. */
  private reportContinueNotLoaded(error: AplError): void {
    const { session, printer } = this.machine;
    session.awaitsContinue = true;
    if (error.kind === 'WS_LOCKED')
      return printer.line('YOUR WORK IS IN CONTINUE, UNDER ITS PASSWORD: TYPE )LOAD CONTINUE:password');
    this.handle(error);
    printer.line('YOUR WORK IS IN CONTINUE, WHICH COULD NOT BE LOADED NOW');
  }

  private handle(thrown: unknown): void {
    const { machine } = this;
    if (thrown === INPUT_ENDED) return returnToCaller(machine);
    if (thrown === ESCAPED) return escapeFromInput(machine);
    const error = this.asAplError(thrown);
    if (machine.workspace.running && !machine.session.inMonitor) return handleError(machine, error);
    if (error.kind === 'ATTENTION') stopInput(machine);
    printReport(machine, [errorMessage(error, machine.settings.dialect)]);
  }

  private asAplError(thrown: unknown): AplError {
    if (thrown instanceof AplError) return thrown;
    // The engine's own limits on the length of a string or an array.
    if (thrown instanceof RangeError) return new AplError('WS_FULL');
    this.machine.host.fault?.(thrown);
    return new AplError('SYSTEM');
  }
}
