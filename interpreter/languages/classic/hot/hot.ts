// When loops and calls are compiled, and how the interpreter hands over to the compiled code and takes over again.
// A place is hot once its heat reaches `machine.hotAfter`. One where compiling does not pay is cooled, by more each
// time.
import { give } from '../../../machine/assignment.ts';
import { moveTo } from '../../../machine/control.ts';
import type { Frame } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import type { DefinedFunction, Statement } from '../../../machine/program.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import { compileCall, compileLoop } from './compiler.ts';
import { isPlain } from './translation/statement.ts';
import type { Unit } from './unit.ts';

type Place = Statement | DefinedFunction;

/** A hot place's units, one for each set of layouts that it has been entered with. */
interface Site {
  units: Unit[];
  /** How many more times it must find no unit that fits, before another is compiled. */
  misses: number;
  /** How long it waits next time. */
  patience: number;
  /** The statements that its loops have run, less what entering them has cost. */
  gain: number;
}

const MAX_UNITS = 6;
/** What entering and leaving a loop costs, in statements interpreted. */
const ENTRY_COST = 6;
const MAX_GAIN = 2000;
const MAX_PATIENCE = 1 << 28;
/** Roughly how many compiled statements take as long as one call interpreted. */
const STATEMENTS_PER_CALL = 64;
/** The most characters of JavaScript that a workspace keeps. They are not charged to it. */
const MAX_SOURCE = 1 << 18;

class Sites extends WeakMap<Place, Site> {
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

function siteOf(machine: Machine, place: Place): Site {
  const sites = sitesOf(machine);
  let site = sites.get(place);
  if (!site)
    sites.set(place, (site = { units: [], misses: sites.wait, patience: machine.hotAfter, gain: 0 }));
  return site;
}

const nextWait = (site: Site): number => (site.patience = Math.min(2 * site.patience, MAX_PATIENCE));

function cool(place: Place, site: Site): void {
  place.heat = -nextWait(site);
  site.units = [];
  site.misses = site.gain = 0;
}

/** Compiles another unit for a site that has none to fit, if it has waited long enough. */
function addUnit(
  machine: Machine,
  place: Place,
  site: Site,
  compile: () => Unit | undefined,
): Unit | undefined {
  if (site.misses-- > 0) return undefined;
  const unit = compile();
  if (!unit && site.units.length === 0) return void cool(place, site);
  site.misses = nextWait(site);
  if (!unit) return undefined;
  site.units = [unit, ...site.units.slice(0, MAX_UNITS - 1)];
  sitesOf(machine).source += unit.size;
  return unit;
}

const fitting = ({ units }: Site): Unit | undefined => units.find((unit) => unit.fits());

const isSignalled = ({ host, deferredSignal }: Machine): boolean =>
  host.alert[0] !== 0 || deferredSignal !== undefined;

/** Runs the loop that the frame's hot statement begins. False if it did nothing, and the statement is still to begin. */
export function runLoop(machine: Machine, frame: Frame): boolean {
  const { statement, definition } = frame;
  // A signal is taken only at the start of a line, so a loop must not be entered anywhere else.
  if (!definition || definition.watched || frame.languageFrame || statement.place > 0) return false;
  if (isSignalled(machine) || definition.start(statement.line) !== statement) return false;
  const site = siteOf(machine, statement);
  const unit =
    fitting(site) ??
    addUnit(machine, statement, site, () =>
      compileLoop(machine, definition, statement, machine.hotAfter === 0),
    );
  const exit = unit?.loop();
  if (!unit || !exit) return false;
  const statements = unit.bill[0];
  site.gain = Math.min(site.gain + statements - ENTRY_COST, MAX_GAIN);
  if (site.gain < -MAX_GAIN) cool(statement, site);
  if (statements > 0) moveTo(machine, frame, exit.statement);
  return statements > 0;
}

/** Makes a hot call whose arguments are on the stack. False if it did nothing, and the call is still to make. */
export function runCall(machine: Machine, frame: Frame, definition: DefinedFunction): boolean {
  const { stack } = machine.workspace;
  const { valence } = definition.header;
  const first = valence > 0 ? stack[stack.length - 1] : 0;
  const second = valence > 1 ? stack[stack.length - 2] : 0;
  if (isSignalled(machine)) return false;
  const site = siteOf(machine, definition);
  if (typeof first !== 'number' || typeof second !== 'number' || !isPlain(definition)) {
    cool(definition, site);
    return false;
  }
  const unit = fitting(site) ?? addUnit(machine, definition, site, () => compileCall(machine, definition));
  if (!unit) return false;
  const result = unit.call(first, second);
  if (!Number.isNaN(result)) give(machine, frame, valence, result);
  // The interpreter does as much as was wasted before the next try, or deep recursion would waste it at every level.
  else if (!isSignalled(machine))
    definition.heat = -Math.min(Math.ceil(unit.bill[0] / STATEMENTS_PER_CALL), MAX_PATIENCE);
  return !Number.isNaN(result);
}
