// The names in a line as its author wrote them, before they are folded to capitals.

const NAME = '[A-Za-z∆⍙][\\u0332\\w∆⍙]*';
/** What has letters and is no name: quoted text, a comment, a system name, and a number's exponent. */
const NO_NAME = /'[^']*'?|[‘’][^‘’]*[‘’]?|“[^”]*”?|⍝.*|[⎕⌶][A-Za-z]+|(?<![\u0332\w∆⍙])[\d.]+[Ee]¯?\d+/g;
const MENTION = new RegExp(`(${NAME})(\\s*←)?`, 'g');
const LABEL = new RegExp(`^\\s*(?:\\[[\\d. ]*\\]\\s*)?(${NAME})\\s*:`);
const LOCAL = new RegExp(`⍝.*|\\s*;\\s*(⎕?${NAME})(?=\\s*(?:[;⍝∇⍫]|$))`, 'g');

const codeIn = (line: string): string => line.replace(NO_NAME, ' ');

export interface Mention {
  readonly name: string;
  readonly assigned: boolean;
}

export const mentionsIn = (line: string): Mention[] =>
  Array.from(codeIn(line).matchAll(MENTION), ([, name, arrow]) => ({ name, assigned: Boolean(arrow) }));

export const namesIn = (line: string): string[] => mentionsIn(line).map(({ name }) => name);

export const writtenLabel = (line: string): string | undefined => LABEL.exec(line)?.[1];

/** The names in a header, given without its del. One of the GENERAL dialect begins with the name and a colon. */
export function writtenHeader(header: string): { name: string; locals: string[] } {
  const words = namesIn(codeIn(header).replace(/^[^;]*←|;.*/g, ''));
  const name = writtenLabel(header) ?? words.at(words.length === 3 ? 1 : 0) ?? '';
  return { name, locals: namesIn(header).filter((each) => each !== name) };
}

/** Drops each local that the header has already, as GNU APL does. Another spelling is another name. */
export function withoutRepeatedLocals(header: string): string {
  const [call] = header.split(/[;⍝]/);
  if (call === header || call.includes(':')) return header;
  const seen = new Set(writtenHeader(call.replace(/^\s*[∇⍫]/, '')).locals);
  return header.replace(LOCAL, (piece, local?: string) =>
    local !== undefined && seen.size === seen.add(local).size ? '' : piece,
  );
}
