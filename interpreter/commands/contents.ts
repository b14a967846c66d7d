// Commands on the global names (APLSF manual 5.4).
import { isBeingEdited, warnOfDamage } from '../editor/definitions.ts';
import { fail } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import { classOf, compareNames, type Name, type Names } from '../machine/names.ts';
import { parseHeader } from '../syntax/header.ts';
import { isName } from '../syntax/tokens.ts';
import { type Action, printNames, wordsOf } from './arguments.ts';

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

export const group: Action = (argument, { workspace, memory, settings }) => {
  const [text, ...listed] = namesIn(argument, 1);
  workspace.withGlobals(() => {
    const name = workspace.names.get(text);
    const old = membersOf(name);
    if (!old && !name.isFree) fail('NOT_GROUPED');
    memory.charge(argument.length * 64);
    const others = listed.filter((member) => member !== text);
    const addsAtEnd = settings.dialect.groupsInOrderOfEntry ? listed.includes(text) : listed[0] === text;
    if (name.meaning?.kind === 'group' && addsAtEnd) return workspace.names.addMembers(name.meaning, others);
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
 * Marks the calls of a function that is being erased or replaced, so that they cannot be resumed. True if the
 * user should be warned.
 */
export function markCallsDamaged({ definition }: Name, { workspace, settings }: Machine): boolean {
  const frames = definition ? workspace.framesOf(definition) : [];
  for (const frame of frames) frame.damaged = true;
  return frames.some((frame) => !frame.halted || settings.dialect.warnsOfErasedSuspension);
}

export const erase: Action = (argument, machine) => {
  const { workspace, settings, printer } = machine;
  const { names } = workspace;
  const kept: string[] = [];
  let damaged = false;
  workspace.withGlobals(() => {
    for (const text of withMembers(namesIn(argument, settings.dialect.erasesNothing ? 0 : 1), names)) {
      const name = names.get(text);
      const isPendent = name.definition !== undefined && workspace.isPendent(name.definition);
      const isOpen =
        isBeingEdited(workspace, text) || text === parseHeader(workspace.draft?.header ?? '')?.name;
      if (isOpen || (isPendent && !settings.dialect.erasesPendent)) kept.push(text);
      else {
        damaged = markCallsDamaged(name, machine) || damaged;
        names.bind(name, undefined);
      }
    }
  });
  if (kept.length > 0) printer.line(`NOT ERASED: ${kept.join(' ')}`);
  if (damaged) warnOfDamage(machine);
};
