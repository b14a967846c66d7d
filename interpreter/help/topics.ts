// All of the help, in the order in which it is listed.
import { COMMAND_NOTES } from './commands.ts';
import { type Entry, type Topic, topicsIn } from './entries.ts';
import { FILES } from './files.ts';
import { GENERAL } from './general.ts';
import { BASICS, PROGRAMMING, SURROUNDINGS } from './guides.ts';
import { I_BEAMS } from './i-beams.ts';
import { MIXED } from './mixed.ts';
import { SCALAR } from './scalar.ts';
import { OPERATORS, SYNTAX } from './syntax.ts';
import { SYSTEM_FUNCTIONS } from './system-functions.ts';
import { SYSTEM_VARIABLES } from './system-variables.ts';

/** What the help needs of the table of commands, which has to import it and so cannot be imported. */
export type CommandGroups = ReadonlyMap<
  string,
  readonly { readonly name: string; readonly syntax: string; readonly help: string }[]
>;

export const languageTopics = (): Topic[] =>
  [
    BASICS,
    SCALAR,
    MIXED,
    OPERATORS,
    SYNTAX,
    PROGRAMMING,
    SYSTEM_VARIABLES,
    SYSTEM_FUNCTIONS,
    FILES,
    I_BEAMS,
    GENERAL,
  ].flatMap(topicsIn);

export const surroundingTopics = (): Topic[] => topicsIn(SURROUNDINGS);

/** The topic on commands. Their table gives each one's syntax and first words, and the notes add to them. */
export function commandTopic(groups: CommandGroups): Topic {
  const [notes] = topicsIn(COMMAND_NOTES);
  const entries = [...groups.values()].flat().map(({ name, syntax, help }): Entry => {
    const key = `)${name}`;
    const { blocks = [], example = [] } = notes.entries.find((entry) => entry.key === key) ?? {};
    return { key, title: syntax, names: [], blocks: [help, ...blocks], example };
  });
  return { ...notes, entries };
}

export const allTopics = (groups: CommandGroups): Topic[] => [
  ...languageTopics(),
  commandTopic(groups),
  ...surroundingTopics(),
];
