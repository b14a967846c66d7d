// Choosing what is in a library by wildcards, and showing it with the switches of table 5-2.
import { cellsOf, widthOf } from '../characters/codes.ts';
import { BLOCK_BYTES, decDate, decTime } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';
import type { Host } from '../host/host.ts';
import type { EntryKind, Listing } from '../host/storage.ts';
import { fullName, protectionCode, WORKSPACE_EXTENSION } from './names.ts';

/** Whether a name matches a pattern, in which `*` stands for any characters and `?` for one. */
export function matches(pattern: string, name: string): boolean {
  const cells = cellsOf(name);
  // Whether the pattern so far matches the first 0, 1, 2 … characters.
  let reached = [true, ...cells.map(() => false)];
  for (const wanted of cellsOf(pattern)) {
    const before = reached;
    const first = before.indexOf(true);
    reached = before.map((_, at) =>
      wanted === '*'
        ? first >= 0 && at >= first
        : at > 0 && before[at - 1] && [cells[at - 1], '?'].includes(wanted),
    );
  }
  return reached[cells.length];
}

export function matching(entries: readonly Listing[], name: string, extension: string): Listing[] {
  return entries.filter((entry) => matches(name, entry.name) && matches(extension, entry.extension));
}

export const blocksOf = ({ bytes }: Listing): number => Math.ceil(bytes / BLOCK_BYTES);

/** TOPS-10's data modes, in octal: ASCII, binary and dump. */
const DATA_MODES: Record<EntryKind, string> = {
  ascii: '0',
  internal: '14',
  binary: '14',
  workspace: '17',
  direct: '17',
  reel: '17',
};

type Column = readonly [heading: string, cell: (entry: Listing, host: Host) => string];

const COLUMNS: Record<string, Column> = {
  B: ['BLKS', (entry) => String(blocksOf(entry))],
  P: ['PROT', ({ protection }) => protectionCode(protection)],
  A: ['ACCESS', ({ readAt }, host) => decDate(host.momentOf(readAt))],
  T: ['TIME', ({ writtenAt }, host) => decTime(host.momentOf(writtenAt))],
  C: ['CREATION', ({ writtenAt }, host) => decDate(host.momentOf(writtenAt))],
  M: ['MODE', ({ kind }) => DATA_MODES[kind]],
};

export interface Style {
  readonly columns: readonly Column[];
  readonly headed: boolean;
}

export function styleOf(switches: readonly string[]): Style {
  const letters = switches.flatMap((each) => (each === 'L' ? ['B', 'P', 'C'] : each));
  if (letters.some((letter) => letter !== 'N' && !Object.hasOwn(COLUMNS, letter))) fail('PARAMETER');
  const columns = Object.entries(COLUMNS).flatMap(([letter, column]) =>
    letters.includes(letter) ? [column] : [],
  );
  return { columns, headed: !letters.includes('N') };
}

const shortName = (entry: Listing): string =>
  entry.extension === WORKSPACE_EXTENSION ? entry.name : fullName(entry);

/** A line for each entry, and the headings of the columns where there are any. */
export function tabulated(
  entries: readonly Listing[],
  { columns, headed }: Style,
  host: Host,
  nameOf = shortName,
): { headings: string[]; lines: string[] } {
  const rows = [
    ['FILE', ...columns.map(([heading]) => heading)].map((heading) => (headed ? heading : '')),
    ...entries.map((entry) => [nameOf(entry), ...columns.map(([, cell]) => cell(entry, host))]),
  ];
  const widths = rows[0].map((_, at) => rows.reduce((most, row) => Math.max(most, widthOf(row[at])), 0));
  const [heading, ...lines] = rows.map(([name, ...cells]) =>
    [name + ' '.repeat(widths[0] - widthOf(name)), ...cells.map((cell, at) => cell.padStart(widths[at + 1]))]
      .join('  ')
      .trimEnd(),
  );
  return { headings: headed && columns.length > 0 ? [heading] : [], lines };
}
