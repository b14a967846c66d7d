// ⎕MTP, and workspaces on tape.
import { fail } from '../errors/errors.ts';
import type { Reel, StoredWorkspace } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import type { Drive } from '../machine/open-files.ts';
import { singleWhole, wholeList } from '../values/arguments.ts';
import { integers, type Value } from '../values/array.ts';
import { bytesOfText, textOfBytes } from './ascii.ts';
import { channelNumbered } from './channels.ts';
import { driveOf, MARK, requireConsentToWriteTape, Tag, tagged, untagged, writeTape } from './drives.ts';
import { tapeUnit, type WorkspaceName } from './names.ts';

const MAX_OPERATIONS = 1000;
/**
 * The highest file position on a reel. A save makes the empty files that it is told to skip, so their number
 * needs a limit.
 */
const MAX_TAPE_POSITION = 999;

/** The operations of table 7-5 that move the tape. Each returns the new position. */
const MOVES: Partial<Record<number, (position: number, reel: Reel) => number>> = {
  2: () => 0,
  3: () => 0,
  4: (position, { length }) => Math.min(position + 1, length),
  5: (position, { length, marks }) => (marks.find((mark) => mark >= position) ?? length - 1) + 1,
  6: (_, { length }) => length,
  7: (position) => Math.max(position - 1, 0),
  8: (position, { marks }) => marks.findLast((mark) => mark < position) ?? 0,
};
const [WAIT, WRITE_MARK] = [1, 9];
const READINGS: Partial<Record<number, (drive: Drive, reel: Reel) => number>> = {
  513: ({ density }) => density,
  519: ({ dataMode }) => dataMode,
  520: () => 0,
  521: (_, { writable }) => Number(!writable),
};
const SETTINGS: Partial<Record<number, 'density' | 'dataMode'>> = { 1025: 'density', 1031: 'dataMode' };
const MOST_SETTING = 5;
/** Operations from here up take the next item as their value. */
const FIRST_WITH_VALUE = 1024;
const [ILLEGAL_FUNCTION, NOT_IN_RANGE] = [0, 3];

export function operateTape(left: Value, right: Value, context: Context): Value {
  const channel = channelNumbered(singleWhole(left, context.settings), context);
  const codes = wholeList(right, context.settings, MAX_OPERATIONS);
  const unit = tapeUnit(channel.assignment.device) ?? fail('IMPROPER_DEVICE');
  const steps: { code: number; value: number }[] = [];
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at] < 0 ? fail('DOMAIN') : codes[at];
    steps.push({ code, value: code < FIRST_WITH_VALUE ? 0 : (codes.at(++at) ?? fail('LENGTH')) });
  }
  if (steps.some(({ code }) => code === WRITE_MARK)) requireConsentToWriteTape(unit, context);

  const drive = driveOf(unit, context);
  // Finding the marks takes a pass over the reel, so it is done again only when one is written.
  let known: Reel | undefined;
  const reel = (): Reel => (known ??= context.host.storage.reel(unit));
  const results: number[] = [];
  for (const { code, value } of steps) {
    const [move, reading, setting] = [MOVES[code], READINGS[code], SETTINGS[code]];
    if (move) drive.position = move(drive.position, reel());
    else if (code === WRITE_MARK) writeTape(unit, [MARK], context);
    else if (reading) results.push(reading(drive, reel()));
    else if (setting && (value < 0 || value > MOST_SETTING)) return NOT_IN_RANGE;
    else if (setting) drive[setting] = value;
    else if (code !== WAIT) return ILLEGAL_FUNCTION;
    if (code === WRITE_MARK) known = undefined;
    // The next transfer starts afresh from where the tape now stands, in either direction.
    if (move || code === WRITE_MARK) channel.opened = undefined;
  }
  return integers(results);
}

/** Where each file of the reel starts. */
const startsOf = ({ marks }: Reel): number[] => [0, ...marks.map((mark) => mark + 1)];

/**
 * Saves a workspace on tape and returns the time of the save. It is one file of the reel: a label, the
 * workspace, and a mark.
 */
export function saveToTape(name: WorkspaceName, bytes: Uint8Array, context: Context): number {
  const { host, files } = context;
  const { tapePosition, password } = name;
  const unit = tapeUnit(name.device) ?? fail('DEVICE_MODE');
  if ((tapePosition ?? 0) > MAX_TAPE_POSITION) fail('PARAMETER');
  requireConsentToWriteTape(unit, context);
  const reel = host.storage.reel(unit);
  // A reel that has not been moved in this session is added to, lest a plain )SAVE wipe it.
  const current = files.drives.get(unit)?.position ?? reel.length;
  const start = tapePosition === undefined ? current : (startsOf(reel).at(tapePosition) ?? reel.length);
  const unfinished = start > 0 && !reel.marks.includes(Math.min(start, reel.length) - 1);
  const marks =
    tapePosition === undefined ? Number(unfinished) : Math.max(0, tapePosition - reel.marks.length);

  const savedAt = host.now();
  const label = [name.name ?? '', savedAt, password ? host.storage.hashPassword(password) : ''].join(' ');
  const file = [tagged(Tag.Label, bytesOfText(label)), tagged(Tag.Workspace, bytes), MARK];
  const end = host.storage.writeReel(unit, start, [...Array<Uint8Array>(marks).fill(MARK), ...file]);
  driveOf(unit, context).position = end;
  return savedAt;
}

export function loadFromTape(name: WorkspaceName, context: Context): StoredWorkspace {
  const { storage } = context.host;
  const unit = tapeUnit(name.device) ?? fail('DEVICE_MODE');
  const reel = storage.reel(unit);
  const starts = startsOf(reel);
  const labelAt = (start: number): string[] | undefined => {
    const label = untagged(Tag.Label, storage.readReel(unit, start));
    return label && textOfBytes(label).split(' ');
  };
  // With no position: the file that the tape stands at if it has this name, or else the latest that has.
  const current = context.files.drives.get(unit)?.position;
  const candidates = [...starts, ...(current === undefined ? [] : [current])];
  const named = (): number | undefined =>
    name.name === undefined
      ? (current ?? 0)
      : candidates.findLast((start) => labelAt(start)?.[0] === name.name);
  const start = name.tapePosition === undefined ? named() : starts.at(name.tapePosition);
  if (start === undefined || start >= reel.length) fail('WS_NOT_FOUND');

  const [, savedAt, hash] = labelAt(start) ?? fail('NOT_WORKSPACE');
  if (hash && !storage.passwordMatches(name.password ?? '', hash)) fail('WS_LOCKED');
  const bytes = untagged(Tag.Workspace, storage.readReel(unit, start + 1)) ?? fail('DAMAGED');
  driveOf(unit, context).position = Math.min(start + 3, reel.length);
  return {
    bytes: new Uint8Array(bytes),
    savedAt: Number(savedAt),
    locked: Boolean(hash),
    runOnly: false,
  };
}
