import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { COMMAND_GROUPS, COMMANDS } from '../../interpreter/commands/table.ts';
import { ERRORS } from '../../interpreter/errors/errors.ts';
import { COMMAND_NOTES } from '../../interpreter/help/commands.ts';
import { topicsIn } from '../../interpreter/help/entries.ts';
import { pagesOf } from '../../interpreter/help/markdown.ts';
import { allTopics } from '../../interpreter/help/topics.ts';
import { GLYPHS } from '../../interpreter/primitives/glyphs.ts';
import { VOCABULARY } from '../../interpreter/vocabulary.ts';
import { TestUser } from '../support/user.ts';

const topics = allTopics(COMMAND_GROUPS);
const entries = topics.flatMap((topic) => topic.entries);

function helpOn(subject, { tty = false, width = 120 } = {}) {
  const user = new TestUser();
  user.host.terminal.hasAplCharacters = !tty;
  user.setUp(`⎕PW←${width}`);
  const printed = user.type(`)HELP ${subject}`);
  expect(user.faults).toEqual([]);
  return tty ? encodeMnemonics(printed, 'KEYWORD') : printed;
}

describe('nothing is missing', () => {
  const iBeams = Array.from({ length: 100 }, (_, number) => `⌶${number}`).filter((line) =>
    ['APLSF', 'APL360'].some((dialect) => !new TestUser({ dialect }).type(line).includes('ERROR')),
  );
  const primitives = [...GLYPHS].flatMap(([key, { monad, dyad, executes, takesList }]) =>
    (monad ?? dyad ?? executes ?? takesList) ? key : [],
  );

  test.each([
    ['primitives and operators', [...primitives, '.', '∘.']],
    ['syntax', [..."←→[(;:⋄⍝'¯⎕⍞⍔∇⍫∆", 'T∆', 'S∆']],
    [
      'system names',
      [...VOCABULARY.functions.keys(), ...VOCABULARY.variables.keys()].filter((key) => key !== '⌶'),
    ],
    ['I-beams', iBeams],
    ['commands', COMMANDS.map(({ name }) => `)${name}`)],
  ])('%s', (_, keys) => {
    expect(keys.length).toBeGreaterThan(10);
    const isExplained = (key) =>
      entries.some((each) => each.key === key && each.blocks[0] && each.example[0]);
    expect(keys.filter((key) => !isExplained(key))).toEqual([]);
  });

  test('no note is for a command that has gone, and errors have their true numbers', () => {
    const [notes] = topicsIn(COMMAND_NOTES);
    expect(notes.entries.map(({ key }) => key)).toEqual(COMMANDS.map(({ name }) => `)${name}`));
    const reports = Object.values(ERRORS).map((error) => error.join(' '));
    const [, rows] = topics.find(({ key }) => key === 'ERRORS').blocks;
    expect(rows.filter(([form]) => !reports.some((report) => report.startsWith(form)))).toEqual([]);
  });

  test('whatever the help refers to is there', () => {
    const text = JSON.stringify(topics);
    const references = [...text.matchAll(/\)HELP ([)⎕]?[A-Z]+)/g)];
    expect(references.length).toBeGreaterThan(5);
    for (const [, subject] of references) expect(helpOn(subject), subject).not.toMatch(/^Th|^$/);
  });
});

describe('asking', () => {
  test('gives a few lines and an example', () => {
    expect(helpOn('⌽').split('\n').slice(0, 10)).toEqual([
      '⌽  reverse, rotate',
      '  ⌽B   B backwards along its last axis, or axis [K]',
      '  A⌽B  B moved round A places to the left. Each row can have an amount',
      '       of its own.',
      '',
      "      ⌽'LIVE'",
      'EVIL',
      '      2⌽1 2 3 4 5',
      '3 4 5 1 2',
      '',
    ]);
  });

  test('alone lists every topic, and a topic lists its entries', () => {
    for (const topic of topics) {
      expect(helpOn('')).toContain(`  ${topic.key} `);
      const page = helpOn(topic.key);
      for (const { key } of topic.entries) expect(page).toContain(` ${key}`);
    }
  });

  test.each([
    ['⍴', ['.RO', '.ro', '@R', 'ρ', 'reshape', 'RHO', 'resh']],
    ['⎕ENQ', ['⎕enq', '.BXENQ', 'enq', '▯ENQ', '⎕EN', 'enqueue']],
    [')SAVE', [')save', 'SAVE', ')SAV', ')SAVEIT', ')SAVE MINE']],
    [')C', [')c']],
    ['∧', ['^', '&', 'and']],
    ['/', ['+/', '.CE/', 'reduce']],
    ['.', ['+.×', 'inner  product']],
    ['∘.', ['∘', '∘.=', '.SO.#']],
    ['⌶20', ['⌶ 20', '.IB20']],
    ['T∆', ['T∆F', 'trace']],
    ['ERRORS', ['domain error', '11 VALUE ERROR', 'WS FULL', '15']],
    ['EDITOR', ['editor', 'edito']],
  ])('about %s can be done in other ways', (key, others) => {
    expect(helpOn(key).startsWith(`${key} `)).toBe(true);
    for (const other of others) expect(helpOn(other), other).toBe(helpOn(key));
  });

  test('on a TTY, each symbol is found by its mnemonic', () => {
    for (const { key } of entries) {
      const spelled = encodeMnemonics(key, 'KEYWORD');
      expect(`\n${helpOn(spelled, { tty: true })}`).toMatch(
        new RegExp(`\n${spelled.replace(/\W/g, '\\$&')}\\s`),
      );
    }
  });

  test('a word with two meanings gives both, a doubtful one gives the choices, and an unknown one says so', () => {
    expect(helpOn('DROP')).toMatch(/^↓ {2}drop[^]*\n\)DROP /);
    expect(helpOn('⎕Q')).toMatch(/^That could be any of these:\n {2}⎕QCO.*\n {2}⎕QLD.*\n {2}⎕QPC.*\n$/);
    expect(helpOn('XYZZY')).toMatch(/^There is no help on that/);
  });

  test('anything gets an answer', () => {
    const subjects = fc.string({ unit: fc.constantFrom(..."()[.*\\$'⍴⎕⌶)@ Aa1é‘⍝") });
    fc.assert(
      fc.property(subjects, (subject) => void expect(helpOn(subject)).toMatch(/^[^\d\n].*\n/)),
      { seed: 2741 },
    );
  });

  test('works in a definition and under execute', () => {
    expect(new TestUser().typeAll(['∇F', ')HELP ⌽'])).toBe(helpOn('⌽'));
    expect(new TestUser().type("⍎')HELP ⌽'")).toBe(helpOn('⌽'));
  });
});

test('every page fits 72 columns, in glyphs and in mnemonics, and prose fits a narrower page', () => {
  for (const key of ['', ...[...topics, ...entries].map((entry) => entry.key)]) {
    for (const tty of [false, true]) expect(helpOn(key, { tty })).not.toMatch(/.{73}/);
  }
  expect(helpOn('', { width: 40 })).not.toMatch(/.{41}/);
});

test.each(Object.entries(pagesOf(COMMAND_GROUPS)))('%s is what `npm run docs` writes', (file, text) => {
  expect(fs.readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8')).toBe(text);
});
