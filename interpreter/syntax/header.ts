// Parsing a function's header, and the label of a line.
import { namedHeader } from './general-header.ts';
import { codeOf } from './lines.ts';
import { isName, NAME } from './tokens.ts';

export interface Header {
  readonly name: string;
  /** ¯1 for a header of the GENERAL dialect, which no other can call. */
  readonly valence: -1 | 0 | 1 | 2;
  readonly result: string | undefined;
  readonly left: string | undefined;
  readonly right: string | undefined;
  /** The result, the arguments, and what follows the semicolons, system variables too. */
  readonly locals: readonly string[];
  /** Only a header of the GENERAL dialect has these: the locals that the functions it calls do not see. */
  readonly strict?: readonly string[];
  /** It has a name twice, which only some dialects let a user write. */
  readonly repeatsName?: boolean;
}

const LABEL = new RegExp(`^ *(${NAME}) *:`);

export const labelOf = (line: string): string | undefined => LABEL.exec(line)?.[1];

/** Parses a normalised line as a header. Returns undefined if it is not one. */
export function parseHeader(line: string): Header | undefined {
  if (line[0] === ':' || labelOf(line) !== undefined) return namedHeader(line);
  const [call, ...listed] = codeOf(line)
    .split(';')
    .map((part) => part.trim());
  const sides = call.split('←').map((side) => side.trim());
  const words = sides[sides.length - 1].split(/ +/);
  if (sides.length > 2 || words.length > 3) return undefined;
  const result = sides.length === 2 ? sides[0] : undefined;
  const left = words.length === 3 ? words[0] : undefined;
  const right = words.length > 1 ? words[words.length - 1] : undefined;
  const name = words[words.length === 3 ? 1 : 0];
  const dummies = [result, left, right].filter((dummy) => dummy !== undefined);
  if (![name, ...dummies].every(isName)) return undefined;
  if (!listed.every((local) => isName(local) || /^⎕[A-Z]+$/.test(local))) return undefined;
  // The result may be an argument too, as later APLs allow, and that is no repeat.
  const locals = [...(result === undefined || result === left || result === right ? [] : [result])];
  locals.push(...[left, right].filter((dummy) => dummy !== undefined), ...listed);
  const distinct = [...new Set(locals)];
  const repeatsName = distinct.length < locals.length || dummies.includes(name);
  return { name, valence: left ? 2 : right ? 1 : 0, result, left, right, locals: distinct, repeatsName };
}
