// The Tab key: finishing a command or a name.

const COMMAND = /^\s*(\)[A-Z]*)$/i;
const NAME = /(⎕|[A-Z∆⍙])[A-Z∆⍙_\d\u0332]*$/iu;

/** A longer list would push the work off the screen. */
const MOST_LISTED = 100;
/** How far back to look for a name. None is longer, and the search is not linear. */
const SEARCHED_CHARACTERS = 200;

/** The unfinished command or name at the end of `text`, as typed. */
export function prefixAtEnd(text: string): string | undefined {
  return COMMAND.exec(text)?.[1] ?? NAME.exec(text.slice(-SEARCHED_CHARACTERS))?.[0];
}

/** What all the candidates go on with, in the case that the user is typing in. */
export function commonRest(prefix: string, candidates: readonly string[]): string {
  const [first = ''] = candidates;
  let end = prefix.length;
  while (end < first.length && candidates.every((candidate) => candidate[end] === first[end])) end++;
  const rest =
    first.slice(prefix.length, end) + (candidates.length === 1 && prefix.startsWith(')') ? ' ' : '');
  return /[a-z]/.test(prefix) ? rest.replace(/[A-Z](?!\u0332)/g, (letter) => letter.toLowerCase()) : rest;
}

export function inColumns(names: readonly string[], width: number): string {
  const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), '...'] : names;
  const each = Math.max(...listed.map((name) => name.length)) + 2;
  const across = Math.max(Math.floor(width / each), 1);
  const ends = (at: number): boolean => (at + 1) % across === 0 || at === listed.length - 1;
  return listed.map((name, at) => (ends(at) ? `${name}\n` : name.padEnd(each))).join('');
}
