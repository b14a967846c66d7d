// Nothing that the system does unasked destroys the only copy of a user's work.
import { describe, expect, test } from 'vitest';
import { redial, working } from '../support/dropped-lines.ts';
import { ALICE, BOB, OPERATOR, startServer, typeball } from '../support/server.ts';
import { checkpointed } from '../support/stored.ts';

/** Alice is on again, and has been given a CONTINUE that is stored nowhere else. */
const withPreciousContinue = () => working('PRECIOUS←7', ')CONTINUE HOLD', ')1001:ALICEKEY');

const libraryOf = async (client) => (await client.ask(')LIB')).split('\n').slice(1);

describe('a workspace that is as it was loaded', () => {
  test('replaces nothing, whatever was looked at in it', async () => {
    const { server, alice } = await withPreciousContinue();
    await alice.setUp(')LOAD 1 NEWS', ')FNS', 'DESCRIBE', 'NEWS', '?10');
    expect(await alice.ask('NOSUCH')).toMatch(/^11 VALUE ERROR/);
    const line = await redial(server, alice);
    expect(await line.ask('PRECIOUS')).toBe('7');
    expect(await libraryOf(line)).toEqual(['CONTINUE']);
  });

  test('replaces nothing after a crash', async () => {
    const { server, alice } = await withPreciousContinue();
    await alice.setUp(')LOAD 1 NEWS');
    await checkpointed(server.data, 1001, 'DESCRIBE');
    await server.restart('SIGKILL');
    expect(await (await server.signOn(ALICE)).ask('PRECIOUS')).toBe('7');
  });

  test('comes back where there is no CONTINUE to spare', async () => {
    const { server, alice } = await working('X←1', ')SAVE HW', ')LOAD HW');
    expect(await (await redial(server, alice)).ask('X')).toBe('1');
  });

  test('is kept once what it was loaded from is gone', async () => {
    const { server, alice } = await withPreciousContinue();
    await alice.setUp(')CLEAR', 'X←1', ')SAVE HW', ')LOAD HW', ')DROP HW');
    const line = await redial(server, alice);
    expect(await line.ask('X')).toBe('1');
    expect(await line.askAll(')LOAD CONTINUE1', 'PRECIOUS')).toBe('7');
  });

  test.each([
    ['small', 'V←⍳10'],
    ['large', 'V←⍳1E6'],
  ])('is kept once one item of a %s array has changed', async (_, make) => {
    const { server, alice } = await withPreciousContinue();
    await alice.setUp(')CLEAR', make, ')SAVE HW', ')LOAD HW', 'V[3]←99');
    expect(await (await redial(server, alice)).ask('V[3]')).toBe('99');
  });
});

describe('an earlier CONTINUE', () => {
  test('is replaced by the work that carries on from it', async () => {
    const { server, alice } = await withPreciousContinue();
    await alice.setUp('MORE←8', ')SAVE HW', 'MORE←9');
    const line = await redial(server, alice);
    expect(await line.ask('PRECIOUS,MORE')).toBe('7 9');
    expect(await libraryOf(line)).toEqual(['CONTINUE', 'HW']);
  });

  test('is set aside by each session that began afresh, under a name that is free', async () => {
    const { server, alice } = await withPreciousContinue();
    await alice.setUp(')CLEAR', 'MINE←1', ')SAVE CONTINUE2', ')CLEAR', 'T←1');
    let line = await redial(server, alice);
    await line.setUp(')CLEAR', 'T←2');
    line = await redial(server, line);
    expect(line.greeting).toMatch(/KEPT.* AS CONTINUE1 CONTINUE3\nSAVED /);
    expect(await line.ask('T')).toBe('2');
    expect(await line.askAll(')LOAD CONTINUE1', 'PRECIOUS')).toBe('7');
    expect(await line.askAll(')LOAD CONTINUE2', 'MINE')).toBe('1');
    expect(await line.askAll(')LOAD CONTINUE3', 'T')).toBe('1');
  });

  test('stays private, and outside the quotas, when it is set aside', async () => {
    const { server, alice } = await withPreciousContinue();
    await typeball(['account', 'set', 1001, '--workspaces', 1, '--data', server.data]);
    await alice.setUp(')CLEAR', 'T←1');
    const line = await redial(server, alice);
    for (const other of [BOB, OPERATOR])
      expect(await (await server.signOn(other)).ask(')LOAD 1001 CONTINUE1')).toBe('31 PROTECTION FAILURE');
    expect(await line.ask(')E RENAME CONTINUE1 FREE')).toBe('?RENAME ERROR');
    expect(await line.ask(')SAVE ONE')).toMatch(/PGS$/);
    expect(await line.askAll(')LOAD CONTINUE1', ')SAVE')).toMatch(/^41 /);
  });

  test('keeps its password when it is set aside', async () => {
    const { server, alice } = await working('WORK←1', ')SAVE HW:SESAME', 'WORK←2');
    let line = await redial(server, alice);
    await line.setUp('T←2+2');
    line = await redial(server, line);
    expect(await line.ask(')LOAD CONTINUE1')).toBe('23 WS LOCKED');
    expect(await line.askAll(')LOAD CONTINUE1:SESAME', 'WORK')).toBe('2');
  });

  test('that is too large to load is told of, and offered again', async () => {
    const { server } = await working('BIG←0.5+⍳3E6');
    await server.stop();
    const cramped = await startServer(['--max-core', '16'], { data: server.data });
    expect((await cramped.signOn(ALICE)).greeting).toMatch(
      /CORE AVAILABLE\nYOUR WORK IS IN CONTINUE.*\nCLEAR WS$/,
    );
    await cramped.stop();
    await server.start();
    expect(await (await server.signOn(ALICE)).ask('⍴BIG')).toBe('3000000');
  });

  test('is never removed to make room: the user is told, and can drop one', async () => {
    const { server, alice } = await working();
    await typeball(['account', 'set', 1001, '--memory', 2, '--storage', 1, '--data', server.data]);
    let line = alice;
    for (const mark of [1, 2, 3, 4]) {
      await line.setUp(')CLEAR', `V←1E5⍴${mark}.5`);
      line = await redial(server, line);
    }
    // Three of 0.8 MB are set aside, where 2 MB are allowed.
    expect(await line.next()).toMatch(/CANNOT BE CHECKPOINTED NOW: \)DROP AN EARLIER CONTINUE/);
    expect(await line.askAll(')LOAD CONTINUE1', 'V[1]')).toBe('1.5');
    await line.setUp(')DROP CONTINUE1', ')CLEAR', 'LATER←1');
    await checkpointed(server.data, 1001, 'LATER');
  });
});

