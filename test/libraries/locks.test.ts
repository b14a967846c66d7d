import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { LONGEST_HOLD_MS } from '../../interpreter/host/storage.ts';
import {
  HOLD_PATIENCE_MS,
  LAPSE_MILLISECONDS,
  LockQueue,
  MAX_LOCKS,
} from '../../libraries/locks/lock-queue.ts';

const claim = (lock, shared = false, lapses = false) => ({ file: 1, lock, shared, lapses });

/** A queue, and the answers that it has given, as `session:code`. */
function watched() {
  const queue = new LockQueue();
  const answers = [];
  const ask = (action, session, locks) =>
    queue.request(session, { action, locks }, (code) => answers.push(`${session}:${code}`));
  return {
    queue,
    enq: (session, ...locks) => ask('enqueue', session, locks),
    deq: (session, ...locks) => ask('dequeue', session, locks),
    answered: () => answers.splice(0),
  };
}

/** The rules at their plainest: one list of requests, in the order in which they came. */
class Model {
  requests = [];

  blockers(request) {
    const conflicts = (a, b) => a.lock === b.lock && !(a.shared && b.shared);
    const earlier = this.requests.slice(0, this.requests.indexOf(request));
    return earlier.filter(({ locks }) => locks.some((a) => request.locks.some((b) => conflicts(a, b))));
  }

  waitOf(session) {
    return this.requests.find((request) => request.session === session && !request.granted);
  }

  enqueue(session, locks) {
    const own = this.requests.flatMap((request) => (request.session === session ? request.locks : []));
    if (locks.some((a) => own.some((b) => a.lock === b.lock))) return [`${session}:19`];
    this.requests.push({ session, locks, granted: false });
    const awaited = new Set();
    const follow = (waiter) => {
      const wait = this.waitOf(waiter);
      for (const { session: other } of wait ? this.blockers(wait) : [])
        if (!awaited.has(other)) follow(awaited.add(other) && other);
    };
    follow(session);
    if (!awaited.has(session)) return this.grant();
    this.requests.pop();
    return [`${session}:27`];
  }

  drop(isGone) {
    for (const request of this.requests)
      request.locks = request.locks.filter((lock) => !isGone(request, lock));
    this.requests = this.requests.filter(({ locks }) => locks.length > 0);
    return this.grant();
  }

  grant() {
    const ready = this.requests.filter((request) => !request.granted && this.blockers(request).length === 0);
    for (const request of ready) request.granted = true;
    return ready.map(({ session }) => `${session}:0`);
  }
}

test('the queue follows the model: exclusion, no overtaking, deadlocks refused, nobody starved', () => {
  const SESSIONS = 6;
  const locks = fc.uniqueArray(fc.tuple(fc.nat(3), fc.boolean()), {
    minLength: 1,
    maxLength: 3,
    selector: ([lock]) => lock,
  });
  const step = fc.tuple(
    fc.constantFrom('enq', 'enq', 'enq', 'deq', 'deq', 'cancel', 'off'),
    fc.nat(SESSIONS - 1),
    locks,
  );
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(step, { minLength: 30, maxLength: 80 }), (steps) => {
      const { queue, enq, answered } = watched();
      const model = new Model();
      const take = (action, session, pairs = []) => {
        const claims = pairs.map(([lock, shared]) => claim(lock, shared));
        const named = ({ lock }) => claims.some((each) => each.lock === lock);
        const drop = (test) =>
          model.drop((request, lock) => request.session === session && test(request, lock));
        let expected = [];
        if (action === 'enq' && !model.waitOf(session)) {
          enq(session, ...claims);
          expected = model.enqueue(session, claims);
        } else if (action === 'deq') {
          queue.release(session, claims);
          expected = drop(({ granted }, lock) => granted && named(lock));
        } else if (action === 'cancel') {
          expect(queue.cancel(session)).toBe(model.waitOf(session) !== undefined);
          expected = drop(({ granted }) => !granted);
        } else if (action === 'off') {
          queue.releaseAll(session);
          expected = drop(() => true);
        }
        expect(answered().sort()).toEqual(expected.sort());
        for (const answer of expected) seen.add(answer.split(':')[1]);

        const held = model.requests.flatMap((request) => (request.granted ? request.locks : []));
        for (const { lock } of held.filter(({ shared }) => !shared)) {
          expect(held.filter((other) => other.lock === lock)).toHaveLength(1);
        }
      };
      for (const each of steps) take(...each);

      // If those who are not waiting finish, everyone is served in the end.
      const sessions = [...Array(SESSIONS).keys()];
      for (let round = 0; round < SESSIONS; round++) {
        for (const session of sessions) if (!queue.statusOf(session).waiting) take('off', session);
      }
      for (const session of sessions) expect(queue.statusOf(session)).toEqual({ held: 0, waiting: false });
    }),
    { seed: 783, numRuns: 400 },
  );
  expect([...seen].sort()).toEqual(['0', '19', '27']);
});

test('a lock that is not held cannot be given up, and a session cannot hold too many', () => {
  const { enq, deq, answered } = watched();
  enq(1, ...Array.from({ length: MAX_LOCKS }, (_, lock) => claim(lock)));
  enq(1, claim(MAX_LOCKS));
  deq(2, claim(1));
  deq(1, claim(1));
  expect(answered()).toEqual(['1:0', '1:17', '2:20', '1:0']);
});

