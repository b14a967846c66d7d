// Files that are not Unicode. A code page leaves no mark, so one is assumed only where the text allows no other.
import { withoutControls } from '../../../interpreter/characters/codes.ts';
import { codeOf } from '../../../interpreter/syntax/lines.ts';
import { normalise } from '../../../interpreter/syntax/normalise.ts';
import { tokenise } from '../../../interpreter/syntax/tokens.ts';
import { failUsage } from '../../support/usage-error.ts';
import { decodeApl2 } from './apl2-page.ts';

const APL2 = 'apl2';
const WESTERN = 'windows-1252';
const CENTRAL = 'windows-1250';
/** The code pages that an error message suggests, each with how it would read the text. */
const OFFERED = [WESTERN, CENTRAL, 'windows-1251', 'macintosh', APL2];
/** How much of a line an error message shows, on either side of the byte. */
const EXCERPT = 12;

/** Takes `apl2`, or any name in the WHATWG Encoding Standard. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding.toLowerCase() === APL2) return decodeApl2(bytes);
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding, { fatal: true });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Outside quotes and comments there is nothing but APL, and among it one of these signs. */
function readsAsApl(text: string, signs: RegExp): boolean {
  const code = text.split(/[\r\n]+/).map((line) => codeOf(normalise(line)));
  const others = new Set(code.join('').match(/[^\0-\x7f]/g));
  return (
    code.some((line) => signs.test(line)) && [...others].every((glyph) => tokenise(glyph)[0].kind !== 'fault')
  );
}

/** What text in the wrong page is full of, and text in the right one hardly ever has. */
const GARBLED = [
  /[^\0-\x7fÀ-ÿŠšŽžŒœ\u00a0€£¥¢§©®°±²³µ·¼½¾«»‘’“”–—…•¯¿¡]/,
  /\p{Ll}[À-ÖØ-ÞŠŽŒ]|[À-ÖØ-öø-ÿ]{4}/u,
  /\p{L}[^\0-\x7f\p{L}\u00a0’–—×÷]\p{L}/u,
];

/** The text, where only one code page makes sense of it. */
function decodeIfCertain(bytes: Uint8Array): string | undefined {
  const [western, apl2] = [decodeAs(WESTERN, bytes), decodeApl2(bytes)];
  if (readsAsApl(apl2, /[A-Z0-9\]] *← *\S|^ *∇|⎕[A-Z←]/)) return apl2;
  if (GARBLED.some((pattern) => pattern.test(western))) return undefined;
  // Of Windows' pages only this one has the high minus, and the central one agrees with it on many letters.
  return readsAsApl(western, /¯[\d.]/) || western === decodeAs(CENTRAL, bytes) ? western : undefined;
}

export const lineNumberAt = (text: string, at: number): number =>
  text.slice(0, at).split(/\r\n|\r|\n/).length;

/** `file` is what to call it in an error message, which shows how each likely page would read it. */
export function decodeLegacy(bytes: Uint8Array, file: string): string {
  const text = decodeIfCertain(bytes);
  if (text !== undefined) return text;
  const [western, central] = [decodeAs(WESTERN, bytes), decodeAs(CENTRAL, bytes)];
  const disputed = bytes.findIndex((_, at) => western[at] !== central[at]);
  const at = disputed >= 0 ? disputed : bytes.findIndex((byte) => byte > 0x7f);
  const start = Math.max(at - EXCERPT, western.lastIndexOf('\n', at) + 1);
  const readings = OFFERED.map((encoding) => {
    const [excerpt] = decodeAs(encoding, bytes.subarray(start, at + EXCERPT)).split(/[\r\n]/);
    return `\n  --encoding ${encoding.padEnd(13)} reads  ${withoutControls(excerpt)}`;
  });
  return failUsage(
    `${file}:${lineNumberAt(western, at)}: this is not UTF-8 but some legacy code page. ` +
      `Save it as UTF-8, or say which:${readings.join('')}`,
  );
}
