// From what someone asks about, however they spell it, to the entries that answer.
import { decodeMnemonics } from '../characters/mnemonics.ts';
import { ERRORS } from '../errors/errors.ts';
import { normalise } from '../syntax/normalise.ts';
import type { Entry, Topic } from './entries.ts';

/** How many letters of a command's name count, as when the command is run. */
const SIGNIFICANT_LETTERS = 4;

/**
 * Patterns for questions with parts of the user's own, such as `+.×`, each with the key of the entry that
 * explains it.
 */
const FORMS: readonly (readonly [RegExp, string])[] = [
  [/^∘\..$/, '∘.'],
  [/^.\..$/, '.'],
  [/^.([/⌿\\⍀])$/, '$1'],
  [/^([TS]∆).+$/, '$1'],
  [/^(\)[A-Z]+) .*$/, '$1'],
  [/^⌶ (.*)$/, '⌶$1'],
  [/^(\d+ )?[A-Z ]+ ERROR$/, 'ERRORS'],
];

const isErrorReport = (question: string): boolean =>
  Object.values(ERRORS).some(([number, words]) =>
    [words, `${number} ${words}`, `${number}`].includes(question),
  );

/** The ways to read a question, the likelier first. A TTY's `^` is ↑, and anyone else's is ∧. */
function spellingsOf(question: string, hasAplCharacters: boolean): string[] {
  const spellings = [question, decodeMnemonics(question)].map((text) => normalise(text).replace(/ +/g, ' '));
  return hasAplCharacters ? spellings : spellings.reverse();
}

const wordsFor = ({ key, names }: Entry): string[] => [key, key.replace(/^[⎕⌶)](?=[A-Z])/, ''), ...names];

function exactly(question: string, entries: readonly Entry[]): Entry[] {
  const found = entries.filter((entry) => wordsFor(entry).includes(question));
  if (found.length > 0) return found;
  const [pattern, key = ''] = FORMS.find(([form]) => form.test(question)) ?? [];
  const simpler = isErrorReport(question) ? 'ERRORS' : pattern && question.replace(pattern, key);
  return entries.filter((entry) => entry.key === simpler);
}

function byBeginning(question: string, entries: readonly Entry[]): Entry[] {
  const stem = question.startsWith(')') ? question.slice(0, 1 + SIGNIFICANT_LETTERS) : question;
  return entries.filter((entry) => wordsFor(entry).some((word) => word.startsWith(stem)));
}

export interface Found {
  readonly entries: readonly Entry[];
  /** False where the question only begins the names of these, so that the asker has yet to choose. */
  readonly isCertain: boolean;
}

export function search(question: string, topics: readonly Topic[], hasAplCharacters: boolean): Found {
  const all = topics.flatMap((topic) => [topic, ...topic.entries]);
  const spellings = spellingsOf(question, hasAplCharacters);
  const first = (find: typeof exactly): Entry[] | undefined =>
    spellings.map((spelling) => find(spelling, all)).find((found) => found.length > 0);
  const exact = first(exactly);
  const entries = exact ?? first(byBeginning) ?? [];
  return { entries, isCertain: exact !== undefined || entries.length === 1 };
}
