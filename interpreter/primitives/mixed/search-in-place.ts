// Index-of and membership by kernels, for at least FEWEST_WANTED (4) items, with both arguments in the arena.
// Methods, of which the first that applies is used:
// - membership of bytes: a set of bits, which is tested sixteen items at a time;
// - up to FEW_AMONG (4) items searched, or FEW_PAIRS (1,024) pairs: every pair is compared;
// - bytes, or integers that pass `suitsTable`: a table indexed by value;
// - otherwise: every pair if up to SOME_AMONG (12) items are searched, and else hashing.
import {
  allocate,
  allocateToFill,
  type AplArray,
  ITEM_BYTES,
  Kind,
  STORE_KINDS,
  wider,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { leastOf, mostOf } from '../simd/extremes.ts';
import type { ArenaKernel } from '../simd/in-place.ts';
import moduleBytes from '../simd/search-kernels.ts?wasm';
import { SideModule } from '../simd/side-module.ts';
import { staged, unstage } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';
import { ignoredBits } from './search-floats.ts';

export const FEWEST_WANTED = 4;
const FEW_AMONG = 4;
const SOME_AMONG = 12;
const FEW_PAIRS = 1024;
const BYTE_SPAN = 256;
/** A table this many times longer than the arguments is still cheaper than hashing. */
const SPARSENESS = 4;

const MODULE = new SideModule(moduleBytes);
/** By the kind of the items, and then by that of the answers. */
const byWidths = (name: string): ArenaKernel[][] =>
  ITEM_BYTES.map((bytes) => MODULE.byWidth(`${name} ${bytes}`));
const [LOOK_UP, COMPARE_ALL, FIND] = ['look up', 'compare all', 'find'].map(byWidths);
const [FILL_TABLE, NOTE_BYTES, ADD] = ['fill table', 'note bytes', 'add'].map((name) => MODULE.byWidth(name));
const MEMBER_BYTES = MODULE.kernel('member bytes');
export const PASS_UNEQUAL = MODULE.kernel('pass unequal');

export const suitsTable = (span: number, count: number, wantedCount: number): boolean =>
  span <= Math.min(SPARSENESS * (count + wantedCount), count + 2 ** 22);

function memberOfBytes(among: AplArray, wanted: AplArray, out: AplArray): boolean {
  for (let at = 0, count = among.data.length; at < count; at += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, count - at);
    NOTE_BYTES[among.kind]()(among.address + at * ITEM_BYTES[among.kind], some, Number(at === 0));
    countWork(some);
  }
  for (let at = 0, count = wanted.data.length; at < count; at += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, count - at);
    MEMBER_BYTES()(wanted.address + at, some, out.address + at);
    countWork(some);
  }
  return true;
}

// prettier-ignore
function compareAll(among: AplArray, wanted: AplArray, out: AplArray, { origin, tolerance }: Settings): boolean {
  const count = among.data.length;
  for (let at = 0, { length } = wanted.data; at < length; at += POLL_INTERVAL) {
    const from = Math.min(at, length - FEWEST_WANTED);
    const some = Math.min(POLL_INTERVAL, length - from);
    const items = wanted.address + from * ITEM_BYTES[wanted.kind];
    COMPARE_ALL[wanted.kind][out.kind]()(among.address, count, items, some, out.address + from * ITEM_BYTES[out.kind], origin, tolerance);
    countWork(some * count);
  }
  return true;
}

// prettier-ignore
function findByTable(among: AplArray, wanted: AplArray, out: AplArray, origin: number, least: number, span: number): boolean {
  const table = allocateToFill(Kind.Integer, [span + 2]);
  const { address } = table;
  const count = among.data.length;
  const step = Number(out.kind === Kind.Integer);
  table.data.fill(step * (count + origin));
  for (let end = count; end > 0 && address >= 0; end -= POLL_INTERVAL) {
    const at = Math.max(0, end - POLL_INTERVAL);
    FILL_TABLE[among.kind]()(among.address + at * ITEM_BYTES[among.kind], end - at, address, least, span, step ? at + origin : 1, step);
    countWork(end - at);
  }
  for (let at = 0, { length } = wanted.data; at < length && address >= 0; at += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, length - at);
    LOOK_UP[wanted.kind][out.kind]()(address, least, span, wanted.address + at * ITEM_BYTES[wanted.kind], some, out.address + at * ITEM_BYTES[out.kind]);
    countWork(some);
  }
  discard(table);
  return address >= 0;
}

/** Up to this many items, a hash table is made four times as large as it need be, so that few collide. */
const ROOMY_ITEMS = 1 << 13;

// prettier-ignore
function findByHashing(among: AplArray, wanted: AplArray, out: AplArray, { origin, tolerance }: Settings): boolean {
  const count = among.data.length;
  const isFloat = among.kind === Kind.Float;
  const shift = Math.clz32(count) - (count <= ROOMY_ITEMS ? 2 : isFloat ? 0 : 1);
  const entries = 2 ** (32 - shift);
  const table = allocate(Kind.Integer, [entries + (isFloat ? count + 1 : 0)]);
  const { address } = table;
  const ignored = isFloat ? ignoredBits(tolerance) : 0;
  for (let pass = 0; pass < 2 && address >= 0; pass++) {
    const kernel = pass === 0 ? ADD[among.kind] : FIND[among.kind][out.kind];
    for (let at = 0, length = pass === 0 ? count : wanted.data.length; at < length; ) {
      const end = Math.min(length, at + POLL_INTERVAL);
      const reached = kernel()(among.address, count, address, shift, at, end, wanted.address, out.address, origin, address + 4 * entries, ignored, tolerance);
      countWork(reached < end ? POLL_INTERVAL : end - at);
      at = reached;
    }
  }
  discard(table);
  return address >= 0;
}

function findStaged(among: AplArray, wanted: AplArray, out: AplArray, settings: Settings): boolean {
  const count = among.data.length;
  const wantedCount = wanted.data.length;
  if (ITEM_BYTES[wanted.kind] === 1)
    return out.kind === Kind.Boolean
      ? memberOfBytes(among, wanted, out)
      : findByTable(among, wanted, out, settings.origin, 0, BYTE_SPAN);
  if (ITEM_BYTES[among.kind] === 1) return findByTable(among, wanted, out, settings.origin, 0, BYTE_SPAN);
  if (count <= FEW_AMONG || count * wantedCount <= FEW_PAIRS) return compareAll(among, wanted, out, settings);
  if (among.kind !== Kind.Float) {
    const least = leastOf(among);
    const span = mostOf(among) - least + 1;
    if (suitsTable(span, count, wantedCount))
      return findByTable(among, wanted, out, settings.origin, least, span);
  }
  return (count <= SOME_AMONG ? compareAll : findByHashing)(among, wanted, out, settings);
}

/** Fills `out` with truth values or places, by its kind. False where the kernels cannot. */
export function foundInPlace(among: AplArray, wanted: AplArray, out: AplArray, settings: Settings): boolean {
  if (out.address < 0) return false;
  const hasFloats = wider(STORE_KINDS[among.kind], STORE_KINDS[wanted.kind]) === Kind.Float;
  const list = staged(among, hasFloats ? Kind.Float : among.kind);
  const items = list && staged(wanted, hasFloats ? Kind.Float : wanted.kind);
  const isDone = list !== undefined && items !== undefined && findStaged(list, items, out, settings);
  unstage(list, among);
  unstage(items, wanted);
  return isDone;
}
