import { expect, test } from 'vitest';
import { Throttle } from '../../accounts/throttle.ts';

const MINUTE = 60_000;

test('an address is slowed more with each failure, whatever the account, up to a limit', () => {
  const throttle = new Throttle();
  const delays = Array.from({ length: 8 }, (_, at) => {
    const delay = throttle.delay('a', 2000 + at, 0);
    throttle.failed('a', 2000 + at, 0);
    return delay;
  });
  expect(delays).toEqual([0, 0, 0, 500, 1000, 2000, 4000, 4000]);
  expect(throttle.delay('b', 2000, 0)).toBe(0);
});

test('strangers slow an account by four seconds at most, and not where its owner last signed on', () => {
  const throttle = new Throttle();
  throttle.succeeded('home', 1001);
  for (let at = 0; at < 1000; at++) throttle.failed(`stranger ${at}`, 1001, 0);
  expect(throttle.delay('hotel', 1001, 0)).toBe(4000);
  expect(throttle.delay('home', 1001, 0)).toBe(0);
});

test('signing on to an account of your own does not wipe the slate, but time does', () => {
  const throttle = new Throttle();
  for (let at = 0; at < 1000; at++) throttle.failed('a', 1001, 0);
  throttle.succeeded('a', 1002);
  expect(throttle.delay('a', 1003, 0)).toBe(4000);
  expect(throttle.delay('a', 1001, 13 * MINUTE)).toBe(0);
});
