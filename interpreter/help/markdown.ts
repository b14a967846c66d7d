// The help as pages of the manual. Only `npm run docs` and its test come here.
import { encodeMnemonics } from '../characters/mnemonics.ts';
import { type Block, type Entry, onPaper, type Row, type Topic } from './entries.ts';
import { type CommandGroups, commandTopic, languageTopics, surroundingTopics } from './topics.ts';

const NOTICE = '<!-- Written by `npm run docs` from interpreter/help/. Edit that, not this. -->';

const prose = (text: string): string => text.replace(/[\\*_<[|~`$]/g, '\\$&');
const code = (text: string): string => `\`${text}\``;
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

const list = (rows: readonly Row[]): string =>
  rows.map(([form, meaning]) => `- ${code(form)}: ${prose(meaning)}`).join('\n');

const blockOf = (block: Block): string => (typeof block === 'string' ? prose(block) : list(block));

function bodyOf({ blocks, example }: Entry): string[] {
  const shown = example.length > 0 ? [['```text', ...onPaper(example), '```'].join('\n')] : [];
  return [...blocks.map(blockOf), ...shown];
}

function entryOf(entry: Entry): string[] {
  const { key, title } = entry;
  if (key.startsWith(')') && key.length > 1)
    return [`### ${code(`${key} ${title}`.trim())}`, ...bodyOf(entry)];
  const mnemonic = encodeMnemonics(key, 'KEYWORD');
  const spelling = key.length === 1 && mnemonic !== key ? ` (TTY ${code(mnemonic)})` : '';
  return [`### ${code(key)} ${prose(title)}${spelling}`, ...bodyOf(entry)];
}

interface Section {
  readonly heading: string;
  readonly parts: readonly string[];
}

const sectionOf = (topic: Topic): Section => ({
  heading: capitalised(topic.title),
  parts: [...bodyOf(topic), ...topic.entries.flatMap(entryOf)],
});

function pageOf(title: string, opening: readonly string[], sections: readonly Section[]): string {
  const contents = sections.map(({ heading }) => `- [${heading}](#${anchorOf(heading)})`).join('\n');
  const body = sections.flatMap(({ heading, parts }) => [`## ${heading}`, ...parts]);
  return `${[NOTICE, `# ${title}`, ...opening, contents, ...body].join('\n\n')}\n`;
}

const LANGUAGE_OPENING = [
  'Every symbol and system name, with an example that the tests run. At a terminal, `)HELP ⍴` prints the same',
  'text. The examples are in the APLSF dialect unless they say otherwise. [dialects.md](dialects.md) has the other',
  "dialects' differences, [commands.md](commands.md) the system commands, and [files.md](files.md) more on files.",
].join('\n');

const COMMANDS_OPENING = [
  'At a terminal, `)HELP )SAVE` prints the same text as here. [library.md](library.md) describes the workspaces that',
  'come with the system, and [operating.md](operating.md) how to run one.',
].join('\n');

/** The Markdown of each page, by its path in the project. */
export function pagesOf(groups: CommandGroups): Record<string, string> {
  const commands = commandTopic(groups);
  const grouped = [...groups].map(([heading, members]) => ({
    heading,
    parts: commands.entries
      .filter(({ key }) => members.some(({ name }) => key === `)${name}`))
      .flatMap(entryOf),
  }));
  return {
    'docs/language.md': pageOf('The language', [LANGUAGE_OPENING], languageTopics().map(sectionOf)),
    'docs/commands.md': pageOf(
      'System commands',
      [COMMANDS_OPENING, ...bodyOf(commands)],
      [...grouped, ...surroundingTopics().map(sectionOf)],
    ),
  };
}
