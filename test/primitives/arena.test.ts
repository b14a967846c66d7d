// The arena: its blocks never overlap, what is alive survives, and nothing passes from one user to the next.
import { describe, expect, test } from 'vitest';
import { GLYPHS } from '../../interpreter/primitives/glyphs.ts';
import { SCALAR_DYADS } from '../../interpreter/primitives/scalar/functions.ts';
import { currentHeap, sweep, sweepIfDue, trimArena, withArena } from '../../interpreter/values/arena.ts';
import { allocate, allocateToFill, AplArray, asConstant, Kind } from '../../interpreter/values/array.ts';
import { recycle } from '../../interpreter/values/store-pool.ts';
import { TestUser } from '../support/user.ts';
import { NUMERIC, randomFrom, range, SETTINGS } from './plain.ts';

const MEGABYTE = 2 ** 20;
/** A length for each way of finding a block. */
const LENGTHS = [1, 5, 32, 33, 1000, 2048, 2049, 16384, 16385, 50_000];

function newTenant(pending = [], accounts = () => true) {
  return { heldBytes: () => 0, pendingValues: () => pending, accountsForArrays: accounts, depth: () => 0 };
}

function filled(item, length, kind = Kind.Float) {
  const array = allocate(kind, [length]);
  array.data.fill(item);
  return array;
}

const named = (array) => Object.assign(array, { holders: 1, fresh: false });
const has = (array, item, length) =>
  array.data.length === length && array.data.every((each) => each === item);

describe('freeing', () => {
  test.each(LENGTHS)('a block of %i items serves again at once, and for one array only', (length) =>
    withArena(newTenant(), () => {
      const dead = filled(7, length);
      const { address } = dead;
      recycle(dead);
      const next = allocate(Kind.Float, [length]);
      expect([next.address, dead.address, has(next, 0, length)]).toEqual([address, -1, true]);
      recycle(dead);
      filled(9, length);
      expect(has(next, 0, length)).toBe(true);
    }),
  );

  test.each(LENGTHS)('a sweep keeps the arrays of %i items that are named, constant or pending', (length) => {
    const pending = [];
    withArena(newTenant(pending), () => {
      const [dead, ...alive] = range(4).map((item) => filled(item, length));
      named(alive[0]);
      asConstant(alive[1]);
      pending.push(alive[2]);
      alive.push(named(new AplArray(Kind.Float, [length], filled(4, length).data)));
      sweep();
      for (const item of range(5)) filled(10 + item, length);
      expect(alive.map((array, at) => has(array, at + 1, length))).toEqual([true, true, true, true]);
      expect(dead.data).toHaveLength(0);
    });
  });

  test('all arrays are kept outside while some cannot be accounted for', () => {
    let accounts = true;
    withArena(
      newTenant([], () => accounts),
      () => {
        const unseen = filled(3, 10);
        accounts = false;
        sweep();
        expect([filled(4, 10).address, unseen.address, has(unseen, 3, 10)]).toEqual([-1, -1, true]);
      },
    );
  });

  test('arrays keep their items through any mixture of allocating, freeing and sweeping', () => {
    const random = randomFrom(15);
    const whole = (limit) => Math.floor(random() * limit);
    const [tenants, alive] = [[newTenant(), newTenant()], []];
    let spoiled = 0;
    for (let turn = 0; turn < 40; turn++) {
      withArena(tenants[whole(2)], () => {
        for (let step = 0; step < 300; step++) {
          const [item, length] = [whole(256), 1 + whole(LENGTHS[whole(LENGTHS.length)] * (1 + turn / 8))];
          alive.push({ item, length, array: named(filled(item, length, NUMERIC[whole(3)])) });
          for (const each of alive.splice(whole(alive.length), alive.length > 100 ? 1 : 0)) {
            if (!has(each.array, each.item, each.length)) spoiled++;
            each.array.holders = 0;
            if (whole(2)) recycle(each.array);
          }
          sweepIfDue();
        }
      });
      if (whole(2)) trimArena();
    }
    expect(spoiled).toBe(0);
  });
});

