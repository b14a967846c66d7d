// A user at an interpreter on this thread, with real libraries in memory and a clock that stands still.
import { Interpreter } from '../../interpreter/interpreter.ts';
import { localLibraries } from '../../libraries/store/local.ts';
import { withoutReport } from './reports.ts';

export const NOON = Date.UTC(1979, 6, 12, 12, 0, 0);
export const INDENT = '      ';

export class TestUser {
  printed = '';
  time = NOON;
  pause;
  /** Bugs that the interpreter hid behind SYSTEM ERROR. */
  faults = [];
  preferences;
  interpreter;
  host;
  private libraries;
  private restless;
  private signal;
  private linesUntilSignal = 0;
  private yielded = false;

  /** A `restless` user is swapped out and in again at every line and every pause. */
  constructor({
    dialect = 'APLSF',
    libraries = localLibraries(),
    restless = false,
    hotAfter = undefined,
    ...user
  } = {}) {
    const who = {
      account: 1001,
      name: 'ALICE',
      port: 1,
      operator: false,
      guest: false,
      memory: 1 << 24,
      ...user,
    };
    const storage = libraries.storageFor(who);
    this.libraries = libraries;
    this.restless = restless;
    this.host = {
      user: who,
      terminal: { code: 6, hasAplCharacters: true, width: undefined },
      storage: {
        ...storage,
        saveWorkspace: (...given) => (storage.saveWorkspace(...given), this.time),
        loadWorkspace: (...given) => ({ ...storage.loadWorkspace(...given), savedAt: NOON }),
      },
      hotAfter,
      alert: Int32Array.of(Number(restless)),
      takeSignal: (withinLine) => this.takeSignal(withinLine),
      print: (text) => (this.printed += text),
      prefer: (preferences) => (this.preferences = preferences),
      reserve: () => true,
      now: () => this.time,
      momentOf: (time) => new Date(time).toISOString().match(/\d+/g).map(Number),
      usage: () => ({ signedOn: NOON, cpu: 0, keyed: 0, cpuBefore: 0, connectedBefore: 0 }),
      fault: (error) => this.faults.push(error),
    };
    this.interpreter = Interpreter.start(this.host, dialect, 'none');
    this.answer({ kind: 'resume' });
  }

  get prompt() {
    return this.pause.kind === 'keyboard' ? this.pause.request.prompt : '';
  }

  /** Gives what is printed until the keyboard unlocks. */
  type(text) {
    return this.answer({ kind: 'line', text });
  }

  typeAll(lines) {
    return lines.map((line) => this.type(line)).join('');
  }

  /** Types lines that must not give an error report. */
  setUp(...lines) {
    for (const line of lines) withoutReport(line, this.type(line));
  }

  /** The signal comes when the machine has looked for one so many times. */
  signalAfter(looks, signal = 'attention') {
    this.signal = signal;
    this.linesUntilSignal = looks;
    this.host.alert[0] = 1;
  }

  answer(first) {
    this.printed = '';
    for (let answer = first; answer; answer = this.serve(this.pause)) {
      this.pause = this.interpreter.run(answer);
      if (this.restless) this.swap();
    }
    return this.printed;
  }

  swap() {
    this.interpreter = Interpreter.reopen(this.host, structuredClone(this.interpreter.snapshot()));
  }

  private serve(pause) {
    if (pause.kind === 'turn') return { kind: 'resume' };
    if (pause.kind === 'lock')
      return { kind: 'reply', code: this.libraries.answerLock(this.host.user, pause.request) };
    if (pause.kind === 'command') return { kind: 'reply', lines: [`(${pause.name} ${pause.argument})`] };
    if (pause.kind !== 'delay') return undefined;
    this.time += pause.milliseconds;
    return { kind: 'reply' };
  }

  private takeSignal(withinLine) {
    if (withinLine && this.signal !== 'interrupt') return undefined;
    if (this.signal) {
      if (this.linesUntilSignal-- > 0) return undefined;
      const { signal } = this;
      this.signal = undefined;
      this.host.alert[0] = Number(this.restless);
      return signal;
    }
    this.yielded = this.restless && !this.yielded;
    return this.yielded ? 'yield' : undefined;
  }
}
