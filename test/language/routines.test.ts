// Loops and calls on short arrays, compiled to WebAssembly, must do just what the interpreter does.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Routine } from '../../interpreter/languages/classic/hot/routines/routine.ts';
import { DATA, data, expressions } from '../support/expressions.ts';
import { countCompiled, often, one, outcome, text } from '../support/programs.ts';

afterEach(() => vi.restoreAllMocks());

const { number, vector, mask, matrix, text: letters } = expressions(1);
const place = text`⎕IO+N|${one('Y', 'FUEL', '0 1', '⍳2')}`;
const truth = fc.oneof(text`∨/${mask}`, text`${one('0=2|FUEL', '0=3|FUEL', 'X<Y')}`);

/** Primitives that a routine calls, and does not fuse. */
const called = fc.oneof(
  text`${one('⍋', '⍒', '-\\', '?1+|⌊')}${vector}`,
  text`${one('<\\', '≠\\', 'B\\B/')}${mask}`,
  text`2⊥2 2 2⊤${vector}`,
  text`+⌿U⌽${matrix}`,
  one('N?N', 'LONG⍳J', 'N↑⍕J'),
);

/** Each keeps its variable's shape, unless there is an error. */
const assignment = fc.oneof(
  often(4, text`${one('I', 'F')}←${fc.oneof(vector, called)}`),
  often(2, text`B←${mask}`),
  often(2, text`${one('M', 'G')}←${matrix}`),
  text`T←${letters}`,
  text`X←${number}`,
  often(3, text`${one('I', 'F', 'B', 'LONG')}[${place}]←${fc.oneof(one('1', 'X'), number)}`),
  text`${one('I', 'F')}[${one('⌽⍳N', '')}]←${vector}`,
  text`${one('M', 'G', 'C')}[⎕IO+K|Y;]←${vector}`,
  text`${one('M', 'G')}[;${place}]←${number}`,
  text`${one('T', 'W')}[${place}]←${one("'Z'", "'⍳'")}`,
  one('F←I', 'I←I+F←F×.5', 'I←F⋄F←I', 'I←I+I[⎕IO]←2', 'I←I+I←⌽I', '⍝'),
);

const loopStatement = fc.oneof(
  often(10, assignment),
  often(2, text`→(${truth})${one(...'/⍴↑↓')}${one('L1', 'L2')}`),
  text`→${one('L1', 'L2')}${one('×⍳', ' IF ')}${truth}`,
  often(4, text`${one('I', 'F')}←${one('I', 'F', '(I+1)')} STEP ${vector}`),
  one('I←MIRROR I', 'I←SAME I', 'J←N↑J,MIRROR J', 'GROWN←GROWN,FUEL', 'X', 'LONG←1⌽LONG', 'X←⍴GROWN'),
);

const some = (statement, maxLength) => fc.array(statement, { minLength: 1, maxLength });

// Each label spends fuel, so every program ends. STEP's locals hide some of the variables.
const program = (lengths) =>
  fc
    .tuple(
      one(0, 1),
      some(loopStatement, 3),
      some(loopStatement, 2),
      some(assignment, 2),
      data(lengths),
      data(lengths),
    )
    .map(([origin, first, second, step, ...settings]) => [
      ...[`⎕IO←${origin}`, ...DATA, 'LONG←⍳9000', 'GROWN←⍳0'],
      ...['∇Z←L IF C0', 'Z←C0/L∇', '∇V←SAME V∇', '∇Z←MIRROR V', '→(1≥⍴Z←V)/0', 'Z←(MIRROR 1↓V),1↑V∇'],
      ...['∇Z←I STEP F', ...step, 'Z←I⌈F∇'],
      '∇RUN',
      ...[first, second].flatMap((lines, at) => [`L${at + 1}:→(0>FUEL←FUEL-1)/0`, ...lines]),
      '→L1∇',
      ...settings.flatMap((setting) => [setting, 'FUEL←40', 'RUN']),
    ]);

test.each([
  ['APLSF', [1, 2, 3, 5, 9], 100],
  ['APL360', [3, 8, 13, 250, 1024, 1025], 30],
])('in %s, with lengths %j, any program does the same compiled as interpreted', (dialect, lengths, runs) => {
  const count = countCompiled(Routine);
  const property = fc.property(program(lengths), (lines) => {
    const interpreted = outcome(lines, { dialect, hotAfter: Infinity });
    expect(interpreted.faults).toEqual([]);
    expect(outcome(lines, { dialect, hotAfter: 2 })).toEqual(interpreted);
  });
  fc.assert(property, {
    seed: Number(process.env.HOT_SEED ?? 1968),
    numRuns: runs * Number(process.env.HOT_TIMES ?? 1),
    endOnFailure: true,
  });
  expect(count.loop).toBeGreaterThan(20 * runs);
  expect(count.call).toBeGreaterThan(0);
});