describe('exhaustion', () => {
  test('short arrays past the limit are ordinary, and a sweep makes room again', () =>
    withArena(newTenant(), () => {
      const arrays = range(9000).map((item) => named(filled(item, 3)));
      expect(arrays.at(-1).address).toBe(-1);
      sweepIfDue();
      expect(filled(-1, 3).address).toBeGreaterThan(0);
      expect(arrays.every((array, item) => has(array, item, 3))).toBe(true);
    }));

  test('a long array that does not fit is ordinary, until a larger heap takes it in', () =>
    withArena(newTenant(), () => {
      const [small, large] = [5000, 3 * MEGABYTE].map((length) => named(filled(2, length)));
      expect(large.address).toBe(-1);
      sweepIfDue();
      const sum = GLYPHS.get('+').dyad(large, large, SETTINGS);
      expect(Math.min(large.address, sum.address)).toBeGreaterThan(0);
      expect([has(small, 2, 5000), has(sum, 4, 3 * MEGABYTE)]).toEqual([true, true]);
      expect(allocateToFill(Kind.Float, [30 * MEGABYTE]).address).toBe(-1);
    }));
});

describe('two users', () => {
  test.each([...LENGTHS, MEGABYTE])('the next finds no byte of an array of %i items', (length) => {
    const secret = withArena(newTenant(), () => {
      GLYPHS.get('+').dyad(0.5, new AplArray(Kind.Float, [99], new Float64Array(99).fill(7)), SETTINGS);
      recycle(filled(5, length));
      return named(filled(7, length));
    });
    withArena(newTenant(), () => {
      expect(new BigInt64Array(currentHeap().buffer).some(Boolean)).toBe(false);
      filled(8, length);
    });
    expect(has(secret, 7, length)).toBe(true);
  });

  test("one that runs inside another's step leaves the arena alone", () =>
    withArena(newTenant(), () => {
      const { data } = filled(7, 10);
      withArena(newTenant(), () => {
        sweep();
        expect(filled(8, 10).address).toBe(-1);
      });
      trimArena();
      expect(filled(9, 10).address).toBeGreaterThan(0);
      expect([...data]).toEqual(Array(10).fill(7));
    }));

  test('each keeps their own arrays, turn by turn', () => {
    const users = range(2).map(() => new TestUser());
    users.forEach((user, at) => user.setUp(`S←${at}+⍳5`, `L←${at}+⍳1E5`, `W←${at}+⍳1E6`));
    for (const turn of [1, 2, 3])
      users.forEach((user, at) => {
        user.setUp('S←S+1', 'L←L+1', 'W←W+1');
        expect(user.type('(∧/S=T+⍳5),(∧/L=T+⍳1E5),∧/W=(T←' + (at + turn) + ')+⍳1E6')).toBe('1 1 1\n');
      });
  });
});

describe('a user who waits', () => {
  test.each([[['0⍴(⍳2E6)×2']], [['B←⍳2E6', ')ERASE B']], [['B←⍳2E6', ')CLEAR', 'A←⍳1E4']]])(
    'has given back the memory of %j',
    (lines) => {
      const user = new TestUser({ memory: 64 * MEGABYTE });
      user.setUp('A←⍳1E4', ...lines);
      expect(currentHeap().touchedBytes).toBeLessThan(MEGABYTE);
      expect(user.type('+/A')).toBe('50005000\n');
    },
  );

  test('keeps the values of an unfinished expression', () => {
    const user = new TestUser({ memory: 64 * MEGABYTE });
    user.type('+/(⎕+0×⍴⍳2E6)+⍳1E4');
    expect(user.type('1+0×+/⍳2E6')).toBe('50015000\n');
  });
});

describe('kernels that work in place', () => {
  test.each(NUMERIC)('compression of kind %i stores nothing past its result', (kind) =>
    withArena(newTenant(), () => {
      const [mask, items] = [filled(0, 200, Kind.Boolean), filled(1, 200, kind)];
      mask.data.fill(1, 50, 66);
      const [spare, neighbour] = [filled(0, 16, kind), filled(0, 16, kind)];
      recycle(spare);
      const kept = GLYPHS.get('/').dyad(mask, items, SETTINGS);
      expect([has(kept, 1, 16), has(neighbour, 0, 16)]).toEqual([true, true]);
    }),
  );

  test.each([2 ** 31 - 1, -(2 ** 31), 65535, -1])('a long sum of %i is exact', (item) =>
    withArena(newTenant(), () => {
      const sum = GLYPHS.get('/').operator(SCALAR_DYADS.get('+'));
      expect(sum.monad(filled(item, 10_001, Kind.Integer), SETTINGS)).toBe(item * 10_001);
    }),
  );
});