describe('work that comes back as CONTINUE', () => {
  const HOMEWORK = ['X←1', ')SAVE HW', ')CLEAR', ')LOAD HW', 'X←2'];

  test('tells its name, and can be saved under it, after any number of drops', async () => {
    const { server, alice } = await working(...HOMEWORK);
    let line = await redial(server, alice);
    await line.setUp('X←3');
    line = await redial(server, line);
    expect(line.greeting).toMatch(/\nTHIS IS CONTINUE, WHICH WAS HW\nSAVED /);
    expect(await line.ask(')WSID')).toBe('CONTINUE');
    expect(await line.askAll(')SAVE HW', ')LOAD HW', 'X')).toBe('3');
  });

  test('keeps its name through )CONTINUE', async () => {
    const { alice } = await working(...HOMEWORK, ')CONTINUE HOLD', ')1001:ALICEKEY');
    expect(await alice.askAll(')SAVE HW', ')LOAD HW', 'X')).toBe('2');
  });

  test('does not replace another workspace, or a later save under its own name', async () => {
    const { server, alice } = await working(')SAVE OTHER', ')CLEAR', ...HOMEWORK);
    const line = await redial(server, alice);
    expect(await line.ask(')SAVE OTHER')).toBe('60 WS NOT SAVED, THIS WS IS CONTINUE');
    await line.setUp(')LOAD HW', 'X←5', ')SAVE', ')LOAD CONTINUE');
    expect(await line.ask(')SAVE HW')).toBe('60 WS NOT SAVED, THIS WS IS CONTINUE');
  });

  test('does not run ⎕LX again, unless the user saved it', async () => {
    const { server, alice } = await working("⎕LX←'SCORE←0'", 'SCORE←99');
    let line = await redial(server, alice);
    expect(await line.ask('SCORE←SCORE+1 ⋄ SCORE')).toBe('100');
    line = await redial(server, line);
    expect(await line.askAll(')LOAD CONTINUE', 'SCORE')).toBe('100');
    expect(await line.askAll(')CONTINUE HOLD', ')1001:ALICEKEY', 'SCORE')).toBe('0');
  });
});

test.each(['a dropped line', 'a crash'])(
  'a file that %s leaves half rewritten keeps its older self',
  async (end) => {
    const { server, alice } = await working("'NOTES' ⌶WSEG 'WHOLE'", "Z←'HALF'⍈⎕ASS 'NOTES/AS'");
    if (end === 'a crash') await server.restart('SIGKILL');
    const line = await redial(server, alice);
    expect(await line.ask("⌶RSEG 'NOTES'")).toBe('HALF');
    expect(await line.ask("⌶RSEG 'NOTES.BAK'")).toBe('WHOLE');
  },
);
