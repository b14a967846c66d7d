// Telling that a line which failed was written in mnemonics.
import { KEYWORDS } from '../../../interpreter/characters/mnemonics.ts';
import { codeOf, isCommand } from '../../../interpreter/syntax/lines.ts';

/** Whether it has APL's own characters outside quotes, as no file in mnemonics does. */
export const hasGlyphs = (line: string): boolean => /[^\0-\x7f]/.test(line.replace(/'[^']*'?|".*/g, ''));

/** An underscore that cannot be part of a word, an escape, a stand-in between two values, and a comment. */
const SIGNS = [/^\s*[A-Z][A-Z\d]*(\[.*\])?\s*_(?![A-Z_])/, /@[A-Z]/, /[\w)\]] *[#%&] *[\w(.]/];
const COMMENT = /^[^']*"[^"]*$/;

export function looksLikeMnemonics(line: string): boolean {
  if (isCommand(line)) return false;
  const code = codeOf(line).toUpperCase();
  const hasKeyword = [...KEYWORDS.values()].some((keyword) => code.includes(`.${keyword}`));
  return hasKeyword || SIGNS.some((sign) => sign.test(code)) || COMMENT.test(line);
}
