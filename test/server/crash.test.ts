// Kills the server at random moments among saves and locked updates, and then looks for every one that
// was acknowledged. CRASH_ROUNDS and CRASH_SEED make a longer or a different run.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { extra, startServer } from '../support/server.ts';

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 4);
let seed = Number(process.env.CRASH_SEED ?? 2741);
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;

/** The second is stored in several pieces. */
const SIZES = [100, 400_000];
const UPDATERS = 3;
const OPEN = "Z←⎕ASS '1 COUNT[2001]/DA/SHARE'";
const BUMP = ['∇Z←BUMP;R', 'R←⎕ENQ 1 1', 'Z←1↑(2000⍴1+1↑⍇[1] 1) ⍈[1] 1', 'R←⎕DEQ 1 1∇'];

/** Does a step again and again, until the line drops. A step that was cut off gives nothing. */
async function untilKilled(client, line, acknowledged) {
  for (;;) {
    const answer = await client.ask(line()).catch(() => '');
    if (client.closed) return;
    acknowledged(answer);
  }
}

test(`nothing acknowledged is lost in ${ROUNDS} crashes`, { timeout: 60_000 * ROUNDS }, async () => {
  const server = await startServer();
  const saved = SIZES.map(() => 0);
  let count = 0;
  const first = await server.signOn(extra(0));
  await first.setUp(')CREATE 5 COUNT<022>', OPEN, 'Z←(2000⍴0) ⍈[1] 1', ')OFF');

  for (let round = 0; ; round++) {
    const users = await Promise.all(
      Array.from({ length: SIZES.length + UPDATERS }, (_, at) => server.signOn(extra(at))),
    );
    const [savers, updaters] = [users.slice(0, SIZES.length), users.slice(SIZES.length)];
    for (const { greeting } of users) expect(greeting).toMatch(/\n(CLEAR WS|SAVED .*)$/);

    for (const [at, saver] of savers.entries()) {
      if (round === 0) await saver.setUp('N←0', `V←N+0.5×⍳${SIZES[at]}`, ')SAVE WORK');
      expect(await saver.ask(')LOAD WORK')).toMatch(/^SAVED/);
      expect(await saver.ask(`∧/V=N+0.5×⍳${SIZES[at]}`)).toBe('1');
      const found = Number(await saver.ask('N'));
      expect([saved[at], saved[at] + 1], `round ${round}`).toContain(found);
      saved[at] = found;
    }
    for (const updater of updaters) await updater.setUp(')CLEAR', OPEN, ...BUMP);
    const [found, whole] = (await updaters[0].ask('(1↑R),∧/R=1⌽R←⍇[1] 1')).split(' ').map(Number);
    expect(whole).toBe(1);
    expect(found - count, `round ${round}`).toBeGreaterThanOrEqual(0);
    expect(found - count, `round ${round}`).toBeLessThanOrEqual(UPDATERS);
    count = found;
    if (round === ROUNDS) break;

    const seen = new Set();
    const saving = savers.map((saver, at) =>
      untilKilled(
        saver,
        () => `V←V+1 ⋄ N←N+1 ⋄ ⍎')SAVE'`,
        (answer) => {
          expect(answer).toMatch(/PGS/);
          saved[at]++;
        },
      ),
    );
    const updating = updaters.map((updater) =>
      untilKilled(
        updater,
        () => 'BUMP',
        (answer) => {
          expect(answer).toMatch(/^\d+$/);
          expect(seen.has(answer), `${answer} twice`).toBe(false);
          seen.add(answer);
          count = Math.max(count, Number(answer));
        },
      ),
    );
    while (seen.size === 0) await sleep(5);
    await sleep(1200 * random());
    await server.restart('SIGKILL');
    await Promise.all([...saving, ...updating]);
  }
  expect(count).toBeGreaterThanOrEqual(ROUNDS);
  expect(saved[0]).toBeGreaterThan(0);
});
