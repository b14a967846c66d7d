// Finds an account's key, or the password of a workspace or file, in a line that is being typed,
// so that it can be masked and kept out of the history.

/**
 * A sign-on, and `)OFF`, `)CONTINUE` and `)ADD`, however they are cut short. The last form is
 * what a 2741 makes of a sign-on typed by the legends of an ordinary keyboard.
 */
export const BEFORE_KEY = /^\s*\)\s*(\d+(\s*:|\s)|(OF|CON|A)[^:]*:)|^∧\d+\(/i;

/**
 * Before sign-on, any number and colon: the parenthesis may have been forgotten, and at `terminal..`
 * a paired keyboard's punctuation is still ASCII's.
 */
export const BEFORE_SIGN_ON_KEY = new RegExp(
  String.raw`^\s*[^\s\d]?\s*\d+\s*[:>(]|${BEFORE_KEY.source}`,
  'i',
);

/**
 * A command, with any library number and device. A misspelt command counts too. Left out are those in which
 * a hyphen or colon is ordinary text: messages, `)HELP`, `)HI`, `)TERMINAL` and `)ADD`.
 */
const BEFORE_NAME =
  /^\s*\)\s*(?!MS|OP|PA\b|H|TE|A)[A-Z]+\s*(\d+(E\d+)?\s+){0,2}((DSK[A-Z]?|PS|SYS|TTY|LPT|MTA\d*|LIB\d+):)?/i;
const NAME_AND_PASSWORD = /^([^:-]*[:-]\s*)(\S+)/;
/** `)PASSWORD` with its hyphen forgotten. */
const BARE_PASSWORD = /^(\s*\)\s*PAS[A-Z]*\s+)([^\s:-]\S*)/i;

/** Where the password in a command begins and ends. */
export function passwordIn(line: string): readonly [from: number, to: number] | undefined {
  const start = BEFORE_NAME.exec(line)?.[0].length;
  if (start === undefined) return undefined;
  const bare = BARE_PASSWORD.exec(line);
  const [, before, password] = bare ?? NAME_AND_PASSWORD.exec(line.slice(start)) ?? [];
  if (!password) return undefined;
  const from = (bare ? 0 : start) + before.length;
  return [from, from + password.length];
}

export const MASK = '*';

/** No command has its key or password further in. */
export const SEARCHED_CELLS = 200;

const headOf = (cells: readonly string[]): string =>
  cells
    .slice(0, SEARCHED_CELLS)
    .map((cell) => cell[0])
    .join('');

/** The place of a key's first character; past any line's end where there is none. */
export function keyStart(cells: readonly string[], beforeSecret: RegExp): number {
  return beforeSecret.exec(headOf(cells))?.[0].length ?? Infinity;
}

/** The cells to hide: a key with all that follows it, or else a password. */
export function secretSpan(
  cells: readonly string[],
  beforeSecret: RegExp,
): readonly [from: number, to: number] {
  const key = keyStart(cells, beforeSecret);
  const [from, to] = (key === Infinity && passwordIn(headOf(cells))) || [key, Infinity];
  return [from, to < SEARCHED_CELLS ? to : Infinity];
}

export function masked(cells: readonly string[], beforeSecret: RegExp): string[] {
  return cells.slice().fill(MASK, ...secretSpan(cells, beforeSecret));
}
