// A tape drive and its reel: records one after another, each with a tag, and marks between the files.
import { fail } from '../errors/errors.ts';
import type { Context } from '../machine/context.ts';
import type { Drive } from '../machine/open-files.ts';
import { requireConsent } from './consent.ts';
import { reelPlace } from './names.ts';

/** The first byte of a record. Part of the stored format. */
export enum Tag {
  Block = 1,
  Value = 2,
  Label = 3,
  Workspace = 4,
}

/** A tape mark: an empty record. */
export const MARK = new Uint8Array();

const BITS_1600 = 4;

export function driveOf(unit: number, { files }: Context): Drive {
  let drive = files.drives.get(unit);
  if (!drive) files.drives.set(unit, (drive = { position: 0, density: BITS_1600, dataMode: 0 }));
  return drive;
}

export function tagged(tag: Tag, bytes: Uint8Array): Uint8Array {
  const record = new Uint8Array(1 + bytes.length);
  record[0] = tag;
  record.set(bytes, 1);
  return record;
}

export function untagged(tag: Tag, record: Uint8Array | undefined): Uint8Array | undefined {
  return record?.[0] === (tag as number) ? record.subarray(1) : undefined;
}

/**
 * Reads the next record. Returns undefined at a mark, which it passes, and at the end of what has been
 * written.
 */
export function readTape(unit: number, tag: Tag, context: Context): Uint8Array | undefined {
  const drive = driveOf(unit, context);
  const record = context.host.storage.readReel(unit, drive.position);
  if (!record) return undefined;
  drive.position++;
  if (record.length === 0) return undefined;
  return untagged(tag, record) ?? fail(tag === Tag.Value ? 'NOT_INTERNAL' : 'IMPROPER_MODE');
}

/** Asks for consent to write on a reel, since writing loses all that lay further on. */
export function requireConsentToWriteTape(unit: number, context: Context): void {
  requireConsent('WRITE OVER', [reelPlace(context.host.user.account, unit)], context);
}

/** Writes records where the drive stands, or `back` records before that. */
export function writeTape(unit: number, records: readonly Uint8Array[], context: Context, back = 0): void {
  const drive = driveOf(unit, context);
  drive.position = context.host.storage.writeReel(unit, Math.max(drive.position - back, 0), records);
}
