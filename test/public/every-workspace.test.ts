// What all of library 1 promises.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { SOURCES } from '../../libraries/public/library-one.ts';
import { ALICE, startServer } from '../support/server.ts';
import { SETTINGS, Visitor, visitorTo } from './library.ts';

const PAPER = 72;
const tooWide = (text) => text.split('\n').filter((line) => line.length > PAPER);

/** What a 2741 can print, with overstrikes. It prints small letters as capitals. */
const OFF_THE_BALL =
  /[^A-Za-z0-9 \n¨¯<≤=≥>≠∨∧\-+÷×?⍵∊⍴~↑↓⍳○*→←⍺⌈⌊_∇∆∘'⎕()[\]⊂⊃∩∪⊥⊤|;:\\,./!⌽⍉⌶⍞⍟⍲⍱⍝⍋⍒⊖⌿⍀⍫⌹⍇⍈$⍎⍕⋄⌷∃≡]/gu;
/** The ends of the alphabets that MAILBOX admits, and a key of the UTF8 keyboard. Neither is shown on paper. */
const EXCEPTIONS = { MAILBOX: 'Àԯぁ힣', TUTORIAL: '%' };

const INTERACTIVE = [
  'APLCOURSE',
  'EASYDRILL',
  'TEACH',
  'ENTER',
  'LOOKUP',
  'MAILBOX',
  'POST',
  'ADDNOTE',
  'START',
  'TUTORIAL',
  'TYPEDRILL',
];

/** The functions that a DESCRIBE tells of, with how many arguments each takes. */
function advertised(name) {
  const user = visitorTo(name);
  const words = new Set(user.ask('DESCRIBE').match(/\b[A-Z][A-Z0-9]*\b/g));
  return [...SOURCES[name].matchAll(/^∇(?:\S+←)?([^;\n]+)/gm)]
    .map(([, header]) => header.split(' '))
    .map((parts) => ({ called: parts[parts.length === 3 ? 1 : 0], valence: parts.length - 1 }))
    .filter(({ called }) => words.has(called));
}

const ODD_VALUES = [
  "''",
  '⍳0',
  "'A'",
  "'TEXT'",
  '0',
  '¯1',
  '2.5',
  '3',
  '1E300',
  '1 2',
  '3 1 2',
  '2 2⍴0',
  '0 3⍴0',
  '2 2 2⍴1',
  "2 2⍴'AB'",
];
const ODD_LINES = [
  ...[
    '',
    ' ',
    "'",
    'y',
    'N',
    '0',
    '1',
    '1 2 3',
    '¯1.5',
    '1E999',
    '→',
    '→0',
    '∇',
    '∇F',
    ')',
    ')SI',
    '⍝',
    '÷0',
    '⍳0',
    '2 2⍴1',
  ],
  ...[
    'drill',
    'enter',
    'stat',
    'post',
    'list',
    'please',
    'hint',
    'next',
    'back',
    'TRIM 2 2⍴1',
    '1 COUNTED 2',
    '⎕IO←0',
    '+',
    'é\u{1f600}',
    'X'.repeat(3000),
  ],
];

describe.each(Object.keys(SOURCES))('%s', (name) => {
  test('says in a line how to begin, and has a DESCRIBE', () => {
    const user = new Visitor();
    const [saved, greeting, ...rest] = user.ask(`)LOAD 1 ${name}`).split('\n');
    expect([saved.slice(0, 5), rest]).toEqual(['SAVED', []]);
    expect(greeting).toMatch(/Type [A-Z]+/);
    expect(user.ask('DESCRIBE')).toMatch(new RegExp(`^${name} `));
    expect(user.isAtRest).toBe(true);
  });

  test('fits the paper and the typeball', () => {
    expect(tooWide(SOURCES[name].replace(/^[A-Z0-9∆]+←'|'$/gm, '').replaceAll("''", "'"))).toEqual([]);
    expect(SOURCES[name].match(OFF_THE_BALL)?.join('')).toBe(EXCEPTIONS[name]);
  });

  test("has texts that fit a TTY's paper", () => {
    const user = new Visitor();
    const greeting = user.ask(`)LOAD 1 ${name}`);
    const texts = user.ask(')VARS').match(/\b(D[A-Z1]+|HOW\w+|LESSON\d+|NOTE\d+|FAREWELL)\b/g);
    expect(tooWide(encodeMnemonics([greeting, user.ask(...texts)].join('\n'), 'KEYWORD'))).toEqual([]);
  });

  // These offer only dialogues, which are tried below.
  if (name === 'APLCOURSE' || name === 'TYPEDRILL') return;
  test.each(Object.keys(SETTINGS))('is not suspended by odd arguments, %s', (setting) => {
    const functions = advertised(name).filter(({ called }) => !INTERACTIVE.includes(called));
    const user = visitorTo(name, setting);
    const lefts = ODD_VALUES.map((value) => `(${value}) `);
    for (const { called, valence } of functions) {
      for (const left of valence === 2 ? lefts : ['']) {
        for (const right of valence > 0 ? ODD_VALUES : ['']) {
          const line = `${left}${called} ${right}`;
          // It would put the clock past the end of time.
          if (line === 'DELAY 1E300') continue;
          user.type(line);
          if (called === 'LESSON' && user.pause.purpose === 'input') user.type('STOP');
          expect(user.isAtRest, line).toBe(true);
        }
      }
    }
  });
});

describe.each([
  ['APLCOURSE', 'TEACH'],
  ['MAILBOX', 'MAILBOX'],
  ['TUTORIAL', 'START'],
  ['TYPEDRILL', 'TYPEDRILL'],
  ['NEWS', 'ADDNOTE'],
  ['ADVANCEDEX', 'ENTER'],
  ['ADVANCEDEX', 'LOOKUP'],
])('%s: %s', (name, program) => {
  test('takes any lines, and can always be left', () => {
    const lines = fc.array(fc.constantFrom(...ODD_LINES), { maxLength: 25, size: 'max' });
    const property = fc.property(fc.constantFrom(...Object.keys(SETTINGS)), lines, (setting, typed) => {
      const user = visitorTo(name, setting);
      user.type(program);
      for (const line of [...typed, '', 'STOP', '', 'STOP', ''])
        if (user.pause.purpose === 'input') user.type(line);
      expect(user.isAtRest).toBe(true);
      // A pupil's own errors are reported under ∊, and go no further.
      if (name !== 'TUTORIAL') expect(user.interpreter.status().lastError).toBe('');
    });
    fc.assert(property, { seed: 1966, numRuns: 40 });
  });
});

test.each(['APLCOURSE', 'MAILBOX', 'TUTORIAL', 'TYPEDRILL'])(')C %s runs it, and comes back', (name) => {
  const user = new Visitor();
  user.setUp('MINE←42', `)C ${name}`);
  expect(user.pause.purpose).toBe('input');
  user.setUp('STOP');
  expect(user.ask('MINE')).toBe('42');
});

test('a server has it all, for guests too', async () => {
  const server = await startServer(['--guests', '1']);
  const alice = await server.signOn(ALICE);
  expect((await alice.ask(')LIB 1')).split('\n').slice(1)).toEqual(Object.keys(SOURCES));
  await alice.setUp(')LOAD 1 MAILBOX', 'POST', 'ALICE', 'HELLO', 'FROM ALICE', '', 'Y');
  const guest = await server.connect();
  await guest.setUp(')GUEST', ')LOAD 1 MAILBOX');
  expect(await guest.ask('READ 1')).toContain('FROM ALICE');
  expect(await guest.ask('POST')).toContain('you need an account');
});
