// What is printed when a user signs on.
import type { Account } from '../../accounts/account.ts';
import { stampOf } from '../support/clock.ts';
import type { Port } from './port.ts';

const WELCOME =
  '\n   T Y P E B A L L   A P L\n\n)HELP tells what you can do, and )KEYS where the APL characters are.\n\n';

/** A long list of names, as its first and its last. */
const abridged = (names: readonly string[]): string =>
  names.length > 4 ? `${names[0]} ... ${names[names.length - 1]}` : names.join(' ');

/** The line that announces a sign-on: `001) 16.33.05 12/20/26 ALICE`. */
export const headingOf = ({ name }: Account, { label }: Port): string =>
  `${label}) ${stampOf(Date.now())} ${name}`;

/** `notices` are the operator's; `setAside` names earlier CONTINUEs. */
export function signOnText(
  account: Account,
  port: Port,
  notices: readonly (string | undefined)[],
  setAside: readonly string[],
): string {
  const fromOperator = notices.map((notice) => (notice ? `OPR: ${notice}\n` : '')).join('');
  const isKept = account.resumes && setAside.length > 0;
  const kept = isKept ? `EARLIER WORK IS KEPT, UNTIL YOU )DROP IT, AS ${abridged(setAside)}\n` : '';
  return `${fromOperator}${headingOf(account, port)}\n${WELCOME}${kept}`;
}
