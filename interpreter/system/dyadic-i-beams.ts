// The two dyadic I-beams that APL\360 allowed to every user: 5⌶ waits, and 6⌶ changes a setting.
import { setWidth } from '../commands/environment.ts';
import { fuzzOf, MIN_WIDTH, toleranceOfFuzz } from '../dialects/settings.ts';
import { fail } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import { singleWhole, wholeList } from '../values/arguments.ts';
import { integers, type Value } from '../values/array.ts';

const TICKS_PER_SECOND = 300;
const LARGEST_WORD = 2 ** 31 - 1;

const within = (number: number, least: number, most: number): number =>
  number >= least && number <= most ? number : fail('DOMAIN');

interface Setting {
  get(machine: Machine): number;
  set(number: number, machine: Machine): unknown;
}

/** By their codes: origin, random link, digits, width and fuzz. */
const SETTINGS: Partial<Record<number, Setting>> = {
  0: {
    get: ({ settings }) => settings.origin,
    set: (number, { settings }) => (settings.origin = within(number, 0, 1)),
  },
  1: {
    get: ({ settings }) => settings.link,
    set: (number, { settings }) => (settings.link = within(number, 1, LARGEST_WORD - 1)),
  },
  2: {
    get: ({ settings }) => settings.digits,
    set: (number, { settings }) => (settings.digits = within(number, 1, settings.dialect.mostDigits)),
  },
  3: {
    get: ({ settings }) => settings.width,
    set: (number, machine) =>
      setWidth(within(number, MIN_WIDTH, machine.settings.dialect.mostWidth), machine),
  },
  4: {
    get: ({ settings }) => fuzzOf(settings),
    set(number, { settings }) {
      settings.fuzz = within(number, 0, LARGEST_WORD);
      settings.tolerance = toleranceOfFuzz(number);
    },
  },
};

function changeSetting(value: Value, machine: Machine): Value {
  const items = wholeList(value, machine.settings, Infinity);
  if (items.length !== 2) fail('LENGTH');
  const setting = SETTINGS[items[0]] ?? fail('SYNTAX');
  const old = integers([setting.get(machine)]);
  setting.set(items[1], machine);
  return old;
}

function wait(value: Value, machine: Machine): undefined {
  const ticks = Math.min(singleWhole(value, machine.settings), LARGEST_WORD);
  if (ticks > 0) machine.ask({ kind: 'delay', milliseconds: (1000 * ticks) / TICKS_PER_SECOND });
}

const BY_LEFT_ARGUMENT: Partial<Record<number, (value: Value, machine: Machine) => Value | undefined>> = {
  5: wait,
  6: changeSetting,
};

/** The rest were the operator's, and to anyone else were a syntax error. */
export function dyadicIBeam(left: Value, right: Value, machine: Machine): Value | undefined {
  const { settings } = machine;
  if (settings.dialect.iBeams !== 'APL360') fail('SYNTAX');
  return (BY_LEFT_ARGUMENT[singleWhole(left, settings)] ?? fail('SYNTAX'))(right, machine);
}
