// The workspaces that teach.
import { describe, expect, test } from 'vitest';
import { BACKQUOTED } from '../../server/terminals/glyphs/layouts.ts';
import { SETTINGS, Visitor, visitorTo } from './library.ts';

const lastLine = (text) => text.split('\n').at(-1);
const PRAISE = /^(Right|Good|Just so|Exactly)\.$/m;

describe.each(Object.keys(SETTINGS))('%s', (setting) => {
  test('TUTORIAL can be finished on its hints, and its last words work', () => {
    const user = visitorTo('TUTORIAL', setting);
    let printed = user.ask('START');
    for (let lesson = 1; lesson <= 13; lesson++) {
      expect(printed).toContain(`-- ${lesson} of 13 --`);
      printed = user.ask(
        /Try this: +(.*)/.exec(user.ask('hint'))[1].toLowerCase().replace("'stressed'", "'STRESSED'"),
      );
      expect(printed).toMatch(PRAISE);
    }
    expect(printed).toMatch(/^\*{4}\n\*{10}\n\*{7}\n\*{3}\n/);
    expect(user.isAtRest).toBe(true);
    expect(user.ask(...printed.match(/^ {6}\S.*/gm), 'AVERAGE PRICES')).toBe('6');
  });

  test('APLCOURSE sets exercises that have the values it expects, and keeps the score', () => {
    const user = visitorTo('APLCOURSE', setting);
    const solver = new Visitor({ dialect: setting.includes('APL360') ? 'APL360' : 'APLSF' });
    const questionIn = (text) => text.split('\n').at(-2);
    let printed = user.ask('TEACH', 'Y', '');
    for (let count = 0; count < 400; count++) {
      printed = user.ask(solver.ask(questionIn(printed)));
      expect(printed).toMatch(/^Right\./);
    }
    printed = user.ask('99.5', solver.ask(questionIn(printed)));
    const value = solver.ask(questionIn(printed));
    expect(user.ask('99.5', '99.5', '99.5')).toContain(`It is ${value}\n`);
    expect(user.ask('please')).toMatch(/^It is /);
    expect(user.ask('stop')).toBe(
      '\nYou got 401 of 403.\n 400 at the first try\n   1 at the second\n   0 at the third\n   2 shown to you',
    );
  });

  test('TYPEDRILL times lines, marks the first mistake, and counts a slip once', () => {
    const user = visitorTo('TYPEDRILL', setting);
    expect(lastLine(user.ask('TYPEDRILL', 'enter', 'a←⍳10 ⋄ +/a', '', 'drill'))).toBe('A←⍳10 ⋄ +/A');
    user.time += 3000;
    expect(user.ask('a←⍳10 ⋄ +/A')).toMatch(/^Perfect, in 3\.0 seconds\./);
    user.time += 3000;
    expect(user.ask('A←10 ⋄ +/A')).toMatch(/^A←⍳10 ⋄ \+\/A\n {2}∧\n1 error, in 3\.0 seconds\./);
    expect(user.ask('stop')).toBe(
      '2 lines, 1 perfect.\nSpeed:    42 words a minute.\nAccuracy: 95 per cent.',
    );
  });
});

describe('TUTORIAL', () => {
  test('takes any right answer, shows errors without stopping, and remembers the place', () => {
    const user = visitorTo('TUTORIAL');
    user.setUp('LESSON 7');
    expect(user.ask('X←100')).toMatch(/^\(Explore/);
    expect(user.ask('+/')).toMatch(/SYNTAX ERROR[^]*No harm done/);
    user.setUp('⎕IO←0');
    expect(user.ask('⍳2')).toMatch(/^1 2/);
    expect(user.ask(')HELP ⍳')).toContain('index generator');
    expect(user.ask('X×(X+1)÷2')).toMatch(/^5050\nJust so\.\n\n-- 8 of/);
    expect(user.ask('back', 'next', 'next', 'stop', 'START').match(/\d+(?= of 13)/g)).toEqual([
      '7',
      '8',
      '9',
      '9',
    ]);
  });

  test('names the keys that the UTF8 keyboard has, and only there', () => {
    const user = visitorTo('TUTORIAL');
    const named = [...user.ask('KEYSFOR KEYBOARD[;1]').matchAll(/(.) is `(.)/g)];
    expect(named.length).toBeGreaterThan(0);
    for (const [, glyph, key] of named) expect(BACKQUOTED.get(key)).toBe(glyph);
    user.host.terminal.code = 0;
    expect(user.ask("KEYSFOR '⍴'")).toBe('');
  });
});

describe('APLCOURSE', () => {
  test('drills only the functions that were chosen, and STOPSHORT gives no score', () => {
    const user = visitorTo('APLCOURSE');
    const questions = user.ask('TEACH', 'n', '⌈ ×', ...Array(20).fill('PLEASE')).match(/^ {6}[¯\d⌈×].*/gm);
    expect(new Set(questions.join('').match(/[^ ¯.\d]/g))).toEqual(new Set('⌈×'));
    expect(user.ask('STOPSHORT')).toBe('');
    expect(user.isAtRest).toBe(true);
  });

  test('does not take the question for its own answer', () => {
    const user = visitorTo('APLCOURSE');
    expect(user.ask(user.ask('EASYDRILL').split('\n').at(-2))).toMatch(/^Numbers only/);
  });
});
