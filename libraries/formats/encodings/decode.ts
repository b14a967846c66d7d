// From a file's bytes, as people really have them, to text.
import { isUtf8 } from 'node:buffer';
import { codeOf, failUsage } from '../../support/usage-error.ts';
import { decodeAs, decodeLegacy, lineNumberAt } from './code-pages.ts';

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];

/** Enough of a file to tell what it is. */
export const SAMPLE_BYTES = 4096;
const LINE_ENDS = [10, 13];

const markOf = (bytes: Uint8Array): string | undefined =>
  MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];

/** Without a mark, UTF-16 shows by the high bytes of its ASCII, which are 0, and of its APL, 0x21 to 0x25. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  return ['utf-16le', 'utf-16be'].find((_, low) => {
    let [ascii, apl, lines, reversed] = [0, 0, 0, 0];
    for (let at = 0; at + 1 < sample.length; at += 2) {
      const [lowByte, highByte] = [sample[at + low], sample[at + 1 - low]];
      if (lowByte === 0) reversed++;
      else if (highByte === 0) ascii++;
      if (highByte >= 0x21 && highByte <= 0x25) apl++;
      if (highByte === 0 && LINE_ENDS.includes(lowByte)) lines++;
    }
    return ascii > 4 * reversed && (lines > 0 || ascii + apl > sample.length / 4);
  });
}

/** Whether what begins so can be decoded a line at a time. */
export const beginsAsUtf8 = (bytes: Uint8Array): boolean =>
  (markOf(bytes) ?? unmarkedUtf16(bytes) ?? 'utf-8') === 'utf-8';

function decodeStrictly(encoding: string, bytes: Uint8Array, file: string): string {
  try {
    return decodeAs(encoding, bytes);
  } catch (error) {
    if (codeOf(error) === 'ERR_ENCODING_NOT_SUPPORTED')
      failUsage(`${file}: the encoding ${encoding} is not known here; save the file as UTF-8.`);
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineNumberAt(text, text.indexOf('\ufffd'));
    return failUsage(
      `${file}:${line}: this line is not ${encoding.toUpperCase()}, as the file seemed to be.`,
    );
  }
}

/** One of APL's glyphs in UTF-8, which no legacy text has by chance. */
const hasUtf8Glyph = (bytes: Buffer): boolean => /[←-⎕]/.test(bytes.toString());

function decodeUnnamed(bytes: Buffer, file: string): string {
  if (isUtf8(bytes)) return bytes.toString();
  if (hasUtf8Glyph(bytes)) return decodeStrictly('utf-8', bytes, file);
  if (bytes.includes(0)) failUsage(`${file} is not a text file.`);
  return decodeLegacy(bytes, file);
}

/** The text with its line ends as they are. */
export function decodeText(bytes: Buffer, file: string, encoding?: string): string {
  const known = markOf(bytes) ?? encoding ?? unmarkedUtf16(bytes);
  return known ? decodeStrictly(known, bytes, file) : decodeUnnamed(bytes, file);
}

/** The start of a file as text, well enough to tell its format. Undefined if it is in some code page. */
export function sampleOf(bytes: Buffer): string | undefined {
  const encoding = markOf(bytes) ?? unmarkedUtf16(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, SAMPLE_BYTES), {
      stream: true,
    });
  } catch {
    return undefined;
  }
}

/**
 * Every line but perhaps the last ends with `\n`. `file` is what an error message calls it, and `encoding`
 * is for a file that has no byte-order mark.
 */
export function decodeSource(bytes: Buffer, file: string, encoding?: string): string {
  const text = decodeText(bytes, file, encoding);
  // DOS ended a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r\r?\n?/g, (end) =>
    end === '\r\r' ? '\n\n' : '\n',
  );
}

export function linesOf(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}
