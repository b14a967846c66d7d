// Commands on the global names and the state indicator (APLSF manual 5.4).
import { isBeingEdited, warnOfDamage } from '../editor/definitions.ts';
import { fail } from '../errors/errors.ts';
import type { Frame } from '../machine/frame.ts';
import type { Machine } from '../machine/machine.ts';
import { classOf, compareNames, type Name, type Names } from '../machine/names.ts';
import { isName } from '../syntax/tokens.ts';
import { type Action, printList, printNames, withoutArgument, wordsOf } from './arguments.ts';

function namesIn(argument: string, least: number, most = Infinity): string[] {
  const words = wordsOf(argument);
  return words.length >= least && words.length <= most && words.every(isName) ? words : fail('PARAMETER');
}

export const membersOf = (name: Name | undefined): readonly string[] | undefined =>
  name?.meaning?.kind === 'group' ? name.meaning.members : undefined;

/** The names, and the members of any that are groups. Groups among those members are not expanded. */
export const withMembers = (texts: readonly string[], names: Names): string[] => [
  ...new Set(texts.flatMap((text) => [text, ...(membersOf(names.find(text)) ?? [])])),
];

export const listNames =
  (wanted: ReturnType<typeof classOf>): Action =>
  (argument, machine) => {
    const { workspace } = machine;
    const [from] = namesIn(argument, 0, 1);
    const names = workspace.withGlobals(() =>
      workspace.names.inUse().filter((name) => classOf(name) === wanted),
    );
    const texts = names.map((name) => name.text).filter((text) => !from || compareNames(text, from) >= 0);
    printNames(texts.sort(compareNames), machine);
  };

/** A group's new members, in their order and once each. The group's own name stands for its old members. */
function regrouped(listed: readonly string[], own: string, old: readonly string[]): string[] {
  const distinct = [...new Set(listed)];
  const at = distinct.indexOf(own);
  if (at < 0) return distinct;
  const [before, after] = [distinct.slice(0, at), distinct.slice(at + 1)];
  const [ahead, behind] = [new Set(before), new Set(after)];
  const kept = old.filter((text) => !ahead.has(text));
  if (behind.size > 0) for (const text of kept) behind.delete(text);
  return before.concat(kept, [...behind]);
}

export const group: Action = (argument, { workspace, memory }) => {
  const [text, ...listed] = namesIn(argument, 1);
  workspace.withGlobals(() => {
    const name = workspace.names.get(text);
    const old = membersOf(name);
    if (!old && !name.isFree) fail('NOT_GROUPED');
    memory.charge(argument.length * 64);
    const others = listed.filter((member) => member !== text);
    if (name.meaning?.kind === 'group' && listed[0] === text)
      return workspace.names.addMembers(name.meaning, others);
    const members = regrouped(listed, text, old ?? []);
    workspace.names.bind(name, undefined, members.length > 0 ? { kind: 'group', members } : undefined);
  });
};

export const members: Action = (argument, machine) => {
  const { workspace } = machine;
  const [text] = namesIn(argument, 1, 1);
  printNames(
    workspace.withGlobals(() => membersOf(workspace.names.find(text))) ?? fail('PARAMETER'),
    machine,
  );
};

/**
 * Marks the calls of a function that is being erased or replaced, so that they cannot be resumed. True if any
 * is pendent.
 */
export function markCallsDamaged({ definition }: Name, { workspace }: Machine): boolean {
  const frames = definition ? workspace.framesOf(definition) : [];
  for (const frame of frames) frame.damaged = true;
  return frames.some((frame) => !frame.halted);
}

export const erase: Action = (argument, machine) => {
  const { workspace, settings, printer } = machine;
  const { names } = workspace;
  const kept: string[] = [];
  let damaged = false;
  workspace.withGlobals(() => {
    for (const text of withMembers(namesIn(argument, 1), names)) {
      const name = names.get(text);
      const isPendent = name.definition !== undefined && workspace.isPendent(name.definition);
      if (isBeingEdited(workspace, text) || (isPendent && !settings.dialect.erasesPendent)) kept.push(text);
      else {
        damaged = markCallsDamaged(name, machine) || damaged;
        names.bind(name, undefined);
      }
    }
  });
  if (kept.length > 0) printer.line(`NOT ERASED: ${kept.join(' ')}`);
  if (damaged) warnOfDamage(machine);
};

const MARKS: Partial<Record<Frame['kind'], string>> = {
  quad: '⎕',
  execute: '⍎',
  unquote: '∊',
  trap: '⎕TRAP',
};

/** The line that )SI or )SIV shows for a frame, if it shows one. */
function entryFor(frame: Frame, verbose: boolean, secret: boolean): string[] {
  const { definition, scope, halted, program, statement } = frame;
  if (!definition || !scope) {
    const text = verbose && !secret ? program.lines[statement.line] : '';
    return MARKS[frame.kind] ? [`${MARKS[frame.kind]} ${text}`.trim()] : [];
  }
  const position = frame.damaged && halted ? '*' : frame.position + (halted ? ' *' : '');
  const locals = new Set([...definition.header.locals, ...scope.names.map(({ text }) => text)]);
  return [verbose && !secret ? `${position.padEnd(11)} ${[...locals].join('  ')}`.trimEnd() : position];
}

export const stateIndicator = (verbose: boolean): Action =>
  withoutArgument((machine) => {
    // What a locked function executes is as much its secret as its lines are.
    let secret = false;
    const entries = machine.workspace.frames.flatMap((frame) => {
      if (!MARKS[frame.kind] && frame.kind !== 'strand') secret = frame.definition?.locked ?? false;
      return entryFor(frame, verbose, secret);
    });
    printList(entries.reverse(), machine);
  });
