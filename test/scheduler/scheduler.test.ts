// The scheduler on a fake clock. The figures are those of "Sharing the machine" in docs/reliability.md.
import { afterEach, describe, expect, test } from 'vitest';
import { primitive, Simulation, START_MS } from './simulation.ts';
import { type User, usersOf } from './user.ts';

const TURN_MS = 100;
const CROWDED = 'INTERRUPTED: TOO MANY USERS ARE IN LONG OPERATIONS';
/** 800 KB, which is too large to be captured after every line. */
const LARGE = 'A←0.5+⍳100000';

let simulation: Simulation;

function start(count: number, threads: number, maxThreads = 64): Promise<User[]> {
  simulation = new Simulation({ threads, maxThreads });
  return usersOf(simulation, count);
}

/** Each types the line, and has time to prove long. */
async function setRunning(users: readonly User[], line: string): Promise<void> {
  for (const user of users) {
    user.type(line);
    await simulation.advance(200);
  }
}

const timeOf = (user: User, trace: number[][]): number => trace.filter((ids) => ids.includes(user.id)).length;
const widthOf = (trace: number[][]): number => trace.flat().length / trace.length;

/** The lengths of the user's turns, less the first and last, which the trace may have cut short. */
function turnsOf(user: User, trace: number[][]): number[] {
  const marks = trace.map((ids) => (ids.includes(user.id) ? '#' : ' ')).join('');
  return (marks.match(/#+/g) ?? []).slice(1, -1).map((turn) => turn.length);
}

afterEach(() => simulation.end());

describe('lanes', () => {
  test('a typed line goes ahead of all long jobs', async () => {
    const [typist, ...loopers] = await start(6, 1);
    await setRunning(loopers, 'LOOP');
    for (let round = 0; round < 10; round++) {
      typist.type('2+2');
      expect(await typist.waitForKeyboard()).toBeLessThan(TURN_MS / 10);
      expect(typist.reply).toBe('4');
      await simulation.advance(37);
    }
  });

  test('a job is short, and runs beside a long one, for about 50 ms', async () => {
    const [old, fresh] = await start(2, 1);
    await setRunning([old], 'LOOP');
    fresh.type('LOOP');
    const together = (await simulation.advance(1000)).filter((ids) => ids.length === 2).length;
    expect(together).toBeGreaterThanOrEqual(30);
    expect(together).toBeLessThanOrEqual(70);
  });

  test('a line typed later passes a crowd that began long jobs together', async () => {
    const [typist, ...crowd] = await start(21, 1);
    for (const user of crowd) user.type(primitive(60_000));
    await simulation.advance(100);
    typist.type('2+2');
    // In its place in the queue it would wait for eighteen threads to start, one after another.
    expect(await typist.waitForKeyboard()).toBeLessThan(4 * START_MS);
  });
});

describe('turns', () => {
  test.each([
    ['loops', 'LOOP'],
    ['primitives', primitive(60_000)],
  ])('long %s take turns of about 100 ms, and share the time evenly', async (_, line) => {
    const users = await start(3, 1);
    await setRunning(users, line);
    const trace = await simulation.advance(3000);
    for (const user of users) {
      expect(Math.abs(timeOf(user, trace) - 1000)).toBeLessThan(1.5 * TURN_MS);
      const turns = turnsOf(user, trace);
      expect(Math.min(...turns)).toBeGreaterThanOrEqual(TURN_MS);
      expect(Math.max(...turns)).toBeLessThanOrEqual(1.25 * TURN_MS);
    }
  });

  test('a long job that is alone is never stopped', async () => {
    const [user] = await start(1, 1);
    await setRunning([user], primitive(60_000));
    expect(timeOf(user, await simulation.advance(1000))).toBe(1000);
  });

  test('a job whose terminal is behind gives up its turns until that drains', async () => {
    const [slow, other] = await start(2, 1);
    await setRunning([slow, other], 'LOOP');
    slow.output.congested = true;
    await simulation.advance(3 * TURN_MS);
    expect(timeOf(slow, await simulation.advance(1000))).toBe(0);
    slow.output.congested = false;
    slow.job.drained();
    expect(timeOf(slow, await simulation.advance(1000))).toBeGreaterThan(400);
  });
});

describe('widths', () => {
  test.each([1, 2, 4])('%i long jobs run at once, with that many --threads', async (threads) => {
    await setRunning(await start(6, threads), 'LOOP');
    expect(widthOf(await simulation.advance(2000))).toBeCloseTo(threads, 0);
  });

  test('a crowd of primitives that are slow to park does not all compute at once', async () => {
    const users = await start(16, 2);
    for (const user of users) await user.ask(LARGE);
    simulation.parkingMs = 200;
    for (const user of users) user.type(primitive(60_000));
    const trace = await simulation.advance(4000);
    // The width of the short lane.
    expect(Math.max(...trace.map(({ length }) => length))).toBeLessThanOrEqual(4);
    expect(new Set(trace.flat()).size).toBe(16);
  });

  test('long jobs give up half of --threads while short ones queue', async () => {
    const users = await start(44, 4);
    const [hogs, typists] = [users.slice(0, 4), users.slice(4)];
    await setRunning(hogs, primitive(60_000));
    const trace: number[][] = [];
    while (trace.length < 1500) {
      for (const typist of typists) if (typist.atKeyboard) typist.type(primitive(8));
      trace.push(...(await simulation.advance(1)));
    }
    const settled = trace.slice(500).map((ids) => ids.filter((id) => id < typists[0].id));
    expect(widthOf(settled)).toBeCloseTo(2, 0);
  });
});

describe('parking', () => {
  test('a job inside a primitive sleeps on its thread, and ends when it has had its time', async () => {
    const [parked, looper] = await start(2, 1);
    await setRunning([looper], 'LOOP');
    parked.type(primitive(1000));
    await simulation.advance(50);
    const { thread } = parked.job;
    const trace = await simulation.advance(1000);
    expect(timeOf(parked, trace)).toBeLessThan(650);
    expect(parked.job.running).toBe(true);
    expect(parked.job.thread).toBe(thread);
    await parked.waitForKeyboard(1200);
  });

  test('one ATTN waits for the primitive, and a second interrupts it even while it is parked', async () => {
    const users = await start(4, 1);
    await setRunning(users, primitive(60_000));
    const [user] = users;
    user.job.attention();
    await simulation.advance(1000);
    expect(user.atKeyboard).toBe(false);
    await simulation.until(() => user.job.thread?.controls.isRaised('park') === true);
    user.job.attention();
    expect(await user.waitForKeyboard()).toBe(1);
  });
});

describe('crowding', () => {
  test('after a quarter of a second on a full pool, the job that has run longest is interrupted', async () => {
    const [typist, ...hogs] = await start(4, 1, 3);
    await setRunning(hogs, primitive(60_000));
    // A line that the quick lane cannot finish.
    typist.type(primitive(1));
    await simulation.advance(249);
    expect(hogs.flatMap(({ notices }) => notices)).toEqual([]);
    await typist.waitForKeyboard(40);
    expect(hogs.map(({ notices }) => notices)).toEqual([[CROWDED], [], []]);
    expect(simulation.workers.size).toBe(3);
  });

  test('loops are swapped out instead, and nobody is interrupted', async () => {
    const [typist, ...loopers] = await start(7, 1, 3);
    await setRunning(loopers, 'LOOP');
    expect(await typist.ask('2+2')).toBe('4');
    const trace = await simulation.advance(2000);
    for (const user of loopers) {
      expect(user.notices).toEqual([]);
      expect(timeOf(user, trace)).toBeGreaterThan(0);
    }
  });
});

describe('swapping', () => {
  test.each([
    ['small', 'A←0.5+⍳10'],
    ['large', LARGE],
  ])('more %s workspaces than threads each keep their own values', async (_, line) => {
    const users = await start(5, 1, 2);
    for (const user of users) await user.ask(line);
    for (const user of users) await user.ask(`A[3]←${user.id}`);
    expect(users.filter(({ job }) => job.thread).length).toBeLessThanOrEqual(2);
    for (const user of users) expect(await user.ask('A[3]')).toBe(String(user.id));
  });

  test('idle threads are ended, down to two, and their workspaces come back', async () => {
    const users = await start(5, 1);
    for (const user of users) await user.ask(`${LARGE}+${user.id}`);
    expect(simulation.workers.size).toBeGreaterThan(2);
    await simulation.until(() => simulation.workers.size === 2, 60_000);
    for (const user of users) expect(await user.ask('⍴A')).toBe(String(100_000 + user.id));
  });

  test('a workspace holds its core until its job is discarded', async () => {
    const [user] = await start(1, 1);
    await user.ask(LARGE);
    expect(simulation.scheduler.core.used).toBeGreaterThanOrEqual((8 * 100_000) / 1024);
    user.job.discard();
    expect(simulation.scheduler.core.used).toBe(0);
  });
});

describe('a thread that dies', () => {
  test('is reported to its own user alone, whose place goes to the others', async () => {
    const [victim, other] = await start(2, 1);
    await setRunning([victim, other], primitive(60_000));
    simulation.crash(victim.id);
    await simulation.advance(2 * TURN_MS);
    expect([victim.deaths, other.deaths]).toEqual([1, 0]);
    expect(victim.job.busy).toBe(false);
    expect(timeOf(other, await simulation.advance(500))).toBe(500);
  });

  test('while idle costs nothing, if its workspace had been captured', async () => {
    const [user] = await start(1, 1);
    await user.ask('X←42');
    simulation.crash(user.id);
    await simulation.advance(1);
    expect(await user.ask('X')).toBe('42');
    expect(user.deaths).toBe(0);
  });

  test('while idle is reported, if its workspace had not', async () => {
    const [user] = await start(1, 1);
    await user.ask(LARGE);
    simulation.crash(user.id);
    await simulation.advance(1);
    expect(user.deaths).toBe(1);
  });

  test('is what comes of ignoring an interrupt for 20 seconds', async () => {
    const [user] = await start(1, 1);
    await setRunning([user], primitive(60_000, 'HUNG'));
    user.job.attention();
    user.job.attention();
    expect(await simulation.until(() => user.deaths === 1, 20_100)).toBeGreaterThanOrEqual(20_000);
  });
});

test('the CPU limit interrupts a line, says so once, and starts afresh with the next', async () => {
  const [user] = await start(1, 1);
  user.cpuLimit = 1000;
  for (const lines of [1, 2]) {
    user.type('LOOP');
    expect(await user.waitForKeyboard(1050)).toBeGreaterThanOrEqual(1000);
    expect(user.notices).toEqual(Array<string>(lines).fill('CPU LIMIT EXCEEDED'));
  }
});
