// An internal or direct-access file read as binary: its records one after another, each with the header of
// figure 7-1. The words are made as they are asked for.
import { fail } from '../errors/errors.ts';
import { type FileAccess, HELD, type UnlessHeld } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import type { Bookmark, Opened } from '../machine/open-files.ts';
import { valueFromBytes } from '../stored/values.ts';
import { allocateFloats } from '../values/array.ts';
import { charge, countWork } from '../values/budget.ts';
import { isGeneral } from '../values/nested.ts';
import { pack } from './packing.ts';

const START: Bookmark = { after: 0, word: 1 };
/** The size in words of the smallest record: a scalar with its header. */
const FEWEST_WORDS = 3;
const SPAN_BYTES = 64;
/** The work counted for one call to the store, which takes as long as arithmetic on this many items. */
const READ_COST = 1000;

/** A record, and the words that it takes: from `word` to just before `end`. */
interface Span extends Bookmark {
  readonly number: number;
  readonly end: number;
}

/** Visits the records that start before the word `until`, without reading them. */
function visitRecords(
  access: FileAccess,
  from: Bookmark,
  until: number,
  { host }: Context,
  visit: (span: Span) => void,
): UnlessHeld<number> {
  let { after, word } = from;
  while (word < until) {
    const sizes = host.storage.recordSizes(access, after, Math.ceil((until - word) / FEWEST_WORDS));
    if (sizes === HELD) return HELD;
    if (sizes.length === 0) break;
    countWork(sizes.length);
    for (let at = 0; at < sizes.length && word < until; at += 2) {
      // A record's size counts its entry in the directory.
      const [number, end] = [sizes[at], word + sizes[at + 1] - 1];
      visit({ after, word, number, end });
      [after, word] = [number, end];
    }
  }
  return word - 1;
}

export const lengthAsWords = (access: FileAccess, context: Context): UnlessHeld<number> =>
  visitRecords(access, START, Infinity, context, () => undefined);

/** The records that hold any of `count` words from `word`, and the last word of those that were visited. */
export function spansOf(
  { bookmark = START }: Opened,
  access: FileAccess,
  word: number,
  count: number,
  context: Context,
): UnlessHeld<{ spans: Span[]; last: number }> {
  const spans: Span[] = [];
  const from = bookmark.word <= word ? bookmark : START;
  const last = visitRecords(access, from, word + count, context, (span) => {
    if (span.end <= word) return;
    charge(SPAN_BYTES);
    spans.push(span);
  });
  return last === HELD ? HELD : { spans, last };
}

/** A record as words, with its header. */
export function wordsOfRecord(access: FileAccess, span: Span, context: Context): UnlessHeld<Float64Array> {
  const bytes = context.host.storage.readRecord(access, span.number);
  if (bytes === HELD) return HELD;
  const value = valueFromBytes(bytes ?? fail('FILE_BUSY'));
  const packed = isGeneral(value) ? fail('DOMAIN') : pack(value, { header: true }, context.settings);
  countWork(READ_COST);
  // Another user may have changed the record since its size was read.
  return packed.length === span.end - span.word ? packed : fail('FILE_BUSY');
}

export function recordWords(
  opened: Opened,
  access: FileAccess,
  word: number,
  count: number,
  context: Context,
): UnlessHeld<Float64Array> {
  const found = spansOf(opened, access, word, count, context);
  if (found === HELD) return HELD;
  const words = allocateFloats(Math.max(0, Math.min(count, found.last + 1 - word)));
  for (const span of found.spans) {
    const packed = wordsOfRecord(access, span, context);
    if (packed === HELD) return HELD;
    const skipped = Math.max(0, word - span.word);
    words.set(packed.subarray(skipped, word + words.length - span.word), span.word + skipped - word);
    opened.bookmark = { after: span.after, word: span.word };
  }
  return words;
}
