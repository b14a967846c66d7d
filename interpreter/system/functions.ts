// The system functions (APLSF manual 4.3) and Multics's built-in ones. Those on files are in files/.
import { copyQuietly } from '../commands/copying.ts';
import { loadQuietly } from '../commands/loading.ts';
import { callApl, callsApl, chooseEditor, passToMonitor, quit } from '../commands/multics.ts';
import { AplError, type ErrorKind, ERRORS, fail } from '../errors/errors.ts';
import { callWorkspace } from '../machine/callers.ts';
import type { SystemFunction } from '../machine/context.ts';
import { innermostCall, popThrough } from '../machine/control.ts';
import { suspend } from '../machine/failures.ts';
import type { Machine } from '../machine/machine.ts';
import { normalise } from '../syntax/normalise.ts';
import { NUMBER, numberOf } from '../syntax/tokens.ts';
import { singleNumber, singleWhole } from '../values/arguments.ts';
import { emptyVector, numbers, sizeOf, type Value } from '../values/array.ts';
import { charge, countWork } from '../values/budget.ts';
import { printedValue, ravelledText, splitLines, stringOf, textVector } from '../values/text.ts';
import { dyadicIBeam } from './dyadic-i-beams.ts';
import { iBeam } from './i-beams.ts';
import { canonical, expunge, fixFunction, nameClass, nameList, quote } from './names.ts';
import { unicode } from './unicode.ts';

const [FIRST_USER_ERROR, LAST_USER_ERROR] = [500, 999];
/** The most characters in the message of a signalled error, as in all of ⎕ERROR in APLSF. */
const LONGEST_MESSAGE = 384;
const NUMERAL = new RegExp(`^${NUMBER}$`);

/** Each word as a number, or NaN. */
function numbersIn(value: Value): number[] {
  charge(16 * sizeOf(value));
  return (stringOf(value).match(/\S+/g) ?? []).map((word) => {
    const numeral = normalise(word).replace(/^\+(?!¯)/, '');
    const number = NUMERAL.test(numeral) ? numberOf(numeral) : NaN;
    countWork(16);
    return Number.isFinite(number) ? number : NaN;
  });
}

function delay(value: Value, machine: Machine): Value {
  const seconds = singleNumber(sizeOf(value) === 1 ? value : fail('RANK'));
  if (seconds <= 0) return 0;
  machine.ask({ kind: 'delay', milliseconds: Math.min(seconds * 1000, Number.MAX_SAFE_INTEGER) });
  return (machine.host.now() - machine.session.pausedAt) / 1000;
}

function breakOff(value: Value, machine: Machine): undefined {
  const kind = machine.workspace.top?.kind;
  const { breaksAnywhere } = machine.settings.dialect.debugging;
  if (kind !== 'call' && kind !== 'trap' && !breaksAnywhere) fail('ILLEGAL_HERE');
  machine.output.show([value]);
  suspend(machine);
}

/** ⎕SIGNAL. The function that signals is left, so that the error is its caller's. */
function signal(words: Value | undefined, value: Value, machine: Machine): undefined {
  const { reports, debugging } = machine.settings.dialect;
  if (sizeOf(value) === 0 && debugging.signalsNothing) return;
  const number = singleWhole(value, machine.settings);
  const kinds = (Object.keys(ERRORS) as ErrorKind[]).filter((kind) => !debugging.cannotSignal.includes(kind));
  const hasNumber = (kind: ErrorKind): boolean => (reports.numbers[kind] ?? ERRORS[kind][0]) === number;
  const isUsers = number >= FIRST_USER_ERROR && number <= LAST_USER_ERROR;
  const error = new AplError(isUsers ? 'SIGNALED' : (kinds.find(hasNumber) ?? fail('DOMAIN')));
  const text = words === undefined ? undefined : stringOf(words).slice(0, LONGEST_MESSAGE);
  if (text !== undefined && (debugging.signalsAnyText || (isUsers && text !== '')))
    error.signaled = { number, text };
  else if (isUsers) error.signaled = { number, text: ERRORS.SIGNALED[1] };
  const signaller = innermostCall(machine);
  if (signaller) popThrough(machine, (frame) => frame === signaller);
  throw error;
}

function fromCommand(command: (argument: string, machine: Machine) => void): SystemFunction<Machine> {
  return {
    monad(value, machine) {
      command(stringOf(value).trim(), machine);
      return emptyVector();
    },
    hidesEmpty: true,
  };
}

export const FUNCTIONS: Record<string, SystemFunction<Machine>> = {
  '⎕BREAK': { monad: breakOff },
  '⎕CR': { monad: canonical },
  '⎕DL': { monad: delay },
  '⎕EX': { monad: expunge },
  '⎕FI': { monad: (text) => numbers(numbersIn(text).map((number) => number || 0)) },
  '⎕FX': { monad: fixFunction },
  '⎕NC': { monad: nameClass },
  '⎕NL': { monad: (classes, machine) => nameList(undefined, classes, machine), dyad: nameList },
  '⎕QCO': fromCommand(copyQuietly(false)),
  '⎕QLD': fromCommand(loadQuietly),
  '⎕QPC': fromCommand(copyQuietly(true)),
  '⎕SIGNAL': { monad: (number, machine) => signal(undefined, number, machine), dyad: signal },
  '⎕UCS': { monad: unicode },
  '⎕VI': { monad: (text) => numbers(numbersIn(text).map((number) => Number(!Number.isNaN(number)))) },
  '⊤': { monad: quote },
  '⌶': { monad: iBeam, dyad: dyadicIBeam },

  '⌶APL': {
    monad: (lines, machine) =>
      void callWorkspace(machine, splitLines(ravelledText(lines).replace(/\r?\n$/, ''))),
  },
  '⌶E': {
    monad(line, machine) {
      if (callsApl(ravelledText(line))) return callApl(machine);
      const printed = machine.output.capture(() => passToMonitor(ravelledText(line), machine, false));
      return printedValue(printed);
    },
    hidesEmpty: true,
  },
  '⌶EDIT': {
    monad: (name, machine) => textVector(chooseEditor(ravelledText(name), machine) ?? fail('DOMAIN')),
  },
  '⌶Q': { nilad: (machine) => quit(machine, false) },
  '⌶QQ': { nilad: (machine) => quit(machine, true) },
};
