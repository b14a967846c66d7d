// From a line that begins with `)` to its command.
import { fail } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import { type Command, COMMANDS } from './table.ts';

/** Only so many letters of a name count. */
const SIGNIFICANT = 4;

export const commandsFor = (isOperator: boolean): readonly Command[] =>
  COMMANDS.filter((command) => isOperator || !command.operator);

/** Finds a command by its whole name, its first four letters, or any beginning that no other has. */
export function findCommand(word: string, among: readonly Command[]): Command | undefined {
  const stem = word.slice(0, SIGNIFICANT);
  const exact = COMMANDS.find(({ name }) => name === word);
  if (exact || word === '') return among.find((command) => command === exact);
  const fitting = among.filter(({ name }) => name.startsWith(stem));
  const preferred =
    fitting.length > 1 ? fitting.filter(({ added, operator }) => !added && !operator) : fitting;
  return preferred.length === 1 ? preferred[0] : undefined;
}

export function runCommand(line: string, machine: Machine, fromKeyboard: boolean): void {
  const [, word, argument] = /^\s*\)\s*([A-Za-z]*)(.*)$/s.exec(line) ?? fail('COMMAND');
  if (word === '' && /^\d/.test(argument)) return machine.printer.line('ALREADY SIGNED ON');
  const command =
    findCommand(word.toUpperCase(), commandsFor(machine.host.user.operator && fromKeyboard)) ??
    fail('COMMAND');
  if (command.notInDefinition && machine.workspace.draft) fail('OPEN_DEFINITION');
  command.act(argument.trim(), machine, fromKeyboard);
}
