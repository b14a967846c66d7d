import { expect, test } from 'vitest';
import { Backoff } from '../../server/support/backoff.ts';

function triesIn(chances, backoff, worked) {
  let tries = 0;
  for (let chance = 0; chance < chances; chance++) {
    if (!backoff.isDue()) continue;
    backoff.record(worked);
    tries++;
  }
  return tries;
}

test('a shortcut is seldom tried while it fails, and always again once it works', () => {
  const backoff = new Backoff();
  expect(triesIn(1000, backoff, true)).toBe(1000);
  expect(triesIn(10_000, backoff, false)).toBeLessThan(50);
  expect(triesIn(10_000, backoff, true)).toBeGreaterThan(9700);
});
