// Reading what follows a command, and the replies that many share.
import { widthOf } from '../characters/codes.ts';
import { fail } from '../errors/errors.ts';
import type { CommandAction } from '../machine/context.ts';
import type { Machine } from '../machine/machine.ts';
import { normalise } from '../syntax/normalise.ts';

export type Action = CommandAction<Machine>;

const COLUMN = 8;

export const wordsOf = (argument: string): string[] => normalise(argument).match(/\S+/g) ?? [];

export function wholeIn(argument: string, least: number, most: number): number {
  const number = /^\d+$/.test(argument) ? Number(argument) : NaN;
  return number >= least && number <= most ? number : fail('PARAMETER');
}

/** The choice that the argument names. It may be abbreviated, if no other choice begins the same way. */
export function choiceOf<Choice extends string>(argument: string, choices: readonly Choice[]): Choice {
  const fitting = choices.filter((choice) => choice.startsWith(argument.toUpperCase()));
  return fitting.length === 1 ? fitting[0] : fail('PARAMETER');
}

/** Makes the action of a command that takes no argument. */
export const withoutArgument =
  (act: (machine: Machine) => void): Action =>
  (argument, machine) => {
    if (argument !== '') fail('PARAMETER');
    act(machine);
  };

/**
 * Makes the action of a command for a setting. Alone, it tells the setting; with an argument, it changes it
 * and tells what it was.
 */
export const setting =
  (
    tell: (machine: Machine) => string | number,
    change: (argument: string, machine: Machine) => string | void,
  ): Action =>
  (argument, machine) => {
    const was = tell(machine);
    machine.printer.line(argument === '' ? String(was) : `WAS ${was}${change(argument, machine) ?? ''}`);
  };

export const onOrOff = (on: boolean): string => (on ? 'ON' : 'OFF');
export const isOn = (argument: string): boolean => choiceOf(argument, ['ON', 'OFF']) === 'ON';

export function printList(lines: readonly string[], machine: Machine): void {
  machine.output.list(lines.length === 0 && machine.settings.dialect.listsNothingAsLine ? [''] : lines);
}

export function printNames(names: readonly string[], machine: Machine): void {
  printList(atTabStops(names, machine), machine);
}

/** Sets names at tab stops, in as many lines as the width needs. */
export function atTabStops(names: readonly string[], machine: Machine): string[] {
  const lines: string[] = [];
  const { surplusOf } = machine.printer.spellingNow();
  let column = Infinity;
  for (const name of names) {
    const start = column + COLUMN - (column % COLUMN);
    const width = widthOf(name) + surplusOf(name);
    const fits = start + width <= machine.settings.width;
    if (fits) lines[lines.length - 1] += ' '.repeat(start - column) + name;
    else lines.push(name);
    column = (fits ? start : 0) + width;
  }
  return lines;
}
