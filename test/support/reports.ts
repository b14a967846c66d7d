// Tells an error report from other output, so that a line which only prepares a test cannot fail unseen.
import { ERRORS } from '../../interpreter/errors/errors.ts';

/** Those of APL\360 and of signing on that are not in the table. */
const OTHERS = ['[A-Z]+ ERROR', 'NOT SAVED', 'NOT COPIED', 'NOT FOUND', 'NUMBER NOT IN', 'NUMBER LOCKED OUT'];
const WORDS = [...Object.values(ERRORS).map(([, words]) => words), ...OTHERS];
const REPORT = new RegExp(`^(\\d+ )?(⍎ )?(${WORDS.join('|')})`, 'm');

/** Gives back what a line printed, unless that holds an error report. */
export function withoutReport(line: string, printed: string) {
  if (REPORT.test(printed)) throw new Error(`${line}\nwas to work, but printed\n${printed}`);
  return printed;
}
