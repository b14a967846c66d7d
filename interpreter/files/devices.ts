// The word before a colon in a name: a device, a logical name, or else a name that a password follows.
import { LAST_PUBLIC_LIBRARY, SYSTEM_LIBRARY } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';

const TAPE_UNITS = 8;

/** The devices whose names no workspace may have, as a pattern. */
export const RESERVED_DEVICES = String.raw`DSK|SYS|TTY|LPT|MTA\d*|LIB\d+`;
/** Other names of DSK:. Release 1.0 let a workspace have one of these. */
export const OTHER_DISKS = 'DSK[A-Z]|PS';
export const DEVICES = `${OTHER_DISKS}|${RESERVED_DEVICES}`;

/** Whether the whole word fits one of those patterns. */
export const isOneOf = (pattern: string, word: string): boolean => new RegExp(`^(?:${pattern})$`).test(word);

export interface Device {
  /** DSK, TTY, LPT or MTAn. LIBn: and SYS: give a library instead. */
  device?: string;
  library?: number;
}

export function deviceOf(text: string | undefined): Device {
  if (text === undefined) return {};
  if (text === 'SYS') return { library: SYSTEM_LIBRARY };
  if (isOneOf(OTHER_DISKS, text)) return { device: 'DSK' };
  const unit = Number(text.slice(3));
  if (text.startsWith('MTA')) return unit < TAPE_UNITS ? { device: `MTA${unit}` } : fail('NO_DEVICE');
  if (!text.startsWith('LIB')) return { device: text };
  return unit >= 1 && unit <= LAST_PUBLIC_LIBRARY ? { library: unit } : fail('NO_DEVICE');
}

/** What a prefix may mean besides a device. */
export interface Prefixes {
  /** The monitor's logical names, and the library that each stands for. */
  readonly logicalNames?: ReadonlyMap<string, number>;
  /** The thing that is named can have a password, so that `A:B` may be a name and its password. */
  readonly takesPassword?: boolean;
  /** Whether the user has stored such a thing under this name. */
  readonly isStored?: (name: string) => boolean;
}

const PREFIX = /^(\d+\s+)?((?:[A-Z]\u0332?|[0-9∆⍙_*?])+):/u;

/** Takes the device or logical name out of a name in capitals. */
export function splitDevice(text: string, prefixes: Prefixes): [Device, string] {
  const [all, number = '', word] = PREFIX.exec(text) ?? [];
  if (all === undefined) return [{}, text];
  const rest = number + text.slice(all.length).trimStart();
  const library = prefixes.logicalNames?.get(word);
  if (library !== undefined) return [{ library }, rest];
  const isOldName = prefixes.takesPassword && isOneOf(OTHER_DISKS, word) && prefixes.isStored?.(word);
  if (isOneOf(DEVICES, word) && !isOldName) return [deviceOf(word), rest];
  return prefixes.takesPassword ? [{}, text] : fail('NO_DEVICE');
}
