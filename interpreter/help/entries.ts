// Reading the help's source, which is plain text so that it costs nothing until someone asks.
//
//   # KEY | title | other names        begins a topic, which )HELP lists
//   ## KEY | names | other names       begins an entry of that topic; names have commas between them
//   ## ⍴ || other names                the same for a glyph, whose names are in the table of glyphs
//   A⍴B :: what it does                a row of a two-column table
//   » 2+2                              what is typed, after any prompt but the usual. The first begins the
//   4                                  example, which goes on to the next heading; `·` is an empty line
//
// Any other line is a paragraph. The tests run every example, and `npm run docs` makes the manual's pages.
import { INDENT } from '../display/printer.ts';
import { GLYPHS } from '../primitives/glyphs.ts';

export type Row = readonly [form: string, meaning: string];
/** A paragraph, or a table. */
export type Block = string | Row[];

export interface Entry {
  readonly key: string;
  readonly title: string;
  /** The words that find the entry, other than its key, in capitals. */
  readonly names: readonly string[];
  readonly blocks: Block[];
  readonly example: string[];
}

export interface Topic extends Entry {
  readonly entries: Entry[];
}

const TYPED = '»';

function entryFor(heading: string): Entry {
  const [, key, given, others = ''] = /^(\S+)(?: \| (.*?))?(?: \|\|? (.*))?$/.exec(heading) ?? [];
  const title = given ?? GLYPHS.get(key)?.name ?? '';
  const names = `${title}, ${others}`.toUpperCase().split(', ').filter(Boolean);
  return { key, title, names, blocks: [], example: [] };
}

function addLine({ blocks, example }: Entry, line: string): void {
  const [form, meaning] = line.split(' :: ');
  const last = blocks.at(-1);
  if (example.length > 0 || line.includes(TYPED)) example.push(line);
  else if (meaning === undefined) blocks.push(line);
  else if (Array.isArray(last)) last.push([form, meaning]);
  else blocks.push([[form, meaning]]);
}

export function topicsIn(source: string): Topic[] {
  const topics: Topic[] = [];
  for (const line of source.split('\n').filter(Boolean)) {
    const topic = topics[topics.length - 1];
    if (line.startsWith('# ')) topics.push({ ...entryFor(line.slice(2)), entries: [] });
    else if (line.startsWith('## ')) topic.entries.push(entryFor(line.slice(3)));
    else addLine(topic.entries.at(-1) ?? topic, line);
  }
  return topics;
}

/** An example as it looks on paper. */
export const onPaper = (example: readonly string[]): string[] =>
  example.map((line) =>
    line
      .replace(/^» ?/, INDENT)
      .replace(/» ?|^·$/, '')
      .trimEnd(),
  );
