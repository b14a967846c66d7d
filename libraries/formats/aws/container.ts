// The AWS file, in which emulators keep a magnetic tape: blocks and tape marks, in chunks with six-byte headers.

/** What is wrong with a tape, as words that follow its name: "is cut short: …". */
export class TapeError extends Error {}

export function failTape(words: string): never {
  throw new TapeError(words);
}

export const CHUNK_HEADER = 6;
const [STARTS, IS_MARK, ENDS] = [0x80, 0x40, 0x20];
/** The HET form uses these for zlib and bzip2. */
const COMPRESSED = 0x03;

export const MARK = Symbol('tape mark');
export type Block = Buffer | typeof MARK;

/** Whether a file's first bytes are those of a tape. No text begins so. */
export function beginsAsTape(bytes: Buffer): boolean {
  if (bytes.length < CHUNK_HEADER || bytes.readUInt16LE(2) !== 0 || bytes[5] !== 0) return false;
  const length = bytes.readUInt16LE(0);
  // UTF-32's byte-order mark would pass for a length.
  if (length === 0xfeff) return false;
  return length === 0 ? bytes[4] === IS_MARK : (bytes[4] & ~(ENDS | COMPRESSED)) === STARTS;
}

/** Wrong files that people bring in a tape's place. */
const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'is empty'],
  [/^(\p{Cc}\u008b|PK\p{Cc}{2}|BZh|\u00fd7zXZ)/u, 'is compressed or an archive: unpack it first'],
  [/^\s*<(!doctype|html)/i, 'is a web page, and not a tape: download the raw file'],
];

export function* blocksOf(bytes: Buffer): Generator<Block, void> {
  if (!beginsAsTape(bytes)) {
    const start = bytes.toString('latin1', 0, 64);
    failTape(OTHER_FILES.find(([signs]) => signs.test(start))?.[1] ?? 'is not a tape in the AWS format');
  }
  let chunks: Buffer[] = [];
  for (let at = 0, before = 0; at < bytes.length; at += CHUNK_HEADER + before) {
    const cut = `is cut short: it ends at byte ${bytes.length}, inside a block`;
    if (at + CHUNK_HEADER > bytes.length) failTape(cut);
    const [length, flags] = [bytes.readUInt16LE(at), bytes[at + 4]];
    if (at === 0 && flags & COMPRESSED)
      failTape("is a compressed tape (HET): expand it with Hercules's hetupd -d");
    const isOpen = chunks.length > 0;
    const fits = flags === IS_MARK ? length === 0 && !isOpen : (flags & ~ENDS) === (isOpen ? 0 : STARTS);
    if (!fits || bytes.readUInt16LE(at + 2) !== before || bytes[at + 5] !== 0)
      failTape(`is damaged: the header of a block, at byte ${at}, is wrong`);
    if (at + CHUNK_HEADER + length > bytes.length) failTape(cut);
    before = length;
    if (flags === IS_MARK) yield MARK;
    else chunks.push(bytes.subarray(at + CHUNK_HEADER, at + CHUNK_HEADER + length));
    if (flags & ENDS) {
      yield Buffer.concat(chunks);
      chunks = [];
    }
  }
}
