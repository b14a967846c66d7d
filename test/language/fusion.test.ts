// Expressions that are fused must give just what the primitives give, one by one.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Fused } from '../../interpreter/primitives/fusion/fused.ts';
import { DATA, data, expression } from '../support/expressions.ts';
import { one, outcome } from '../support/programs.ts';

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

/** The expression is compiled for the first data, and must then also be right for the others, or give up. */
const program = (lengths) =>
  fc
    .tuple(one(0, 1), expression, fc.array(data(lengths), { minLength: 4, maxLength: 4 }))
    .map(([origin, formula, settings]) => [
      `⎕IO←${origin}`,
      ...DATA,
      ...settings.flatMap((setting, at) => [setting, 'R←0', `R←${formula}`, `R${at}←R`]),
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
  expect(count.refused).toBeGreaterThan(runs / 2);
});
