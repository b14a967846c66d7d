// The system variables (APLSF manual 4.2).
import { atomicVector, codesOf } from '../characters/codes.ts';
import { setWidth } from '../commands/environment.ts';
import {
  MAX_WIDTH,
  MIN_WIDTH,
  MOST_TOLERANCE,
  originRange,
  type WorkspaceSettings,
} from '../dialects/settings.ts';
import { fail } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import type { SystemVariable } from '../machine/vocabulary.ts';
import { MAX_LINE } from '../syntax/lines.ts';
import { singleNumber, singleWhole, wholeWithin } from '../values/arguments.ts';
import { integers, sizeOf, type Value } from '../values/array.ts';
import { characters, stringOf, textVector } from '../values/text.ts';

const MOST_DIGITS = 18;
const LONGEST_TIME_LIMIT = 2 ** 18 - 1;

type Usual = Omit<WorkspaceSettings, 'fuzz'>;
type KeysOf<Type> = { [Key in keyof Usual]: Type extends Usual[Key] ? Key : never }[keyof Usual];

function inRange(number: number, least: number, most: number, { dialect }: WorkspaceSettings): number {
  return number >= least && number <= most ? number : fail(dialect.outOfRange);
}

const wholeInRange = (value: Value, least: number, most: number, settings: WorkspaceSettings): number =>
  inRange(singleWhole(value, settings), least, most, settings);

function wholeSetting(
  key: KeysOf<number>,
  least: number,
  most: number,
  check = wholeInRange,
): SystemVariable {
  return {
    get: ({ settings }) => settings[key],
    set: (value, { settings }) => void (settings[key] = check(value, least, most, settings)),
  };
}

/**
 * A variable for a setting that is text. Such text is not charged to the workspace, so its length is limited.
 */
function textSetting(key: KeysOf<string>): SystemVariable {
  return {
    get: ({ settings }) => textVector(settings[key]),
    set: (value, { settings }) =>
      void (settings[key] = sizeOf(value) > MAX_LINE ? fail('LENGTH') : stringOf(value)),
  };
}

/** `count` characters of ⎕AV from a place in it, counted from 1. */
const alphabet = (from: number, count: number): SystemVariable => ({
  get: () => characters(atomicVector().slice(from - 1, from - 1 + count)),
});

/** ⎕LC: the line of each active function, innermost first. */
export function lineCounter({ workspace, settings }: Machine): number[] {
  const quad = settings.dialect.debugging.countsQuads ? [0] : [];
  return workspace.frames
    .flatMap(({ kind, statement }) => (kind === 'call' ? [statement.line] : kind === 'quad' ? quad : []))
    .reverse();
}

function accountInformation({ host }: Machine): Value {
  const { cpu, signedOn, keyed } = host.usage();
  return integers([host.user.account, cpu, host.now() - signedOn, keyed].map(Math.floor));
}

export const VARIABLES: Record<string, SystemVariable> = {
  '⎕AI': { get: accountInformation },
  '⎕ALPHA': alphabet(353, 27),
  '⎕ALPHAU': alphabet(481, 27),
  '⎕ASCII': { get: () => characters([...atomicVector().slice(256, 288), ...atomicVector().slice(380, 476)]) },
  '⎕AUS': wholeSetting('autosave', 0, 1),
  '⎕AV': alphabet(1, 512),
  '⎕CT': {
    get: ({ settings }) => settings.tolerance,
    set: (value, { settings }) =>
      void (settings.tolerance = inRange(singleNumber(value), 0, MOST_TOLERANCE, settings)),
  },
  '⎕CTRL': alphabet(257, 32),
  '⎕ERROR': textSetting('error'),
  '⎕GAG': {
    get: ({ session }) => Number(session.acceptsMessages),
    set(value, machine) {
      machine.session.acceptsMessages = wholeInRange(value, 0, 1, machine.settings) === 1;
      machine.sendPreferences();
    },
  },
  '⎕IO': {
    get: ({ settings }) => settings.origin,
    set: (value, { settings }) =>
      void (settings.origin = wholeWithin(value, ...originRange(settings.dialect), settings)),
  },
  '⎕LC': { get: (machine) => integers(lineCounter(machine)) },
  '⎕LX': textSetting('latent'),
  '⎕NUM': { get: () => characters(codesOf('0123456789')) },
  '⎕PP': wholeSetting('digits', 1, MOST_DIGITS),
  '⎕PW': {
    get: ({ settings }) => settings.width,
    set: (value, machine) =>
      void setWidth(wholeInRange(value, MIN_WIDTH, MAX_WIDTH, machine.settings), machine),
  },
  '⎕RL': {
    get: ({ settings }) => settings.link,
    set(value, { settings }) {
      const { leastLink, mostLink } = settings.dialect.random;
      settings.link = wholeInRange(value, leastLink, mostLink, settings);
    },
  },
  '⎕SF': textSetting('inputPrompt'),
  '⎕TIMELIMIT': wholeSetting('timeLimit', -1, LONGEST_TIME_LIMIT),
  '⎕TIMEOUT': { get: ({ session }) => Number(session.timedOut) },
  '⎕TRAP': textSetting('trap'),
  '⎕TS': { get: ({ host }) => integers(host.momentOf(host.now())) },
  '⎕TT': { get: ({ host }) => host.terminal.code },
  '⎕UL': { get: ({ host }) => host.user.port },
  '⎕WA': { get: ({ memory }) => Math.floor(memory.available) },
};
