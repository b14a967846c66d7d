// The benchmark's whole programs give the answers that their versions in A+ and BQN give.
import { expect, test } from 'vitest';
import { programs } from '../../bench/speed/programs.ts';
import { APL_CHECK, readNumber } from '../../bench/speed/systems.ts';
import { typeball } from '../support/program.ts';

/** The check of each answer, from A+ 4.22. CBQN agrees, to 13 digits where it is not whole. */
const CHECKS: Record<string, number> = {
  cipher: 166913391,
  clusters: 1607.984700736155,
  colouring: 10080,
  forest: 13139880787,
  fourier: 1190593299.019966,
  gauss: 157178.0835568543,
  hamming: 3002501712,
  heapsort: 29490565474,
  heat: 9032297.695353352,
  knapsack: 41996,
  league: 9164118,
  ledger: 85347332449,
  maze: 1925471,
  minors: 18325640,
  payroll: 10155075360,
  quicksort: 73268070231,
  sandpile: 833535,
  source: 96544992046,
  tellers: 180152.7922765044,
  triples: 44961553085,
  viterbi: 4660049,
  yields: 67878.06997617235,
};

/** Floats may be summed in another order. */
const AGREEMENT = 1e-11;

test.each([...programs('tuning'), ...programs('held-out')])(
  '$name',
  async ({ name, apl: [setUp, timed] }) => {
    const input = `${setUp}ANSWER←${timed}\n⎕PP←16\n${APL_CHECK}\n`;
    const { status, stdout, stderr } = await typeball(['run'], { input });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const expected = CHECKS[name];
    const allowed = Number.isInteger(expected) ? 0 : AGREEMENT * expected;
    expect(Math.abs(readNumber(stdout) - expected), stdout).toBeLessThanOrEqual(allowed);
  },
);
