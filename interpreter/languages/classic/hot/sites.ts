// The places that have become hot, and when each is compiled. A place is hot once its heat reaches
// `machine.hotAfter`. It is compiled for single items if it can be. If not, the statements that follow are recorded,
// and it is compiled for arrays like theirs. One where compiling does not pay is cooled, by more each time.
import type { Machine } from '../../../machine/machine.ts';
import type { DefinedFunction, Statement } from '../../../machine/program.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import { compileCall, compileLoop } from './compiler.ts';
import { compileRoutine } from './routines/compiler.ts';
import { Recording } from './routines/recording.ts';
import { Traces } from './routines/traces.ts';
import { MAX_PATIENCE, type Runnable } from './support/runnable.ts';

const MAX_UNITS = 6;
const MAX_GAIN = 2000;
/** The most characters of JavaScript that a workspace keeps. They are not charged to it. */
const MAX_SOURCE = 1 << 18;
/** How many statements the first recording takes. Each after it takes twice as many, up to the most. */
const [FIRST_RECORDED, MOST_RECORDED] = [128, 2048];

/** A hot loop or call, with a unit for each set of layouts that it has been entered with. */
export class Site {
  /** Whether it is to be compiled for arrays, without trying single items. */
  isForArrays = false;
  private units: Runnable[] = [];
  /** How long it waits next time. */
  private patience: number;
  /** The statements that its code has run, less what entering that has cost. */
  private gain = 0;
  private recording: Recording | undefined = undefined;
  private recordings = 0;
  /** Its last routine, the version of the traces that that had, and what it has lost by giving up. */
  private routine: Runnable | undefined = undefined;
  private version = -1;
  private lost = 0;

  constructor(
    private readonly machine: Machine,
    private readonly sites: Sites,
    private readonly definition: DefinedFunction,
    /** Where a loop begins. */
    private readonly statement: Statement | undefined,
    /** How many more times it must find no unit that fits, before another is compiled. */
    private misses: number,
  ) {
    this.patience = machine.hotAfter;
  }

  /** Code that fits the workspace, if there is any or it is time to make some. */
  unit(): Runnable | undefined {
    const { units } = this;
    // The compilers know nothing of the types of numbers.
    if (this.machine.settings.dialect.hasNumberTypes) return void this.cool();
    for (let at = 0; at < units.length; at++) if (units[at].fits()) return units[at];
    if (this.misses-- > 0) return undefined;
    const { recording } = this;
    const unit = recording ? this.compileForArrays(recording) : this.compileForItems();
    if (!unit && !recording) return void this.record();
    this.isForArrays &&= unit !== undefined;
    if (!unit && units.length === 0) return void this.cool();
    this.misses = this.nextWait();
    if (!unit) return undefined;
    this.units = [unit, ...units.slice(0, MAX_UNITS - 1)];
    this.sites.source += unit.size;
    return unit;
  }

  /** Notes a run that has saved interpreting so many statements, or has wasted as much. */
  account(unit: Runnable, saved: number): void {
    this.gain = Math.min(this.gain + saved, MAX_GAIN);
    if (this.gain < -MAX_GAIN) {
      this.isForArrays = !this.isForArrays;
      this.cool();
    } else if (unit.wantsRecompiling && this.isTimeToRecord(saved)) {
      // The interpreter is about to do just what the code could not.
      this.forget();
      this.record();
    }
  }

  forget(): void {
    this.units = [];
    this.misses = 0;
  }

  cool(): void {
    (this.statement ?? this.definition).heat = -this.nextWait();
    this.gain = 0;
    this.forget();
  }

  private nextWait(): number {
    return (this.patience = Math.min(2 * this.patience, MAX_PATIENCE));
  }

  /** Compiling again is worth it once as much has been lost for want of it, and it waits longer each time. */
  private isTimeToRecord(saved: number): boolean {
    this.lost += 1 - Math.min(saved, 0);
    return this.lost >= (1 + this.machine.hotAfter) * 2 ** this.recordings;
  }

  private record(): void {
    const length = Math.min(
      FIRST_RECORDED * 2 ** this.recordings++,
      MOST_RECORDED,
      8 + 4 * this.machine.hotAfter,
    );
    this.sites.recording = this.recording = new Recording(this.sites.traces, length);
    this.machine.isRecording = true;
    this.misses = this.lost = 0;
  }

  private compileForItems(): Runnable | undefined {
    const { machine, definition, statement } = this;
    if (this.isForArrays) return undefined;
    return statement
      ? compileLoop(machine, definition, statement, machine.hotAfter === 0)
      : compileCall(machine, definition);
  }

  private compileForArrays({ traces, hasArrays }: Recording): Runnable | undefined {
    this.recording = undefined;
    if (traces.version === this.version && this.routine?.fits()) return this.routine;
    this.version = traces.version;
    const isWanted = hasArrays || this.routine !== undefined;
    return (this.routine = isWanted
      ? compileRoutine(this.machine, traces, this.definition, this.statement)
      : undefined);
  }
}

class Sites extends WeakMap<Statement | DefinedFunction, Site> {
  readonly traces = new Traces();
  recording: Recording | undefined = undefined;
  source = 0;
  /** The misses that a new site begins with. It grows each time that all are forgotten, lest they be at every turn. */
  wait = 0;
}

const sitesByWorkspace = new WeakMap<Workspace, Sites>();

function sitesOf({ workspace, hotAfter }: Machine): Sites {
  const old = sitesByWorkspace.get(workspace);
  if (old && old.source <= MAX_SOURCE) return old;
  const sites = new Sites();
  if (old) sites.wait = Math.min(2 * old.wait + hotAfter, MAX_PATIENCE);
  sitesByWorkspace.set(workspace, sites);
  return sites;
}

/** The site of the loop that begins at a statement or, without one, of calls to the function. */
export function siteOf(machine: Machine, definition: DefinedFunction, statement?: Statement): Site {
  const sites = sitesOf(machine);
  let site = sites.get(statement ?? definition);
  if (!site)
    sites.set(statement ?? definition, (site = new Site(machine, sites, definition, statement, sites.wait)));
  return site;
}

/** The recording that is in progress, if there still is one. */
export function recordingOf(machine: Machine): Recording | undefined {
  const { recording } = sitesOf(machine);
  machine.isRecording = recording !== undefined && !recording.isOver;
  return machine.isRecording ? recording : undefined;
}
