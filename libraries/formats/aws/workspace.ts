// From an image to a workspace of the APL360 dialect, with what its header says of it.
import { APL360 } from '../../../interpreter/dialects/dialects.ts';
import {
  clearSettings,
  MIN_WIDTH,
  toleranceOfFuzz,
  type WorkspaceSettings,
} from '../../../interpreter/dialects/settings.ts';
import { RELEASE } from '../../../interpreter/machine/active.ts';
import { classOf } from '../../../interpreter/machine/names.ts';
import { Workspace } from '../../../interpreter/machine/workspace.ts';
import { workspaceToBytes } from '../../../interpreter/stored/writer.ts';
import { NAME } from '../../../interpreter/syntax/tokens.ts';
import { UNLIMITED, withBudget } from '../../../interpreter/values/budget.ts';
import { damaged, type Image, type Region } from './image.ts';
import { SymbolTable } from './symbols.ts';
import { textOfZ } from './z-code.ts';

export interface TapeWorkspace {
  readonly library: number;
  readonly name: string;
  /** The tape's date and time, taken as local. Undefined if the date is no date. */
  readonly savedAt: number | undefined;
  /** It had a key, which the tape has only in a scrambled form. */
  readonly hadKey: boolean;
  /** It had a state indicator, which is left out. */
  readonly wasSuspended: boolean;
  readonly counts: Readonly<Record<'function' | 'variable' | 'group', number>>;
  /** What it takes in memory. */
  readonly memory: number;
  /** Its stored form. */
  readonly bytes: Uint8Array;
}

/** Where the header has each thing. */
const AT = {
  ...{ library: 228, name: 232, account: 244, key: 248, date: 256, time: 264 },
  ...{ fuzz: 300, origin: 312, link: 316, digits: 340, width: 848 },
};
const NAME_BYTES = 12;
const WORKSPACE_NAME = new RegExp(`^${NAME}$`);
/** `APLDIRECTORY` in EBCDIC. */
const DIRECTORY = Buffer.from('c1d7d3c4c9d9c5c3e3d6d9e8', 'hex');
const TICKS_PER_SECOND = 300;
/** APL\360 first ran in 1966, so a lower year is of this century. */
const FIRST_YEAR = 66;

/** A directory lists accounts and their keys, and is no workspace. */
export const isDirectory = ({ lower }: Image): boolean => lower.bytes(AT.name, NAME_BYTES).equals(DIRECTORY);

export function identityOf({ lower }: Image): Pick<TapeWorkspace, 'library' | 'name'> {
  const length = lower.byte(AT.name);
  const name = length < NAME_BYTES ? textOfZ(lower.bytes(AT.name + 1, length)) : '';
  const library = lower.word(AT.library);
  return WORKSPACE_NAME.test(name) && library > 0 ? { library, name } : damaged('it has no proper name');
}

/** The date is text that an operator typed, at some sites with the day first. The time can pass 24 hours. */
function timeOfSaving(header: Region): number | undefined {
  const fields = /^([ \d]\d)\D([ \d]\d)\D(\d\d)$/.exec(textOfZ(header.bytes(AT.date, 8)));
  if (!fields) return undefined;
  const [first, second, year] = fields.slice(1).map(Number);
  const [month, day] = first > 12 ? [second, first] : [first, second];
  const date = [year + (year < FIRST_YEAR ? 2000 : 1900), month - 1, day] as const;
  if (new Date(...date).getMonth() !== month - 1) return undefined;
  return new Date(...date, 0, 0, Math.round(header.word(AT.time) / TICKS_PER_SECOND)).getTime();
}

function settingsIn(header: Region): WorkspaceSettings {
  const within = (what: string, number: number, least: number, most: number): number =>
    number >= least && number <= most ? number : damaged(`its ${what} is ${number}`);
  const { random, mostDigits, mostWidth } = APL360;
  const fuzz = header.word(AT.fuzz);
  return {
    ...clearSettings(APL360),
    origin: within('origin', header.word(AT.origin), 0, 1),
    link: within('random link', header.word(AT.link), random.leastLink, random.mostLink),
    digits: within('number of digits', header.word(AT.digits), 1, mostDigits),
    width: within('width', header.half(AT.width), MIN_WIDTH, mostWidth),
    tolerance: toleranceOfFuzz(fuzz),
    fuzz,
  };
}

export function workspaceIn(image: Image): TapeWorkspace {
  const header = image.lower;
  const savedAt = timeOfSaving(header);
  const workspace = new Workspace(settingsIn(header), {
    createdAt: savedAt ?? Date.now(),
    creator: header.word(AT.account),
    ...{ port: 0, release: RELEASE, connected: 0, cpu: 0 },
  });
  const { names } = workspace;
  const symbols = new SymbolTable(image);
  for (const [name, { value, meaning }] of withBudget(UNLIMITED, () => symbols.objects()))
    names.bind(names.get(name), value, meaning);
  const count = (kind: string): number => names.inUse().filter((name) => classOf(name) === kind).length;
  return {
    ...identityOf(image),
    savedAt,
    hadKey: header.bytes(AT.key, 8).some((byte) => byte !== 0),
    wasSuspended: symbols.isSuspended,
    counts: { function: count('function'), variable: count('variable'), group: count('group') },
    memory: names.bytes,
    bytes: workspaceToBytes(workspace),
  };
}
