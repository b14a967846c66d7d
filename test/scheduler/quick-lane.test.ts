// The quick lane on a fake clock.
import { afterEach, expect, test } from 'vitest';
import type { FakeQuickWorker } from './quick-worker.ts';
import { primitive, Simulation } from './simulation.ts';
import { type User, usersOf } from './user.ts';

let simulation: Simulation;

/** Users who are all swapped out, and a quick thread that has started and has had no line. */
async function start(count: number, threads = 1, maxThreads = 64): Promise<[FakeQuickWorker, User[]]> {
  simulation = new Simulation({ threads, maxThreads });
  const users = await usersOf(simulation, count + 2);
  simulation.scheduler.quick.open();
  await simulation.advance(2);
  return [simulation.quickWorkers[0], users.filter(({ job }) => !job.thread).slice(0, count)];
}

const allAnswered = (users: User[], most?: number): Promise<number> =>
  simulation.until(() => users.every(({ atKeyboard }) => atKeyboard), most);

afterEach(() => simulation.end());

test('a user who has a thread keeps to it, and no quick thread is started', async () => {
  simulation = new Simulation({ threads: 1, maxThreads: 64 });
  const [user] = await usersOf(simulation, 1);
  expect(await user.ask('2+2')).toBe('4');
  expect(simulation.quickWorkers).toEqual([]);
});

test('lines that come together go in batches of 32, and each user gets their own answer', async () => {
  const [quick, users] = await start(40);
  for (const user of users) user.type(`X←${user.id}`);
  await allAnswered(users);
  expect(quick.batches.map(({ length }) => length)).toEqual([32, 8]);
  for (const user of users) user.type('X');
  await allAnswered(users);
  expect(users.map(({ reply }) => reply)).toEqual(users.map(({ id }) => String(id)));
  expect(users.filter(({ job }) => job.thread)).toEqual([]);
});

test("a fault in one user's session does not hold up the rest of the batch", async () => {
  const [, [faulty, other]] = await start(2);
  faulty.paused = () => {
    throw new Error('a bug');
  };
  faulty.type('1+1');
  expect(await other.ask('2+2')).toBe('4');
});

test('a line that changes nothing keeps the bytes of its image', async () => {
  const [, [user]] = await start(1);
  const bytes = () => user.job.workspace.image?.snapshot.workspace;
  const before = bytes();
  await user.ask('2+2');
  expect(bytes()).toBe(before);
  await user.ask('X←2');
  expect(bytes()).not.toEqual(before);
});

test('a line that is given up has its effect once, on a thread of the pool', async () => {
  const [quick, [user]] = await start(1);
  await user.ask('X←0');
  const line = "X←X+1 ⋄ 'ONCE' ⋄ ⍴⍳1E6";
  expect(await user.ask(line)).toBe('ONCE\n1000000');
  expect(quick.batches.at(-1)).toEqual([line]);
  expect(await user.ask('X')).toBe('1');
});

test('a user whose lines are given up is sent there less and less often', async () => {
  const [quick, users] = await start(4, 1, 2);
  for (let round = 0; round < 12; round++) for (const user of users) await user.ask('⍴⍳1E6');
  // In rounds 0, 2 and 6.
  expect(quick.batches).toHaveLength(3 * users.length);
});

test('a short line does not wait for the threads that a crowd of long ones needs', async () => {
  const [, [typist, ...crowd]] = await start(17);
  for (const user of crowd) user.type(primitive(60_000));
  for (let round = 0; round < 20; round++) {
    await simulation.advance(20);
    typist.type('2+2');
    expect(await typist.waitForKeyboard()).toBeLessThanOrEqual(2);
  }
});

test('a user who has a thread gives it up for the quick lane while the pool is busy', async () => {
  const [quick, [typist, ...crowd]] = await start(5);
  for (const user of crowd) await user.ask('A←0.5+⍳100000');
  await typist.ask('X←1');
  // Only lines go to the quick lane, so this brings the user a thread.
  typist.job.answer({ kind: 'attention' });
  await simulation.until(() => !typist.job.busy);
  for (const user of crowd) user.type(primitive(20));
  expect(typist.job.thread).toBeDefined();
  expect(await typist.ask('+X←X+1')).toBe('2');
  expect(quick.batches.at(-1)).toEqual(['+X←X+1']);
  await allAnswered(crowd);
  expect(await typist.ask('⍴⍳X×1E6')).toBe('2000000');
});

test('short lines do not keep the threads of a busy spell from being retired', async () => {
  const [, users] = await start(4, 2);
  for (const user of users) user.type(primitive(300));
  await allAnswered(users);
  expect(simulation.workers.size).toBeGreaterThan(3);
  for (let round = 0; round < 4; round++) {
    for (const user of users) await user.ask('2+2');
    await simulation.advance(8000);
  }
  expect(simulation.workers.size).toBe(2);
});

test('an ATTN that comes meanwhile stops a line that is given up', async () => {
  const [quick, [user]] = await start(1);
  user.type('LOOP');
  user.job.attention();
  await user.waitForKeyboard();
  expect(quick.batches).toEqual([['LOOP']]);
});

test.each([
  ['dies', (quick: FakeQuickWorker) => quick.emit('error', new Error('out of memory'))],
  ['hangs', () => {}],
])('when its thread %s nothing is lost or done twice, and another is started', async (_, fail) => {
  const [quick, users] = await start(40);
  for (const user of users) await user.ask('X←1');
  quick.stalled = true;
  for (const user of users) user.type('+X←X+1');
  fail(quick);
  await allAnswered(users, 1100);
  quick.stalled = false;
  await simulation.advance(1000);
  for (const user of users) expect([user.reply, await user.ask('X'), user.deaths]).toEqual(['2', '2', 0]);
  expect(simulation.quickWorkers.map(({ ended }) => ended)).toEqual([true, false]);
});

test.each([
  [2, false],
  [4, true],
])('with --threads %i, that the pool helps a lane that is behind is %s', async (threads, helps) => {
  const [quick, [first, second]] = await start(2, threads);
  quick.stalled = true;
  first.type('2+2');
  await simulation.advance(60);
  second.type('2+2');
  await simulation.advance(10);
  expect([first.atKeyboard, second.atKeyboard]).toEqual([false, helps]);
});
