// V8 ends the whole process for an allocation far past its limit, or for a list that grows too long.
import { expect, test } from 'vitest';
import { extra, startServer } from '../support/server.ts';

test('one allocation far past --thread-heap ends only its thread', async () => {
  const server = await startServer(['--thread-heap', '32'], { troubled: true });
  const [user, other] = [await server.signOn(extra(0)), await server.signOn(extra(1))];
  await user.setUp(')DIALECT GENERAL', 'KEEP←42');
  for (let round = 0; round < 3; round++) {
    expect(await user.ask("X←8E6⍴1,'A'")).toBe('SYSTEM ERROR');
    expect([await user.ask('KEEP'), await other.ask('2+2')]).toEqual(['42', '4']);
  }
});

test('garbage does not count against --thread-heap', async () => {
  const user = await (await startServer(['--thread-heap', '32'])).signOn(extra(0));
  await user.setUp(')DIALECT GENERAL');
  for (let round = 0; round < 10; round++) expect(await user.ask("⍴5E5⍴1,'A'")).toBe('500000');
});

test('a list as long as a huge Boolean vector is WS FULL', async () => {
  const user = await (await startServer()).signOn(extra(0));
  await user.setUp('∇F', '1∇', 'B←1.5E8⍴1');
  for (const line of ['S∆F←B', '⎕NL B']) expect(await user.ask(line)).toMatch(/^3 WS FULL/);
  await user.setUp(')DIALECT GENERAL');
  expect(await user.ask('∆+[B]')).toMatch(/^WS FULL/);
});