test('an answer may bring the next request at once', () => {
  const queue = new LockQueue();
  const order = [];
  const take = (session) =>
    queue.request(session, { action: 'enqueue', locks: [claim(1)] }, () => {
      if (order.push(session) === 1 || order.length > 5) return;
      queue.release(session, [claim(1)]);
      take(session);
    });
  [1, 2, 3].forEach(take);
  queue.releaseAll(1);
  expect(order).toEqual([1, 2, 3, 2, 3, 2]);
});

describe("a reader's lock", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  test.each([true, false])('lapses for a writer who waits (shared: %s)', (shared) => {
    const { enq, deq, answered } = watched();
    enq(1, claim(0, shared, true));
    enq(2, claim(0));
    vi.advanceTimersByTime(LAPSE_MILLISECONDS - 1);
    expect(answered()).toEqual(['1:0']);
    vi.advanceTimersByTime(1);
    deq(1, claim(0));
    expect(answered()).toEqual(['2:0', '1:20']);
  });

  test('lasts for as long as no writer wants it', () => {
    const { enq, answered } = watched();
    enq(1, claim(0, true, true));
    enq(2, claim(0, true));
    enq(3, claim(1, false, true));
    enq(4, claim(1, false, true));
    vi.advanceTimersByTime(10 * LAPSE_MILLISECONDS);
    expect(answered()).toEqual(['1:0', '2:0', '3:0']);
    enq(5, claim(1));
    expect(answered()).toEqual(['4:0']);
  });

  test('cannot hold up writers from inside a request that waits for something else', () => {
    const { enq, answered } = watched();
    enq(1, claim(9));
    enq(2, claim(9), claim(0, false, true));
    enq(3, claim(0));
    vi.advanceTimersByTime(LAPSE_MILLISECONDS);
    expect(answered().sort()).toEqual(['1:0', '2:28', '3:0']);
  });

  test('does not age while it waits behind a writer, whose own never lapses', () => {
    const { queue, enq, answered } = watched();
    enq(1, claim(0));
    enq(2, claim(0, true, true));
    enq(3, claim(0));
    vi.advanceTimersByTime(10 * LAPSE_MILLISECONDS);
    queue.releaseAll(1);
    expect(answered()).toEqual(['1:0', '2:0']);
  });
});

test('an attempt is granted or refused at once, passes nobody, and leaves nothing queued', () => {
  const { queue, enq, deq, answered } = watched();
  const attempt = (session, ...locks) => queue.attempt(session, { action: 'enqueue', locks });
  expect([attempt(1, claim(1, true)), attempt(1, claim(1))]).toEqual([0, 19]);
  enq(2, claim(1));
  expect(attempt(3, claim(1, true), claim(2))).toBeUndefined();
  expect(queue.statusOf(3)).toEqual({ held: 0, waiting: false });
  expect(attempt(4, claim(2))).toBe(0);
  deq(1, claim(1));
  expect(answered().sort()).toEqual(['1:0', '2:0']);
});

describe('an automatic hold', () => {
  const hold = { ...claim(0), automatic: 'hold' };
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  test('goes to whoever waits, even a reader, once it has lasted too long', () => {
    const { enq, answered } = watched();
    enq(1, hold);
    enq(2, claim(0, true, true));
    vi.advanceTimersByTime(LONGEST_HOLD_MS - 1);
    expect(answered()).toEqual(['1:0']);
    vi.advanceTimersByTime(1);
    expect(answered()).toEqual(['2:0']);
  });

  test("waits for as long as ⎕ENQ has the file's lock alone", () => {
    const { enq, deq, answered } = watched();
    enq(1, claim(0));
    enq(2, hold);
    vi.advanceTimersByTime(2 * LONGEST_HOLD_MS);
    deq(1, claim(0));
    expect(answered()).toEqual(['1:0', '2:0', '1:0']);
  });

  test.each([
    ['a sharer', [claim(0, true)]],
    ['a request that waits for another lock too', [claim(0), claim(1)]],
  ])('waits only a moment behind %s', (_, claims) => {
    const { enq, answered } = watched();
    enq(9, claim(1));
    enq(1, ...claims);
    answered();
    enq(2, hold);
    vi.advanceTimersByTime(HOLD_PATIENCE_MS - 1);
    expect(answered()).toEqual([]);
    vi.advanceTimersByTime(1);
    enq(3, hold);
    expect(answered()).toEqual(['2:28', '3:28']);
  });

  test('is turned away sooner than have ⎕ENQ refused as a deadlock', () => {
    const { enq, deq, answered } = watched();
    enq(1, claim(0, true));
    enq(2, claim(5));
    enq(2, hold);
    enq(1, claim(5));
    deq(2, claim(5));
    expect(answered()).toEqual(['1:0', '2:0', '2:28', '1:0', '2:0']);
  });

  test("is taken away without the user's own locks", () => {
    const { queue, enq, answered } = watched();
    enq(1, claim(5));
    enq(1, hold);
    enq(2, hold);
    enq(3, claim(5));
    expect([queue.releaseAutomatic(1), queue.releaseAutomatic(1)]).toEqual([true, false]);
    expect(answered()).toEqual(['1:0', '1:0', '2:0']);
  });
});
