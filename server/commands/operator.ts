// The operator's commands on the running system.
import { fail } from '../../interpreter/errors/errors.ts';
import { messageText } from '../sessions/messages.ts';
import type { CommandHandler } from '../sessions/system.ts';
import { numberIn, partsOf } from './arguments.ts';

/** A week. */
const MOST_MINUTES = 7 * 24 * 60;

export const publicAddress: CommandHandler = (argument, operator) => {
  const text = messageText(argument) || fail('PARAMETER');
  for (const session of operator.system.roster.sessions()) {
    if (session === operator) continue;
    session.port.receive(`PA!: ${text}`);
    session.suspend();
  }
};

export const greet: CommandHandler = (argument, { system }) =>
  system.systemStore.setGreeting(messageText(argument));

export const greetAndAddress: CommandHandler = async (argument, operator) => {
  await greet(messageText(argument) || fail('PARAMETER'), operator);
  await publicAddress(argument, operator);
};

export const watch: CommandHandler = (argument, operator) => {
  const { watchers } = operator.system.roster;
  const was = watchers.has(operator) ? 'ON' : 'OFF';
  const wanted = partsOf(argument.toUpperCase(), /^(ON|OFF)?$/)[0];
  if (wanted === '') return [was];
  if (wanted === 'ON') watchers.add(operator);
  else watchers.delete(operator);
  return [`WAS ${was}`];
};

/** )BOUNCE, which returns when the user's work is safe. */
export const bounce: CommandHandler = async (argument, { system: { roster } }) => {
  const port = roster.port(Number(partsOf(argument, /^(\d+)$/)[0])) ?? fail('PARAMETER');
  const session = roster.sessionAt(port);
  if (session) await session.leave('bounced', 'OPR: YOU ARE BEING SIGNED OFF');
  else port.terminal.close();
};

export const shutDown: CommandHandler = (argument, { system: { shutdown } }) =>
  /^(OFF|CANCEL)$/i.test(argument) ? shutdown.cancel() : shutdown.schedule(numberIn(argument, MOST_MINUTES));
