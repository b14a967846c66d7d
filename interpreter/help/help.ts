// )HELP: answers a question with the entries that match it, or lists the topics.
import { widthOf } from '../characters/codes.ts';
import { encodeMnemonics } from '../characters/mnemonics.ts';
import { outputHasAplCharacters } from '../files/redirection.ts';
import type { Machine } from '../machine/machine.ts';
import type { Entry, Row, Topic } from './entries.ts';
import { Page } from './page.ts';
import { search } from './search.ts';
import { allTopics, type CommandGroups } from './topics.ts';

/** The widest that help is set: a Teletype's line. Longer lines are no easier to read on a wider page. */
const WIDEST = 72;

const OPENING =
  'Ask about a symbol, a name or a command, as in )HELP ⍴, )HELP RESHAPE, )HELP ⎕IO or )HELP )SAVE. Or ask about one of these topics:';
const CLOSING = 'New to APL? )LOAD 1 TUTORIAL. )KEYS shows how to type the symbols.';

const listed = (entries: readonly Entry[]): Row[] => entries.map(({ key, title }) => [key, title]);

function contentsOf(topic: Topic, groups: CommandGroups): Row[] {
  if (topic.key !== 'COMMANDS') return listed(topic.entries);
  return [...groups].map(([heading, commands]) => [
    heading,
    commands.map(({ name }) => `)${name}`).join(' '),
  ]);
}

function pageFor(machine: Machine): Page {
  const { width, mode } = machine.settings;
  const spell = (text: string): string =>
    outputHasAplCharacters(machine) ? text : encodeMnemonics(text, mode);
  return new Page(Math.min(width, WIDEST), (text) => widthOf(spell(text)));
}

function answer(question: string, page: Page, groups: CommandGroups, hasAplCharacters: boolean): void {
  const topics = allTopics(groups);
  if (question === '') return [OPENING, listed(topics), CLOSING].forEach((block) => page.block(block));
  const { entries, isCertain } = search(question, topics, hasAplCharacters);
  if (entries.length === 0) return page.block('There is no help on that. )HELP alone lists the topics.');
  if (!isCertain)
    return ['That could be any of these:', listed(entries)].forEach((block) => page.block(block));
  for (const entry of entries) {
    page.entry(entry);
    const topic = topics.find((each) => each === entry);
    if (!topic || topic.entries.length === 0) continue;
    page.blank();
    page.table(contentsOf(topic, groups));
  }
}

export function help(question: string, machine: Machine, groups: CommandGroups): void {
  const page = pageFor(machine);
  answer(question, page, groups, machine.host.terminal.hasAplCharacters);
  machine.output.list(page.lines);
}
