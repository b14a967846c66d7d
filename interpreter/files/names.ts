// The names of workspaces and files, as APL\360, APLSF and Multics each write them:
//     259 NAME:KEY      LIB259:NAME.EXT<055>[4,204] -KEY      >1002>NAME
import { widthOf } from '../characters/codes.ts';
import { KEYWORDS } from '../characters/mnemonics.ts';
import { HALF_WORD } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';
import type { User } from '../host/host.ts';
import type { Place } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { type Device, isOneOf, type Prefixes, RESERVED_DEVICES, splitDevice } from './devices.ts';

export const MAX_NAME = 32;
/**
 * The longest extension. DEC allowed three characters, but the files that people bring from elsewhere have
 * more.
 */
export const MAX_EXTENSION = 8;
const MAX_PASSWORD = 64;

export const WORKSPACE_EXTENSION = 'APL';
export const AUTOSAVE_EXTENSION = 'TMP';
export const CONTINUE = 'CONTINUE';
/** The protection that lets nobody else in. */
export const PRIVATE = 0o077;
/** A workspace's protection unless another is given: others can load it by name. */
export const WORKSPACE_PROTECTION = 0o055;

/** A parsed name. A part that was not given is undefined. */
export interface WorkspaceName extends Device {
  tapePosition?: number;
  name?: string;
  extension?: string;
  protection?: number;
  /** Empty where a bare hyphen or colon asks for none. */
  password?: string;
  /** It was spelled CONTIN, which asks for a workspace that every sign-on loads. */
  startsUp?: true;
  /** The words that follow. */
  rest: string[];
}

export interface FileName extends WorkspaceName {
  /** The switches, without their slashes. */
  switches: string[];
}

const LETTERS = String.raw`(?:[A-Z]\u0332?|[0-9∆⍙_*?])`;

/** The parts of a name but for its device, in order. Each is optional, and each is a named group. */
const SYNTAX = new RegExp(
  [
    String.raw`^(?:(?<number>\d+)(?:\s+|$))?`,
    String.raw`(?:(?:>UDD)?>(?<path>\d+)(?:>|$))?`,
    String.raw`(?<name>${LETTERS}+)?(?:[.,](?<extension>${LETTERS}*))?`,
    String.raw`(?:\s*<(?<protection>[0-7]{1,3})>)?`,
    String.raw`(?:\s*\[\s*(?<directory>\d+|[0-7]+\s*,\s*[0-7]+)\s*\])?`,
    String.raw`(?:\s*<(?<lateProtection>[0-7]{1,3})>)?`,
    String.raw`(?:\s*[-:](?<password>\S*))?`,
    String.raw`(?<rest>\s.*)?$`,
  ].join(''),
  'su',
);

/**
 * Undoes the decoding of a keyword in a file name. On a TTY, `DATA.CSV` arrives as `DATA⌿V`, since `.CS` is a
 * keyword, and `_` arrives as `←`.
 */
function withKeywordSpelled(text: string): string {
  return text.replace(
    /^([^-]*?[A-Z0-9*])([^\u0332\s\w∆⍙*?.,:<>[\]-])/u,
    (all, stem: string, glyph: string) => {
      const isKey = stem.includes(':');
      const isFirstWord = !/\s/.test(stem.replace(/^\d+\s+/, ''));
      return KEYWORDS.has(glyph) && isFirstWord && !isKey ? `${stem}.${KEYWORDS.get(glyph)}` : all;
    },
  );
}

function libraryOf(text: string): number {
  const [project, programmer] = text.split(',').map((half) => parseInt(half, 8));
  if (programmer >= HALF_WORD) fail('IMPROPER_LIBRARY');
  const library = programmer === undefined ? Number(text) : project * HALF_WORD + programmer;
  return library >= 1 && library < HALF_WORD ** 2 ? library : fail('IMPROPER_LIBRARY');
}

/** The unit of MTAn:, and undefined for any other device. */
export const tapeUnit = (device: string | undefined): number | undefined =>
  device?.startsWith('MTA') ? Number(device.slice(3)) : undefined;

/** Where a user's reel for a tape unit is kept: in their library, where it counts as a file. */
export const reelPlace = (account: number, unit: number): Place => ({
  library: account,
  name: `MTA${unit}`,
  extension: 'TAP',
});

export const hasWildcard = ({ name = '', extension = '' }: WorkspaceName): boolean =>
  /[*?]/.test(name + extension);

