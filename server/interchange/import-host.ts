// The Host for a file that is being imported. It can read stored workspaces and change nothing.
import { fail } from '../../interpreter/errors/errors.ts';
import { AUTOSAVE_EXTENSION } from '../../interpreter/files/names.ts';
import type { Signal, TerminalFacts } from '../../interpreter/host/host.ts';
import type { Answer } from '../../interpreter/host/pause.ts';
import type { Storage } from '../../interpreter/host/storage.ts';
import { ScriptHost, type Wait } from '../local/host.ts';
import type { AccountLibrary } from './account-library.ts';

/** An import may use this many times the account's memory, since an array that is given its shape is held twice. */
const MEMORY_FACTOR = 3;

const refuse = (): never => fail('PROTECTION', '(AN IMPORT USES NO FILES)');

export class ImportHost extends ScriptHost {
  /** The file has a )SAVE of its own. */
  triedToSave = false;
  timedOut = false;
  private isLineLate = false;
  private deadline = Infinity;

  /** `limit` is in milliseconds, for each line. */
  constructor(
    terminal: TerminalFacts,
    private readonly library: AccountLibrary,
    private readonly limit: number,
  ) {
    super(terminal, { ...library.user, operator: false, memory: MEMORY_FACTOR * library.user.memory });
    // There is no other thread to watch the clock, so the machine is made to ask at every line.
    this.alert[0] = Number(limit < Infinity);
  }

  override get storage(): Storage {
    const { library } = this;
    return {
      ...super.storage,
      loadWorkspace: (place, access) => library.load(place, access.password, false),
      saveWorkspace: ({ extension }) => {
        this.triedToSave ||= extension !== AUTOSAVE_EXTENSION;
        return this.now();
      },
      ...{ open: refuse, createDirect: refuse, drop: refuse, rename: refuse, list: refuse, reel: refuse },
    };
  }

  startClock(): void {
    this.isLineLate = false;
    this.deadline = performance.now() + this.limit;
  }

  override takeSignal(): Signal | undefined {
    return this.isLate(0) ? 'interrupt' : undefined;
  }

  override answer(pause: Wait): Answer {
    return pause.kind === 'delay' && this.isLate(pause.milliseconds)
      ? { kind: 'attention' }
      : super.answer(pause);
  }

  /** True only once for a line, so that the report of the interrupt is not itself interrupted. */
  private isLate(by: number): boolean {
    if (this.isLineLate || performance.now() + by <= this.deadline) return false;
    return (this.timedOut = this.isLineLate = true);
  }
}
