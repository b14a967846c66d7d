// ⌶RSEG and ⌶WSEG. A Multics segment is an ASCII file, read or written whole.
import { fail } from '../errors/errors.ts';
import type { Context } from '../machine/context.ts';
import type { Channel } from '../machine/open-files.ts';
import { atMostVector, wholeArray } from '../values/arguments.ts';
import type { Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { ravelledText, textVector } from '../values/text.ts';
import { bytesOfText, textOfBytes } from './ascii.ts';
import { assignmentOf } from './assignment.ts';
import { abandonOnFailure, closeChannel, diskFile, openedFor, transferWithLock } from './channels.ts';
import { type FileName, parseFileName, prefixesFor } from './names.ts';
import { writeMore } from './streams.ts';

/** The owner's digit of the protection for each mode letter, the most generous first. */
const MODE_DIGITS = { W: 0, A: 4, R: 5, E: 6 };
const OTHERS = 0o77;

function onSegment<Result>(parsed: FileName, context: Context, use: (channel: Channel) => Result): Result {
  if (parsed.switches.length > 0) fail('PARAMETER');
  const channel: Channel = { assignment: assignmentOf(parsed, 'AS', context.host.user) };
  if (channel.assignment.device !== 'DSK') fail('IMPROPER_DEVICE');
  try {
    return use(channel);
  } finally {
    closeChannel(channel, context);
  }
}

/** The whole of an ASCII file, with `\n` between lines. */
export function readSegment(path: string, context: Context): string {
  return onSegment(parseFileName(path, prefixesFor(context)), context, (channel) => {
    const opened = openedFor(channel, 'read', context);
    const { length } = diskFile(opened);
    charge(length);
    return textOfBytes(
      transferWithLock(opened, 'read', context, (access) =>
        context.host.storage.readBytes(access, 0, length),
      ),
    );
  });
}

/**
 * Writes an ASCII file whole. Mode letters may follow the path, after a blank. A write that fails leaves the
 * older segment as it was.
 */
export function writeSegment(path: string, text: string, context: Context): void {
  const parsed = parseFileName(path, prefixesFor(context));
  const letters = parsed.rest.join('');
  if (!/^[REWA]*$/.test(letters)) fail('PARAMETER');
  const digit = Object.entries(MODE_DIGITS).find(([letter]) => letters.includes(letter))?.[1];
  const protection =
    digit === undefined ? parsed.protection : (digit << 6) | ((parsed.protection ?? OTHERS) & OTHERS);
  onSegment({ ...parsed, protection, rest: [] }, context, (channel) =>
    abandonOnFailure(channel, context, () => writeMore(channel, bytesOfText(text), context)),
  );
}

export const wholeSegment = (right: Value, context: Context): Value =>
  textVector(readSegment(ravelledText(right), context));

/** Dyadic ⌶RSEG: chosen lines of a segment. They are numbered from 1, and each keeps its new-line. */
export function segmentLines(left: Value, right: Value, context: Context): Value {
  const { data } = atMostVector(wholeArray(left, context.settings));
  const lines = readSegment(ravelledText(right), context).split(/(?<=\n)/);
  let text = '';
  for (const number of data) {
    const line = lines[number - 1] ?? '';
    charge(32 + 2 * line.length);
    text += line;
  }
  return textVector(text);
}

export function putSegment(left: Value, right: Value, context: Context): undefined {
  writeSegment(ravelledText(left), ravelledText(right), context);
  return undefined;
}
