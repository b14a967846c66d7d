// Expressions that are fused must give just what the primitives give, one by one.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Fused } from '../../interpreter/primitives/fusion/fused.ts';
import { DATA, data, expression } from '../support/expressions.ts';
import { one, outcome } from '../support/programs.ts';
import { TestUser } from '../support/user.ts';

afterEach(() => vi.restoreAllMocks());

/** Counts the values that fused expressions give from now on, and the times that they give up. */
function countFused() {
  const count = { given: 0, refused: 0 };
  const { run } = Fused.prototype;
  vi.spyOn(Fused.prototype, 'run').mockImplementation(function (...given) {
    const result = run.apply(this, given);
    count[result === undefined ? 'refused' : 'given']++;
    return result;
  });
  return count;
}

/** Executed text keeps its compiled code, and a typed line does not. */
const executed = (formula) => `⍎'${formula.replaceAll("'", "''")}'`;

/** The expression is compiled for the first data, and must then also be right for the others, or give up. */
const program = (lengths) =>
  fc
    .tuple(one(0, 1), expression, fc.array(data(lengths), { minLength: 4, maxLength: 4 }))
    .map(([origin, formula, settings]) => [
      `⎕IO←${origin}`,
      ...DATA,
      ...settings.flatMap((setting, at) => [setting, `R${at}←${executed(formula)}`]),
    ]);

// The lengths lie on both sides of: four at a time (4), the shortest such row (8), SHORT (256), the most that code
// for short arrays takes (2,048), and a poll (65,536).
test.each([
  ['APLSF', [0, 1, 2, 3, 4, 5, 7, 8, 9, 13], 150],
  ['APL360', [1, 2, 5, 11, 64, 65], 50],
  ['APLSF', [3, 85, 256, 257, 700, 2048, 2049], 60],
  ['APLSF', [300, 65_535, 65_541], 6],
])('in %s, with lengths %j, any expression is the same fused as not', (dialect, lengths, runs) => {
  const count = countFused();
  const property = fc.property(program(lengths), (lines) => {
    const interpreted = outcome(lines, { dialect, hotAfter: Infinity });
    expect(interpreted.faults).toEqual([]);
    expect(outcome(lines, { dialect, hotAfter: 0 })).toEqual(interpreted);
  });
  fc.assert(property, {
    seed: Number(process.env.FUSION_SEED ?? 1970),
    numRuns: runs * Number(process.env.FUSION_RUNS ?? 1),
    endOnFailure: true,
  });
  expect(count.given).toBeGreaterThan(4 * runs);
  expect(count.refused).toBeGreaterThan(runs);
});

test('with the usual threshold, a long sum is fused, and is in the order that APL defines', () => {
  const [user, count] = [new TestUser(), countFused()];
  // From the right, each 1 is lost beside 2*53. In any other order some would be added to each other first.
  user.setUp('X←(3E5⍴.5),2*52', 'Y←300001⍴2');
  for (let run = 0; run < 16; run++) expect(user.type(executed('(2*53)-+/X×Y'))).toBe('0\n');
  expect(count.given).toBeGreaterThan(0);
});

test('a long fused expression can be interrupted', () => {
  const user = new TestUser({ hotAfter: 0 });
  const count = countFused();
  user.setUp('X←⍳300', executed('Z←+/X×X'), 'X←300000⍴1 2');
  user.signalAfter(1, 'interrupt');
  const given = count.given;
  expect(user.type(executed('Z←+/X×X'))).toMatch(/ATTENTION/);
  expect([count.given - given, count.refused]).toEqual([0, 0]);
  expect(user.type('Z')).toBe(`${(300 * 301 * 601) / 6}\n`);
});

test('a fused result is charged, and WS FULL is reported as it always was', () => {
  const lines = ['X←⍳300', executed('Z←.5+X×X'), 'X←(⌊⎕WA÷7)⍴2', executed('Z←.5+X×X'), ')ERASE X'];
  const fused = outcome(lines, { hotAfter: 0 });
  expect(fused.printed).toMatch(/WS FULL/);
  expect(fused).toEqual(outcome(lines, { hotAfter: Infinity }));
});
