// Every example in the help is run, and must print what the help shows.
import { describe, expect, test } from 'vitest';
import { COMMAND_GROUPS } from '../../interpreter/commands/table.ts';
import { GENERAL } from '../../interpreter/help/general.ts';
import { topicsIn } from '../../interpreter/help/entries.ts';
import { allTopics } from '../../interpreter/help/topics.ts';
import { Visitor } from '../public/library.ts';
import { ALICE, BOB, OPERATOR, startServer } from '../support/server.ts';
import { replay } from '../support/transcript.ts';

/** The server's commands. Those marked print something that depends on the terminal or the moment. */
const SERVED =
  'KEYS* TERMINAL SPEED BLOT* PORTS MSGN OPRN ADD DELETE LOCK UNLOCK PA HI HIPA STATUS* MSG OPR BOUNCE WATCH SHUTDOWN*'.split(
    ' ',
  );
const VARYING = {
  ')KEYS': /⍴/,
  ')BLOT': /^(\S{8,}.*)?$/s,
  ')STATUS': /\n3 ON, /,
  ')SHUTDOWN': /^PA!: SYSTEM GOING DOWN IN \d+ MINUTES/,
};
const isServed = ({ key }) => SERVED.some((name) => key === `)${name.replace('*', '')}`);

/** Sizes and the release may change without making an example wrong. */
const steady = (text) => text.replace(/^(SAVED .*) \d+P$/gm, '$1').replace(/^\d+\.\d+\.\d+$/gm, 'RELEASE');

const topics = allTopics(COMMAND_GROUPS);
const generalKeys = topicsIn(GENERAL).map(({ key }) => key);

for (const topic of topics) {
  const dialect = generalKeys.includes(topic.key) ? 'GENERAL' : 'APLSF';
  const entries = [topic, ...topic.entries].filter((entry) => entry.example.length > 0 && !isServed(entry));
  if (entries.length === 0) continue;
  describe(topic.key, () => {
    for (const { key, example } of entries) {
      test(key, () => {
        const user = new Visitor({ dialect });
        const transcript = example.join('\n');
        expect(steady(replay(transcript, user))).toBe(steady(transcript));
        expect(user.faults).toEqual([]);
      });
    }
  });
}

test("the server's commands", async () => {
  const server = await startServer();
  const alice = await server.signOn(ALICE);
  const bob = await server.signOn(BOB);
  const operator = await server.signOn(OPERATOR);
  const commands = topics.flatMap(({ entries }) => entries);
  for (const name of SERVED) {
    const key = `)${name.replace('*', '')}`;
    const [typed, ...shown] = commands.find((entry) => entry.key === key).example;
    const isForOperator = [...COMMAND_GROUPS.values()]
      .flat()
      .find((each) => `)${each.name}` === key).operator;
    const user = isForOperator ? operator : alice;
    user.type(typed.slice(2));
    if (name === 'MSG' || name === 'OPR') {
      await user.sees('SENT');
      user.attention();
    }
    const answer = await user.next();
    if (name.endsWith('*')) expect(answer, key).toMatch(VARYING[key]);
    else expect(answer, key).toBe(shown.join('\n'));
    // A message makes the server type its reader's prompt again.
    for (const each of [alice, operator]) {
      each.type("'SETTLED'");
      while (!(await each.next()).endsWith('SETTLED'));
    }
  }
  expect(await bob.rest()).toMatch(/LUNCH AT ONE[^]*PLEASE SAVE[^]*SIGNED OFF/);
});
