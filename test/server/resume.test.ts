// )RESUME takes over a session whose line has died in silence.
import { expect, test } from 'vitest';
import { redial, working } from '../support/dropped-lines.ts';
import { BOB, typeball } from '../support/server.ts';

/** A caller who has been told NUMBER IN USE. */
async function offered(server, designator = 'UTF8') {
  const line = await server.connect(designator);
  expect(await line.ask(')1001:ALICEKEY')).toMatch(/^NUMBER IN USE\n.*\)RESUME/);
  return line;
}

test('the session goes on as it stood, with its port, channels and open definition', async () => {
  const { server, alice } = await working('X←2', ')SAVE HW', ')CREATE 5 F', "C←⎕ASS 'F'", 'Z←7⍈[1]C', '∇Z←G');
  const line = await offered(server);
  expect(await line.ask(')RESUME')).toMatch(/^001\) .* ALICE\nRESUMED HW$/);
  expect(line.prompt).toMatch(/^\[1\]/);
  expect(await line.askAll('Z←X+⍇[1]C∇', 'G')).toBe('9');
  expect(await alice.rest()).toMatch(/RESUMED AT ANOTHER TERMINAL/);
  await (await server.signOn(BOB)).setUp(')MSGN 1 HELLO');
  expect(await line.next()).toBe('002: HELLO');
  expect(await (await redial(server, line)).ask('X')).toBe('2');
});

test('a function that was stuck behind the dead line prints here, and takes ATTN', async () => {
  const { server, alice } = await working('∇FLOOD', "1000⍴'X'", '→1∇');
  alice.type('FLOOD');
  await alice.sees('XXX');
  alice.socket.pause();
  const line = await offered(server);
  line.type(')RESUME');
  await line.sees('STILL RUNNING');
  await line.sees('XXX');
  line.attention();
  await line.next();
  expect(await line.ask(')SI')).toMatch(/^FLOOD\[\d\] \*$/);
});

test('another kind of terminal gets the settings of the session', async () => {
  const { server } = await working(')MODE ESCAPE');
  expect(await (await offered(server, 'TTY')).askAll(')RESUME', "'.RO'")).toBe('@R');
});

test('it takes the right key, given last, for an account that is still open', async () => {
  const { server, alice } = await working('X←2');
  const stranger = await server.connect();
  expect(await stranger.ask(')1001:WRONG')).toBe('NUMBER NOT IN SYSTEM');
  expect(await stranger.ask(')RESUME')).toBe('INCORRECT SIGN-ON');
  const mistaken = await offered(server);
  expect(await mistaken.ask(')1002:WRONG')).toBe('NUMBER NOT IN SYSTEM');
  expect(await mistaken.ask(')RESUME')).toBe('INCORRECT SIGN-ON');
  const [first, second] = [await offered(server), await offered(server)];
  await typeball(['account', 'lock', 1001, '--data', server.data]);
  expect(await first.ask(')RESUME')).toBe('NUMBER LOCKED OUT');
  await typeball(['account', 'set', 1001, '--new-key', '--data', server.data]);
  expect(await second.ask(')RESUME')).toBe('NUMBER NOT IN SYSTEM');
  expect(await alice.ask('X')).toBe('2');
});

test('where the session has ended meanwhile, it signs on', async () => {
  const { server, alice } = await working('X←2');
  const line = await offered(server);
  await alice.setUp(')CONTINUE');
  expect(await line.ask(')RESUME')).toMatch(/ALICE[^]*\nSAVED /);
  expect(await line.ask('X')).toBe('2');
});
