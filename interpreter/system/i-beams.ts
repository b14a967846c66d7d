// ⌶ (APLSF manual, appendix C; APL\360, table XII).
import { HALF_WORD } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';
import { outputHasAplCharacters } from '../files/redirection.ts';
import { popThrough } from '../machine/control.ts';
import type { Machine } from '../machine/machine.ts';
import { singleWhole } from '../values/arguments.ts';
import { integers, type Value } from '../values/array.ts';
import { lineCounter } from './variables.ts';

type IBeams = Partial<Record<number, (machine: Machine) => Value | undefined>>;

const WORD_BYTES = 4;
/** The value of ⎕TT on a 2741. */
const SELECTRIC = 10;

const sixtieths = (milliseconds: number): number => Math.floor((milliseconds * 60) / 1000);

function timeOfDay({ host }: Machine, time: number): number {
  const [, , , hour, minute, second, millisecond] = host.momentOf(time);
  return sixtieths(((hour * 60 + minute) * 60 + second) * 1000 + millisecond);
}

const COMMON: IBeams = {
  17({ workspace }) {
    const count = workspace.names.inUse().length;
    return integers([2 ** Math.max(4, Math.ceil(Math.log2(2 * count + 1))), count]);
  },
  // A damaged workspace is never loaded, so the active one is always intact.
  18: () => 0,
  19: ({ host }) => sixtieths(host.usage().keyed),
  20: (machine) => timeOfDay(machine, machine.host.now()),
  21: ({ host }) => sixtieths(host.usage().cpu),
  24: (machine) => timeOfDay(machine, machine.host.usage().signedOn),
  25({ host }) {
    const [year, month, day] = host.momentOf(host.now());
    return (month * 100 + day) * 100 + (year % 100);
  },
  26: ({ workspace }) => workspace.frames.findLast(({ kind }) => kind === 'call')?.statement.line ?? 0,
  27: (machine) => integers(lineCounter(machine)),
  30: (machine) => void popThrough(machine, () => false),
  31: ({ session }) => session.statements,
  32: ({ session }) => session.operations,
  // Kilo-core-seconds, which TOPS-20 did not count either.
  33: () => 0,
};

const OWN: Record<string, IBeams> = {
  APLSF: {
    22: ({ memory }) => Math.floor(memory.available / WORD_BYTES),
    23: ({ host }) => host.user.port,
    28: (machine) => Number(!outputHasAplCharacters(machine)),
    29: ({ host: { user } }) => integers([Math.floor(user.account / HALF_WORD), user.account % HALF_WORD]),
  },
  APL360: {
    22: ({ memory }) => Math.floor(memory.available),
    23: (machine) => machine.ask({ kind: 'command', name: 'PORTS', argument: '' }).lines?.length ?? 1,
    28: ({ host }) => (host.terminal.code === SELECTRIC ? 1 : 4),
    29: ({ host }) => host.user.account,
  },
};

export function iBeam(value: Value, machine: Machine): Value | undefined {
  const number = singleWhole(value, machine.settings);
  return (
    OWN[machine.settings.dialect.iBeams][number] ??
    COMMON[number] ??
    fail(machine.settings.dialect.outOfRange)
  )(machine);
}
