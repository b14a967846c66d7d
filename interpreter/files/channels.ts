// Opening and closing the file on a channel.
import { AplError, fail } from '../errors/errors.ts';
import {
  type FileAccess,
  HELD,
  holdsRecords,
  LOCK_CODES,
  type LockClaim,
  type OpenFile,
  type OpenMode,
  type OpenRequest,
  type UnlessHeld,
} from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import {
  type Assignment,
  type Channel,
  CHANNELS,
  FILE_LOCK,
  type Opened,
  openingsOf,
  type Organisation,
} from '../machine/open-files.ts';
import { wholeList } from '../values/arguments.ts';
import { allocate, Kind, sizeOf, type Value } from '../values/array.ts';
import { holdForTransfer, releaseHold } from './automatic-lock.ts';
import { requireConsent } from './consent.ts';
import { driveOf, MARK, requireConsentToWriteTape, writeTape } from './drives.ts';
import { tapeUnit } from './names.ts';
import { wordsIn } from './words.ts';

interface OrganisationTraits {
  /** The number that ⎕CHS reports. */
  readonly code: number;
  readonly extension: string;
  readonly kind: OpenRequest['kind'];
  readonly sequential: boolean;
}

/** The file organisations, from tables 7-2 and 7-6. */
export const ORGANISATIONS: Record<Organisation, OrganisationTraits> = {
  AS: { code: 1, extension: 'AAS', kind: 'ascii', sequential: true },
  IS: { code: 2, extension: 'AIS', kind: 'internal', sequential: true },
  DI: { code: 3, extension: 'ADA', kind: 'direct', sequential: false },
  DA: { code: 4, extension: 'ADA', kind: 'direct', sequential: false },
  BS: { code: 5, extension: 'ABI', kind: 'binary', sequential: true },
  BU: { code: 6, extension: 'ABI', kind: 'binary', sequential: false },
};

/** Why a file is being opened. `append` is a write at the end; `any` opens it without a transfer. */
export type Purpose = 'read' | 'write' | 'append' | 'any';

const END_OF_FILE = 75;
/** The longest list of channels. It is more than there are channels, since a list may name one twice. */
const MAX_CHANNEL_LIST = 1000;

/** The error for a file's lock that cannot be had, since to wait for it would deadlock. */
export class LockRefusal extends AplError {}

/** What a read gives at the end of a file: an empty matrix of shape 0 75. */
export const endOfFile = (): Value => allocate(Kind.Integer, [0, END_OF_FILE]);

export function isEndOfFile(value: Value): boolean {
  return typeof value !== 'number' && value.shape.join() === `0,${END_OF_FILE}`;
}

export const checkedChannel = (number: number): number =>
  number >= 1 && number <= CHANNELS ? number : fail('RANGE');

export function channelNumbered(number: number, { files }: Context): Channel {
  return files.channels.get(checkedChannel(number)) ?? fail('NO_CHANNEL');
}

/** The channel numbers in an argument. An empty vector means them all. */
export function channelList(value: Value, { settings }: Context): number[] {
  if (sizeOf(value) === 0) return Array.from({ length: CHANNELS }, (_, at) => at + 1);
  return wholeList(value, settings, MAX_CHANNEL_LIST);
}

export const diskFile = (opened: Opened): OpenFile => opened.file ?? fail('IMPROPER_MODE');

function modeFor({ organisation, appends, shared, device }: Assignment, purpose: Purpose): OpenMode {
  if (organisation === 'DI') return 'inspect';
  if (!ORGANISATIONS[organisation].sequential) return shared ? 'share' : 'update';
  if (purpose === 'read') return 'read';
  return appends || purpose === 'append' || device === 'LPT' ? 'append' : 'write';
}

export function requireConsentToWrite({ device, place }: Assignment, context: Context): void {
  const unit = tapeUnit(device);
  if (device === 'DSK') requireConsent('WRITE OVER', [place], context);
  else if (unit !== undefined) requireConsentToWriteTape(unit, context);
}

function openOnDevice(assignment: Assignment, purpose: Purpose, context: Context): OpenFile | undefined {
  const { device, place, organisation, password, protection } = assignment;
  const { kind, sequential } = ORGANISATIONS[organisation];
  const { storage } = context.host;
  const mode = modeFor(assignment, purpose);
  const unit = tapeUnit(device);
  if (device !== 'DSK' && (unit === undefined ? kind !== 'ascii' : !sequential)) fail('IMPROPER_MODE');
  if (mode === 'write' || (unit !== undefined && mode === 'append'))
    requireConsentToWrite(assignment, context);
  if (unit !== undefined && mode === 'append') driveOf(unit, context).position = storage.reel(unit).length;
  if (unit !== undefined || device === 'TTY') return undefined;
  const create = kind !== 'direct' && purpose !== 'read';
  return storage.open({ place, kind, mode, create, password, protection });
}

