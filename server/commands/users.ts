// Commands for any user: messages, )PORTS, and a change of their own key.
import { hashKey, isKey } from '../../accounts/keys.ts';
import { userCode } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import { type Message, messageText } from '../sessions/messages.ts';
import type { Session } from '../sessions/session.ts';
import type { CommandHandler } from '../sessions/system.ts';
import { partsOf } from './arguments.ts';

/** A message bears `OPR:` only where an operator typed it, since any workspace that they load can send one. */
function messageFrom(
  { port, account, wait: { pause } }: Session,
  words: string,
  wantsReply: boolean,
): Message {
  const text = messageText(words) || fail('PARAMETER');
  return {
    from: port,
    sender: `${account.number} ${account.name}`,
    byOperator: account.operator && pause?.kind === 'command' && pause.typed === true,
    text,
    wantsReply,
  };
}

export const toOperator =
  (wantsReply: boolean): CommandHandler =>
  (argument, session) =>
    session.system.messages.toOperators(messageFrom(session, argument, wantsReply));

export const toPort =
  (wantsReply: boolean): CommandHandler =>
  (argument, session) => {
    const [port, text] = partsOf(argument, /^(\d+|OPR)\s+(.*)$/is);
    if (port.toUpperCase() === 'OPR') return toOperator(wantsReply)(text, session);
    return session.system.messages.toPort(messageFrom(session, text, wantsReply), Number(port));
  };

export const ports: CommandHandler = (argument, { system }) => {
  const listing = system.roster.listing();
  return argument === ''
    ? listing
    : listing.filter((line) => line.endsWith(` ${userCode(argument.toUpperCase())}`));
};

/** A colon alone leaves the account without a key, as in APL\360. An operator must have one. */
export const changeKey: CommandHandler = async (key, session) => {
  if (session.guest) fail('COMMAND');
  if (key === '' ? session.account.operator : !isKey(key)) fail('PARAMETER');
  session.newKeyHash = key === '' ? null : await hashKey(key);
};
