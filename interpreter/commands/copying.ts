// )COPY and )PCOPY.
import { isBeingEdited } from '../editor/definitions.ts';
import { fail } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import { type Binding, bytesOfMeaning } from '../machine/names.ts';
import { DefinedFunction } from '../machine/program.ts';
import type { Workspace } from '../machine/workspace.ts';
import { normalise } from '../syntax/normalise.ts';
import { AplArray } from '../values/array.ts';
import { type Action, printNames } from './arguments.ts';
import { markCallsDamaged, withMembers } from './contents.ts';
import { workspaceNameIn } from './identity.ts';
import { fetchWorkspace, reportSaved } from './loading.ts';

/** The global objects that are wanted, or all, held by nothing and without trace or stop controls. */
function takeFrom(source: Workspace, wanted: readonly string[]): Map<string, Binding> {
  const { names } = source;
  return source.withGlobals(() => {
    const found =
      wanted.length > 0 ? withMembers(wanted, names).map((text) => names.get(text)) : names.inUse();
    const objects = found.filter((name) => !name.isFree);
    return new Map(
      objects.map(({ text, value, meaning }) => {
        if (value instanceof AplArray) value.holders = 0;
        if (meaning?.kind === 'function')
          meaning = new DefinedFunction(meaning.header, meaning.lines, meaning.locked);
        return [text, { value, meaning }];
      }),
    );
  });
}

const bytesOf = ({ value, meaning }: Binding): number =>
  bytesOfMeaning(meaning) + (value instanceof AplArray ? value.bytes : 0);

/**
 * Copies the objects into the active workspace, or none if they do not all fit. Gives the names that may not
 * be replaced.
 */
function copyInto(machine: Machine, objects: ReadonlyMap<string, Binding>, protecting: boolean): string[] {
  const { workspace, memory } = machine;
  const { names } = workspace;
  return workspace.withGlobals(() => {
    const refused = [...objects.keys()].filter((text) => {
      const { definition, isFree } = names.get(text);
      return protecting
        ? !isFree
        : isBeingEdited(workspace, text) || (definition && workspace.isPendent(definition));
    });
    const copies = [...objects].filter(([text]) => !refused.includes(text));
    memory.admit(
      copies.reduce((sum, [text, copy]) => sum + bytesOf(copy) - bytesOf(names.get(text)), names.bytes),
    );
    for (const [text, { value, meaning }] of copies) {
      markCallsDamaged(names.get(text), machine);
      names.bind(names.get(text), value, meaning);
    }
    return refused;
  });
}

/** Prints a heading, and the names that follow it. */
function reportNames(words: readonly string[], machine: Machine): void {
  if (machine.settings.dialect.replies.tabulatesNames) printNames(words, machine);
  else machine.printer.line(words.join(' '));
}

function copyFrom(
  argument: string,
  machine: Machine,
  protecting: boolean,
  fromKeyboard: boolean,
  quietly: boolean,
): void {
  const { host, settings } = machine;
  const given = workspaceNameIn(argument, machine, true);
  const fetched = fetchWorkspace(given, machine, fromKeyboard);
  if ((fetched.workspace.history.sealedBy ?? host.user.account) !== host.user.account) fail('PROTECTION');
  const wanted = given.rest.map(normalise);
  const objects = takeFrom(fetched.workspace, wanted);
  const refused = copyInto(machine, objects, protecting);
  const missing = wanted.filter((text) => !objects.has(text));
  const { reportsCopiesFully } = settings.dialect;
  if (!quietly && (reportsCopiesFully || objects.size > 0 || missing.length === 0))
    reportSaved(fetched, machine, false);
  if (missing.length > 0) reportNames(settings.dialect.replies.notFound(missing), machine);
  if (refused.length > 0 && (reportsCopiesFully || !protecting))
    reportNames(['NOT COPIED:', ...refused], machine);
}

export const copy =
  (protecting: boolean): Action =>
  (argument, machine, fromKeyboard) => {
    if (machine.workspace.draft && !machine.settings.dialect.copiesInDefinition) fail('OPEN_DEFINITION');
    copyFrom(argument, machine, protecting, fromKeyboard, false);
  };

export const copyQuietly =
  (protecting: boolean) =>
  (argument: string, machine: Machine): void =>
    copyFrom(argument, machine, protecting, false, true);
