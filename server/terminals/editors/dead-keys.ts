// Where the backquote is a dead key, it and the next letter arrive as one letter with a grave accent.
import type { KeyboardRequest } from '../../../interpreter/host/pause.ts';
import { codeOf, hasOpenQuote, isCommand } from '../../../interpreter/syntax/lines.ts';
import { normalise } from '../../../interpreter/syntax/normalise.ts';
import { glyphAfterBackquote } from '../glyphs/layouts.ts';

const WITH_GRAVE = /^([a-z])\u0300$/i;
const HELP = /^\s*\)\s*HELP\s/i;
/** The requests of edm that take a line of APL. The others may be looking for text in quotes. */
const INSERT_OR_REPLACE = /^\s*[IR] /i;

/** The glyph of the backquote and key that make this letter, if any do. */
export function glyphOfAccented(letter: string): string | undefined {
  const key = letter > '~' || letter.length > 1 ? WITH_GRAVE.exec(letter.normalize('NFD'))?.[1] : undefined;
  return key && glyphAfterBackquote(key);
}

/** Whether what follows `before` is APL, where no accented letter can be meant. */
export function isInCode(before: string, apl: KeyboardRequest['apl']): boolean {
  if (apl === undefined) return false;
  if (apl !== 'quotation' && isCommand(before)) return HELP.test(before);
  if (apl === 'request' && !INSERT_OR_REPLACE.test(before)) return false;
  // With a letter after it, a curly apostrophe is not taken for the end of a quotation.
  const line = normalise(`${apl === 'quotation' ? "'" : ''}${before}A`);
  return !hasOpenQuote(line) && codeOf(line).length === line.length;
}
