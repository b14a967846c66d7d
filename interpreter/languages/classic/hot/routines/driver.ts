// The WebAssembly function that stands for a defined one. It calls the functions of each statement until one of them
// does not give up, and takes the branches. At each branch it looks for signals, and frees room on its stack.
import type { Scope, Statement } from '../../../../machine/program.ts';
import { type Func } from '../../../../primitives/fusion/code/assembler.ts';
import { Code } from '../../../../primitives/fusion/code/code.ts';
import {
  add,
  less,
  multiply,
  NOUGHT,
  ONE,
  same,
  subtract,
} from '../../../../primitives/fusion/code/integers.ts';
import { NO_VALUE, TYPE } from '../../../../primitives/fusion/code/scratch.ts';
import { get, int, op, set } from '../../../../primitives/simd/text.ts';
import * as layout from './layout.ts';
import { localSlot, setWord, type Surroundings } from './variables.ts';

/** A frame's arrays are moved together once it has made so many more bytes of them. They then stay in the cache. */
const COMPACT_AFTER = 1 << 14;

const top = op('i32.load', int(layout.TOP));
const leave = (exit: string): string => op('return', exit);
const exitAt = ({ line, place }: Statement): string => int(line * layout.PLACES + place);
const SAVE = Array.from({ length: layout.SAVED_BYTES / 8 }, (_, at) =>
  op('f64.store', int(layout.SAVED + 8 * at), op('f64.load', int(layout.STATEMENTS + 8 * at))),
);
const IS_TIME_TO_LOOK = op(
  'f64.gt',
  op('f64.load', int(layout.OPERATIONS)),
  op('f64.load', int(layout.NEXT_LOOK)),
);

export interface Variants {
  /** The functions for a statement, in the order in which they are tried. */
  readonly names: readonly string[];
  /** Whether one of them may be abandoned. */
  readonly mayAbandon: boolean;
}

/** Begins a call: all but its arguments are without a value. */
function enter(code: Code, scope: Scope): void {
  code.giveUpIf(less(get('depth'), ONE));
  const others = scope.names.filter((name) => name !== scope.left && name !== scope.right);
  for (const name of others) code.write(setWord(localSlot(get('frame'), scope, name), TYPE, int(NO_VALUE)));
}

function lookForSignal(code: Code, isCalled: boolean, line: string): void {
  code.when(IS_TIME_TO_LOOK, () => {
    const isSignalled = code.call('isSignalled', { takes: ['i32'], gives: ['i32'] }, int(Number(isCalled)));
    code.when(isSignalled, () => code.write(leave(multiply(line, int(layout.PLACES)))));
  });
}

/** `due` is the variable that has the top at which to do it next. */
function compactIfDue(code: Code, slots: string, due: string): void {
  const signature = { takes: ['i32', 'i32', 'i32'], gives: ['i32'] } as const;
  const compacted = code.call('compact', signature, get('frame'), slots, get('top'));
  code.when(less(get(due), top), () => code.write(set(due, add(compacted, int(COMPACT_AFTER)))));
}

export function writeDriver(
  code: Code,
  { definition, scope, isCalled }: Surroundings,
  firstLine: number,
  variantsOf: (statement: Statement) => Variants,
): Func {
  const line = code.variable('i32', int(firstLine));
  const outcome = code.variable('i32');
  const due = code.variable('i32', add(get('top'), int(COMPACT_AFTER)));
  code.write(op('i32.store', int(layout.TOP), get('top')));
  if (isCalled) enter(code, scope);
  code.write('(block $return (loop $branch', op('br_if $return', same(get(line), NOUGHT)));
  lookForSignal(code, isCalled, get(line));
  compactIfDue(code, isCalled ? int(scope.names.length) : op('i32.load', int(layout.SHARED)), due);
  // A line's code follows the end of its block, and falls into the next line's.
  const labels = definition.lines.slice(1).map((_, at) => `$line${at + 1}`);
  code.write(...labels.toReversed().map((label) => `(block ${label}`));
  code.write(op(['br_table $return', ...labels, '$return'].join(' '), get(line)));
  for (let statement = definition.start(1); statement; statement = statement.next) {
    const { names, mayAbandon } = variantsOf(statement);
    if (statement.place === 0) code.write(')');
    if (mayAbandon && !isCalled)
      code.write(op('i32.store', int(layout.SAVED_EXIT), exitAt(statement)), ...SAVE);
    code.write('(block $done');
    for (const name of names) {
      code.write(set(outcome, op(`call $${name}`, top, get('frame'), get('depth'))));
      code.write(op('br_if $done', same(get(outcome), int(layout.GOES_ON))));
      code.write(set(line, subtract(get(outcome), ONE)), op('br_if $branch', less(NOUGHT, get(outcome))));
      code.giveUpIf(same(get(outcome), int(layout.ABANDONED)));
    }
    code.write(leave(exitAt(statement)), ')');
  }
  code.write('))');
  return code.finish(int(layout.RETURNED), int(layout.ABANDONED));
}
