// Commands to the user's own terminal.
import { fail } from '../../interpreter/errors/errors.ts';
import type { CommandHandler } from '../sessions/system.ts';
import { noArgument, numberIn } from './arguments.ts';

/** Slower than any line there was, and faster than can be told from no pacing. */
const [SLOWEST_BAUD, FASTEST_BAUD] = [45, 10_000_000];
/** The default is APLSF's, and the most is its widest page. */
const [BLOT_LENGTH, LONGEST_BLOT] = [25, 390];

export const TERMINAL_COMMANDS = {
  TERMINAL(argument, { terminal }) {
    const { designator } = terminal.kind;
    if (argument === '') return [designator];
    return terminal.changeKind(argument) ? [`WAS ${designator}`] : fail('PARAMETER');
  },

  KEYS(argument, { terminal }) {
    noArgument(argument);
    terminal.printKeys();
  },

  SPEED(argument, { output }) {
    const was = output.speed;
    if (argument === '') return [String(was)];
    const speed = numberIn(argument, FASTEST_BAUD);
    if (speed !== 0 && speed < SLOWEST_BAUD) fail('PARAMETER');
    output.speed = speed;
    return [`WAS ${was}`];
  },

  BLOT(argument, { terminal }) {
    const length = argument === '' ? BLOT_LENGTH : numberIn(argument, LONGEST_BLOT);
    terminal.printBlot(Number.isInteger(length) ? length : fail('PARAMETER'));
  },
} satisfies Record<string, CommandHandler>;