/** Whether this is a shared file that the channel can update. A file of records under /BU is opened for reading. */
function isSharedForUpdate({ organisation, shared }: Assignment, { writable, kind }: OpenFile): boolean {
  return shared && writable && (organisation === 'DA' || (organisation === 'BU' && !holdsRecords(kind)));
}

/** Opens the file at its first use. A sequential one then goes only one way until it is closed. */
export function openedFor(channel: Channel, purpose: Purpose, context: Context): Opened {
  const { assignment } = channel;
  const { organisation, device } = assignment;
  const oneWay = ORGANISATIONS[organisation].sequential && device !== 'TTY';
  const direction = oneWay
    ? purpose === 'read'
      ? 'input'
      : 'output'
    : organisation === 'DI'
      ? 'input'
      : 'both';
  if (organisation === 'DI' && (purpose === 'write' || purpose === 'append')) fail('NO_OUTPUT');
  if (device === 'LPT' && purpose === 'read') fail('NO_INPUT');
  if (channel.opened) return channel.opened.direction === direction ? channel.opened : fail('BOTH_WAYS');

  const file = openOnDevice(assignment, purpose, context);
  return (channel.opened = {
    direction,
    file,
    next: 1 + (organisation === 'BS' && direction === 'output' ? wordsIn(file?.length ?? 0) : 0),
    transferred: 0,
    buffer: new Uint8Array(),
    offset: 0,
    ended: false,
    locks: new Set(),
    locksItself: file !== undefined && isSharedForUpdate(assignment, file),
    queued: false,
  });
}

/** Whether the user holds the file's lock by ⎕ENQ, on any channel. */
function holdsFileLock(file: number, context: Context): boolean {
  return openingsOf(file, context.files).some(({ locks }) => locks.has(FILE_LOCK));
}

export function closeChannel(channel: Channel, context: Context): void {
  const { opened } = channel;
  if (!opened) return;
  const { storage } = context.host;
  const { file, locks } = opened;
  const unit = tapeUnit(channel.assignment.device);
  channel.opened = undefined;
  if (file && openingsOf(file.file, context.files).length === 0) releaseHold(file.file, context);
  if (file && locks.size > 0) storage.unlock([...locks].map((lock) => ({ file: file.file, lock })));
  if (file) storage.close(file.handle);
  if (unit !== undefined && opened.direction === 'output') writeTape(unit, [MARK], context);
}

/**
 * Does a write, and abandons the new file if the write that opened it fails. The first write of a sequential
 * file replaces it, so one that is refused must leave it as it was, and not open.
 */
export function abandonOnFailure(channel: Channel, context: Context, write: () => void): void {
  if (channel.opened) return write();
  try {
    write();
  } catch (error) {
    abandonOutput(channel, context);
    throw error;
  }
}

function abandonOutput(channel: Channel, { host }: Context): void {
  if (channel.opened?.direction !== 'output') return;
  const { file } = channel.opened;
  channel.opened = undefined;
  if (file) host.storage.abandon(file.handle);
}

/**
 * Does one read or write of a disk file, waiting for the file's lock where another user holds it. `place` is the
 * record or word at which a read starts.
 */
export function transferWithLock<Result>(
  opened: Opened,
  purpose: Purpose,
  context: Context,
  transfer: (access: FileAccess) => UnlessHeld<Result>,
  place = 0,
): Result {
  const { handle, file, writable } = diskFile(opened);
  const withLock = (): Result => {
    const result = transfer({ handle, locked: true });
    return result === HELD ? fail('FILE_BUSY') : result;
  };
  if (holdForTransfer(file, opened.locksItself, purpose === 'read' ? place : undefined, context))
    return withLock();
  if (!opened.queued) {
    const result = transfer({ handle, locked: false });
    if (result !== HELD) return result;
    // When the wait is over this is run again, and must come straight back for the answer.
    opened.queued = true;
  }
  const locks: LockClaim[] = [
    { file, lock: FILE_LOCK, shared: purpose === 'read', lapses: !writable, automatic: 'transfer' },
  ];
  const { code } = context.ask({ kind: 'lock', request: { action: 'enqueue', locks } });
  opened.queued = false;
  if (code !== LOCK_CODES.done && code !== LOCK_CODES.alreadyRequested) throw new LockRefusal('FILE_BUSY');
  try {
    return withLock();
  } finally {
    if (code === LOCK_CODES.done || !holdsFileLock(file, context)) context.host.storage.unlock(locks);
  }
}
