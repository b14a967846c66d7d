// Running the kernels of the scalar functions.
// Methods:
// - arrays in the arena, of kinds that a kernel takes: in place, POLL_INTERVAL (65,536) items at a time;
// - any other: through the scratch space, STAGED_ITEMS (2,048) at a time.
import { currentHeap } from '../../values/arena.ts';
import { type AplArray, type Data, ITEM_SHIFTS, Kind, STORE_KINDS, type Value } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { arenaKernels, type Kernel } from './instance.ts';
import {
  SINGLE,
  SINGLE_VALUE,
  STAGED_ITEMS,
  STAGED_LEFT,
  STAGED_RESULT,
  STAGED_RIGHT,
  TOLERANCE,
} from './scratch.ts';

/** The kernels' letters for the kinds. Characters pass as the numbers that have their type of store. */
const LETTERS = 'bif';
const NUMERIC = [Kind.Boolean, Kind.Integer, Kind.Float];
const laneKind = (kind: Kind): Kind => STORE_KINDS[kind];

/** A function's kernels: their name in scalar-kernels.ts, and a number that no other family has. */
export interface Family {
  readonly name: string;
  readonly id: number;
}

let families = 0;
export const family = (name: string): Family => ({ name, id: families++ });

const WIDEN = family('widen');

/** A kernel, and the kinds in which it takes its arguments. */
interface Plan {
  readonly kernel: Kernel;
  readonly left: Kind;
  readonly right: Kind;
}

/** What is kept for a heap, until it is given up. */
class Runner {
  readonly kernels = arenaKernels();
  readonly numbers = new Float64Array(currentHeap().buffer, 0, STAGED_LEFT / 8);
  private readonly plans = new Array<Plan | null | undefined>(families << 8).fill(undefined);
  private readonly views = new Map<number, Data>();

  view(address: number, kind: Kind): Data {
    let view = this.views.get(address + kind);
    if (!view) {
      const Store = [Uint8Array, Int32Array, Float64Array][laneKind(kind)];
      this.views.set(address + kind, (view = new Store(currentHeap().buffer, address, STAGED_ITEMS)));
    }
    return view;
  }

  /** Null where there is no kernel. `singles` has 2 if the left argument is one number, and 1 if the right is. */
  plan(kernels: Family, a: Kind, b: Kind, gives: Kind, singles: number): Plan | null {
    const key = (kernels.id << 8) | (laneKind(a) << 6) | (laneKind(b) << 4) | (gives << 2) | singles;
    const plan = this.plans[key];
    return plan === undefined ? (this.plans[key] = this.choose(kernels, a, b, gives, singles)) : plan;
  }

  /** The kernel that works in the narrowest kind that will do. */
  private choose({ name }: Family, a: Kind, b: Kind, gives: Kind, singles: number): Plan | null {
    for (const works of NUMERIC.slice(Math.max(laneKind(a), laneKind(b)))) {
      const named = (left: Kind, right: Kind): Plan | undefined => {
        const kernel =
          this.kernels[`${LETTERS[works]}${LETTERS[gives]} ${name} ${LETTERS[left]}${LETTERS[right]}`];
        return kernel && { kernel, left, right };
      };
      const plan =
        named(singles & 2 ? works : laneKind(a), singles & 1 ? works : laneKind(b)) ?? named(works, works);
      if (plan) return plan;
    }
    return null;
  }

  /** The address of `count` items from `at`, as the kind `takes`. They are put at `spare` if need be. */
  stage(operand: Value, at: number, count: number, takes: Kind, spare: number): number {
    if (typeof operand === 'number') return SINGLE;
    const { kind, data } = operand;
    const address = addressOf(operand, at);
    if (address < 0)
      this.view(spare, takes).set(count === data.length ? data : data.subarray(at, at + count));
    else if (laneKind(kind) === takes) return address;
    else this.plan(WIDEN, takes, kind, takes, 0)?.kernel(address, address, spare, count);
    return spare;
  }
}

function addressOf(array: AplArray, at: number): number {
  const { address } = array;
  return address < 0 ? address : address + (at << ITEM_SHIFTS[array.kind]);
}

/** The address of an argument that a kernel can take where it is, or ¯1. */
function directAddress(operand: Value, at: number, takes: Kind): number {
  if (typeof operand === 'number') return SINGLE;
  return laneKind(operand.kind) === takes ? addressOf(operand, at) : -1;
}

let runner: Runner | undefined;
const forgetRunner = (): undefined => (runner = undefined);

function newRunner(): Runner {
  currentHeap().dependants.push(forgetRunner);
  return (runner = new Runner());
}

/**
 * Applies a function to `count` items of `a` and `b`, each from a place of its own, into `out` from `start`.
 * One of the two may be a number, which must be of the kind given for it. Returns how many items were done
 * before a misfit, or ¯1 if there is no kernel for these kinds.
 */
// prettier-ignore
export function applyKernel(
  kernels: Family, a: Value, aKind: Kind, aAt: number, b: Value, bKind: Kind, bAt: number,
  out: AplArray, start: number, count: number, tolerance: number,
): number {
  const own = runner ?? newRunner();
  let singles = 0;
  if (typeof a === 'number') {
    singles = 2;
    own.numbers[SINGLE_VALUE / 8] = a;
  } else if (typeof b === 'number') {
    singles = 1;
    own.numbers[SINGLE_VALUE / 8] = b;
  }
  const plan = own.plan(kernels, aKind, bKind, out.kind, singles);
  if (plan === null) return -1;
  own.numbers[TOLERANCE / 8] = tolerance;
  const left = directAddress(a, aAt, plan.left);
  const right = directAddress(b, bAt, plan.right);
  const result = addressOf(out, start);
  const isInPlace = (left | right | result) >= 0;
  if (!isInPlace || count > POLL_INTERVAL)
    return inPieces(own, plan, a, aAt, b, bAt, out, start, count, isInPlace ? POLL_INTERVAL : STAGED_ITEMS);
  countWork(count);
  return plan.kernel(left, right, result, count);
}

// prettier-ignore
function inPieces(
  own: Runner, plan: Plan, a: Value, aAt: number, b: Value, bAt: number,
  out: AplArray, start: number, count: number, piece: number,
): number {
  for (let from = 0; from < count; from += piece) {
    const some = Math.min(piece, count - from);
    countWork(some);
    const left = own.stage(a, aAt + from, some, plan.left, STAGED_LEFT);
    const right = b === a && bAt === aAt && plan.left === plan.right ? left : own.stage(b, bAt + from, some, plan.right, STAGED_RIGHT);
    const result = addressOf(out, start + from);
    const done = plan.kernel(left, right, result < 0 ? STAGED_RESULT : result, some);
    if (result < 0) out.data.set(own.view(STAGED_RESULT, out.kind).subarray(0, done), start + from);
    if (done < some) return from + done;
  }
  return count;
}