/** How a user's prefixes are read. `kind` is that of the thing named, if it can have a password. */
export function prefixesFor({ files, host }: Context, kind?: 'workspace' | 'direct'): Prefixes {
  const isStored = (name: string): boolean =>
    host.storage.list(host.user.account, false).some((entry) => entry.name === name && entry.kind === kind);
  return { logicalNames: files.logicalNames, takesPassword: kind !== undefined, isStored };
}

function parseName(text: string, prefixes: Prefixes): WorkspaceName {
  const [{ device, library }, rest] = splitDevice(text.trim().toUpperCase().replaceAll('←', '_'), prefixes);
  const parts: Partial<Record<string, string>> =
    SYNTAX.exec(withKeywordSpelled(rest))?.groups ?? fail('PARAMETER');
  const { name, extension, password, number } = parts;
  if (widthOf(name ?? '') > MAX_NAME || widthOf(extension ?? '') > MAX_EXTENSION) fail('PARAMETER');
  if (isOneOf(RESERVED_DEVICES, name ?? '') && (extension ?? WORKSPACE_EXTENSION) === WORKSPACE_EXTENSION)
    fail('PARAMETER');
  if ((password ?? '').length > MAX_PASSWORD) fail('PARAMETER');

  const onTape = tapeUnit(device) !== undefined;
  const written = [onTape ? undefined : number, parts.path, parts.directory];
  const libraries = new Set([library, ...written.map((each) => (each ? libraryOf(each) : undefined))]);
  libraries.delete(undefined);
  if (libraries.size > 1) fail('IMPROPER_LIBRARY');

  const protection = parts.protection ?? parts.lateProtection;
  return {
    device,
    tapePosition: onTape && number !== undefined ? Number(number) : undefined,
    library: [...libraries][0],
    name,
    extension,
    protection: protection === undefined ? undefined : parseInt(protection, 8),
    password,
    rest: parts.rest?.trim().split(/\s+/) ?? [],
  };
}

/** Reads CONTIN as CONTINUE, which APLSF's six-letter names cut short. */
function withContinueInFull(parsed: WorkspaceName): WorkspaceName {
  return parsed.name === 'CONTIN' && (parsed.extension ?? WORKSPACE_EXTENSION) === WORKSPACE_EXTENSION
    ? { ...parsed, name: CONTINUE, startsUp: true }
    : parsed;
}

export function parseWorkspaceName(
  argument: string,
  user: User,
  prefixes: Prefixes = { takesPassword: true },
): WorkspaceName {
  const parsed = withContinueInFull(parseName(argument, prefixes));
  if (hasWildcard(parsed)) fail('PARAMETER');
  return parsed.device === 'DSK' ? { ...parsed, library: parsed.library ?? user.account } : parsed;
}

/** Parses a name with switches after it, and perhaps with wildcards in it. */
export function parseFileName(text: string, prefixes: Prefixes = {}): FileName {
  const [name, ...switches] = text.toUpperCase().split('/');
  return { ...parseName(name, prefixes), switches: switches.map((each) => each.trim()) };
}

/** Like `parseFileName`, for the commands that take workspaces as well as files. */
export function parsePattern(text: string, prefixes: Prefixes = {}): FileName {
  const parsed = parseFileName(text, prefixes);
  if (parsed.rest.length > 0) fail('PARAMETER');
  if (parsed.device !== undefined && parsed.device !== 'DSK') fail('IMPROPER_DEVICE');
  return { ...parsed, ...withContinueInFull(parsed) };
}

/** The one place that a name stands for, with `defaults` for the parts that it leaves out. */
export function placeFor(parsed: WorkspaceName, defaults: Partial<Place> & Omit<Place, 'name'>): Place {
  if (hasWildcard(parsed)) fail('PARAMETER');
  return {
    library: parsed.library ?? defaults.library,
    name: parsed.name ?? defaults.name ?? fail('PARAMETER'),
    extension: parsed.extension ?? defaults.extension,
  };
}

export const isSamePlace = (a: Place, b: Place | undefined): boolean =>
  a.library === b?.library && a.name === b.name && a.extension === b.extension;

export const fullName = ({ name, extension }: Place): string => `${name}.${extension}`;

export const protectionCode = (protection: number): string => `<${protection.toString(8).padStart(3, '0')}>`;
