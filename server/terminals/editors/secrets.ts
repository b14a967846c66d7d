// An account's key is masked as it is typed, and is kept out of the history.

/**
 * A sign-on, and `)OFF`, `)CONTINUE` and `)ADD`, however they are cut short. The last form is
 * what a 2741 makes of a sign-on typed by the legends of an ordinary keyboard.
 */
export const BEFORE_KEY = /^\s*\)\s*(\d+(\s*:|\s)|(OF|CON|AD)[^:]*:)|^∧\d+\(/i;

/**
 * Before sign-on, any number and colon: the parenthesis may have been forgotten, and at `terminal..`
 * a paired keyboard's punctuation is still ASCII's.
 */
export const BEFORE_SIGN_ON_KEY = new RegExp(
  String.raw`^\s*[^\s\d]?\s*\d+\s*[:>(]|${BEFORE_KEY.source}`,
  'i',
);

export const MASK = '*';

/** No command has its key further in. */
export const SEARCHED_CELLS = 200;

/** The place of a key's first character; past any line's end where there is none. */
export function secretFrom(cells: readonly string[], beforeSecret: RegExp): number {
  const head = cells.slice(0, SEARCHED_CELLS).map((cell) => cell[0]);
  return beforeSecret.exec(head.join(''))?.[0].length ?? Infinity;
}

export function masked(cells: readonly string[], beforeSecret: RegExp): string[] {
  return cells.slice().fill(MASK, Math.min(secretFrom(cells, beforeSecret), cells.length));
}
