// Magnetic tapes. Each user has a reel for each tape unit, kept as a file of blocks and tape marks.
import { fail } from '../../interpreter/errors/errors.ts';
import { PRIVATE, reelPlace } from '../../interpreter/files/names.ts';
import type { Reel } from '../../interpreter/host/storage.ts';
import { may, type Requester, Right } from '../tables/access.ts';
import type { Entry } from '../tables/catalog.ts';
import type { StoreContext } from '../tables/context.ts';

/** About what 2,400 feet held at 1,600 bits an inch. */
export const REEL_BYTES = 40 * 2 ** 20;

function mounted(
  { catalog }: StoreContext,
  requester: Requester,
  unit: number,
  right: Right,
): Entry | undefined {
  if (requester.guest) fail('DEVICE_BUSY');
  const entry = catalog.find(reelPlace(requester.account, unit));
  if (entry && entry.kind !== 'reel') fail('FILE_EXISTS');
  return !entry || may(requester, right, entry) ? entry : fail('PROTECTION');
}

const recordsOn = ({ tables }: StoreContext, { content }: Entry): number =>
  tables.number('SELECT max(number) + 1 FROM records WHERE content = ?', content);

export function reel(context: StoreContext, requester: Requester, unit: number): Reel {
  const { tables } = context;
  const entry = mounted(context, requester, unit, Right.Read);
  if (!entry) return { length: 0, marks: [], writable: true };
  const marks = 'SELECT number FROM records WHERE content = ? AND length(data) = 0 ORDER BY number';
  return {
    length: recordsOn(context, entry),
    marks: tables.column<number>(marks, entry.content),
    writable: may(requester, Right.Write, entry),
  };
}

export function readReel(
  context: StoreContext,
  requester: Requester,
  unit: number,
  number: number,
): Uint8Array | undefined {
  const entry = mounted(context, requester, unit, Right.Read);
  return entry && context.contents.read(entry.content, number);
}

export function writeReel(
  context: StoreContext,
  requester: Requester,
  unit: number,
  number: number,
  records: readonly Uint8Array[],
): number {
  const { tables, catalog, contents } = context;
  const place = reelPlace(requester.account, unit);
  if (records.reduce((sum, { length }) => sum + length, 0) > REEL_BYTES) fail('END_OF_TAPE');
  return tables.atomically(() => {
    if (context.hasDraft(place)) fail('FILE_BUSY');
    const entry =
      mounted(context, requester, unit, Right.Write) ??
      catalog.createFile({ ...place, kind: 'reel', owner: requester.account, protection: PRIVATE });
    const content = contents.get(entry.content);
    // The drive may stand past the end, if the reel was dropped while it was mounted.
    let at = Math.min(number, recordsOn(context, entry));
    let growth = contents.remove(content.id, at);
    for (const bytes of records) growth += contents.put(content.id, at++, { bytes, words: 0 });
    if (content.bytes + growth > REEL_BYTES) fail('END_OF_TAPE');
    contents.resize(content, growth);
    return at;
  });
}
