// The handlers of the commands that concern the terminal or other users. Their syntax and help stand with all the
// rest, in interpreter/commands/table.ts.
import { fail } from '../../interpreter/errors/errors.ts';
import type { ServerCommand } from '../../interpreter/host/pause.ts';
import type { CommandHandler } from '../sessions/system.ts';
import * as accounts from './accounts.ts';
import * as operator from './operator.ts';
import { status } from './status.ts';
import { TERMINAL_COMMANDS } from './terminal.ts';
import * as users from './users.ts';

/**
 * Restricts a command to operators, and logs it. `subject` names the number that the argument begins with, which is
 * all of the argument that is logged.
 */
const privileged =
  (
    command: ServerCommand,
    action: CommandHandler,
    subject?: 'account' | 'port' | 'minutes',
  ): CommandHandler =>
  async (argument, session) => {
    if (!session.account.operator) fail('COMMAND');
    const lines = await action(argument, session);
    const facts = subject && { [subject]: Number.parseFloat(argument) };
    session.system.log.info({ operator: session.account.number, command, ...facts }, 'operator command');
    return lines;
  };

export const COMMANDS: Readonly<Record<ServerCommand, CommandHandler>> = {
  ...TERMINAL_COMMANDS,

  MSG: users.toPort(true),
  MSGN: users.toPort(false),
  OPR: users.toOperator(true),
  OPRN: users.toOperator(false),
  PORTS: users.ports,
  KEY: users.changeKey,

  ADD: privileged('ADD', accounts.add, 'account'),
  DELETE: privileged('DELETE', accounts.remove, 'account'),
  LOCK: privileged('LOCK', accounts.lock(true), 'account'),
  UNLOCK: privileged('UNLOCK', accounts.lock(false), 'account'),
  PA: privileged('PA', operator.publicAddress),
  HI: privileged('HI', operator.greet),
  HIPA: privileged('HIPA', operator.greetAndAddress),
  WATCH: privileged('WATCH', operator.watch),
  STATUS: privileged('STATUS', status),
  BOUNCE: privileged('BOUNCE', operator.bounce, 'port'),
  SHUTDOWN: privileged('SHUTDOWN', operator.shutDown, 'minutes'),
};
