// )SI and )SIV (APLSF manual 5.4.8 and 5.4.9).
import type { Frame } from '../machine/frame.ts';
import type { Machine } from '../machine/machine.ts';
import type { Header } from '../syntax/header.ts';
import { type Action, atTabStops, printList, withoutArgument } from './arguments.ts';

const MARKS: Partial<Record<Frame['kind'], string>> = {
  quad: '⎕',
  execute: '⍎',
  unquote: '∊',
  trap: '⎕TRAP',
};

function positionOf({ position, halted, damaged }: Frame, { settings }: Machine): string {
  const { erasedMarks, positionWidth } = settings.dialect.reports;
  const erased = damaged ? erasedMarks[halted ? 'suspended' : 'pendent'] : undefined;
  return erased ?? `${position.padEnd(positionWidth)} ${halted ? '*' : ''}`;
}

/** The result, and then the header's other names from last to first. */
const lastToFirst = ({ result, locals }: Header): string[] => [
  ...(result === undefined ? [] : [result]),
  ...locals.toReversed(),
];

/** The lines that )SI or )SIV shows for a frame, if it shows any. */
function entryFor(frame: Frame, verbose: boolean, secret: boolean, machine: Machine): string[] {
  const { definition, scope, program, statement } = frame;
  if (!definition || !scope) {
    const text = verbose && !secret ? program.lines[statement.line] : '';
    return MARKS[frame.kind] ? [`${MARKS[frame.kind]} ${text}`.trim()] : [];
  }
  const position = positionOf(frame, machine).trimEnd();
  if (!verbose || secret) return [position];
  const { tabulatesLocals } = machine.settings.dialect.reports;
  const inHeader = tabulatesLocals ? lastToFirst(definition.header) : definition.header.locals;
  const locals = [...new Set([...inHeader, ...scope.names.map(({ text }) => text)])];
  if (!tabulatesLocals) return [`${position.padEnd(11)} ${locals.join('  ')}`.trimEnd()];
  return atTabStops([positionOf(frame, machine), ...locals], machine).map((line) => line.trimEnd());
}

export const stateIndicator = (verbose: boolean): Action =>
  withoutArgument((machine) => {
    // What a locked function executes is as much its secret as its lines are.
    let secret = false;
    const entries = machine.workspace.frames.map((frame) => {
      if (!MARKS[frame.kind] && frame.kind !== 'strand') secret = frame.definition?.locked ?? false;
      return entryFor(frame, verbose, secret, machine);
    });
    printList(entries.reverse().flat(), machine);
  });
