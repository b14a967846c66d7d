// Making a function of lines, and putting it into the workspace.
import { errorMessage } from '../dialects/dialect.ts';
import { AplError, type ErrorKind, fail } from '../errors/errors.ts';
import type { Draft } from '../machine/editing.ts';
import type { Frame } from '../machine/frame.ts';
import type { Machine } from '../machine/machine.ts';
import type { Name } from '../machine/names.ts';
import { DefinedFunction, Statement } from '../machine/program.ts';
import type { Workspace } from '../machine/workspace.ts';
import { type Header, labelOf, parseHeader } from '../syntax/header.ts';
import { hasOpenQuote } from '../syntax/lines.ts';
import { tokenise } from '../syntax/tokens.ts';
import { charge } from '../values/budget.ts';
import { badLabelIn, unreadableIn, validHeader } from './checks.ts';
import { LINE_UNIT, numberAtEnd } from './draft.ts';

export const isBeingEdited = ({ draft }: Workspace, name: string): boolean =>
  draft !== undefined && (draft.replaces === name || parseHeader(draft.header)?.name === name);

/** Whether a whole new definition may take this name. */
function isOpenToDefinition(workspace: Workspace, name: Name): boolean {
  const { definition } = name;
  if (!definition) return name.isFree;
  return !definition.locked && workspace.framesOf(definition).length === 0;
}

/** ⎕FX. Gives the name, or else what is wrong and in which line. */
export function fix(lines: readonly string[], machine: Machine): string | [ErrorKind, number] {
  const { workspace } = machine;
  const header = validHeader(lines[0] ?? '', machine);
  if (!header || isBeingEdited(workspace, header.name)) return ['DEFN', 0];
  const name = workspace.names.get(header.name);
  if (!isOpenToDefinition(workspace, name)) return ['DEFN', 0];
  const { dialect } = machine.settings;
  const isUnreadable = (line: string): boolean =>
    hasOpenQuote(line) ||
    unreadableIn(line, dialect, machine.vocabulary) !== undefined ||
    tokenise(line).some((token) => token.kind === 'fault' && token.error === 'CHARACTER');
  const [unreadable, badLabel] = [lines.findIndex(isUnreadable), badLabelIn(header, lines, dialect)];
  if (unreadable >= 0) return ['DEFN', unreadable];
  if (badLabel >= 0) return ['LABEL', badLabel];
  const definition = new DefinedFunction(header, lines, false);
  charge(definition.bytes);
  workspace.names.bind(name, undefined, definition);
  return header.name;
}

/**
 * Makes a draft from the text after an opening del. A name alone reopens its function; a full header starts
 * it afresh, where the dialect allows that.
 */
export function openDraft(text: string, editing: boolean, machine: Machine): Draft {
  const { workspace } = machine;
  const header = validHeader(text, machine) ?? fail('DEFN');
  return workspace.withGlobals(() => {
    const name = workspace.names.get(header.name);
    const old = text === header.name ? name.definition : undefined;
    const mayStart = machine.settings.dialect.definition.redefines
      ? isOpenToDefinition(workspace, name)
      : name.isFree;
    if (old ? old.locked || workspace.isPendent(old) : editing || !mayStart) fail('DEFN');
    const lines = old?.lines.map((text, was) => ({ number: was * LINE_UNIT, text, was })) ?? [
      { number: 0, text },
    ];
    const replaces = name.definition && header.name;
    const draft: Draft = {
      lines,
      header: lines[0].text,
      replaces,
      current: 0,
      mode: 'del',
      locking: false,
      characters: 0,
    };
    draft.current = numberAtEnd(draft);
    return draft;
  });
}

/** Parses and checks a draft's header. It may give the function another name, but not one that is in use. */
export function checkHeader(line: string, draft: Draft, machine: Machine): Header {
  const { workspace } = machine;
  const header = validHeader(line, machine) ?? fail('DEFN');
  const isFree = (): boolean => workspace.names.get(header.name).isFree;
  if (header.name !== draft.replaces && !workspace.withGlobals(isFree)) fail('DEFN');
  return header;
}

function haveSameLocals(old: DefinedFunction, edited: DefinedFunction, { names }: Workspace): boolean {
  const signature = (definition: DefinedFunction): string => {
    const { result, left, right, names: locals, systemVariables } = definition.scopeIn(names);
    return [
      result?.text,
      left?.text,
      right?.text,
      ...systemVariables,
      ...locals.map((name) => name.text).sort(),
    ].join();
  };
  return signature(old) === signature(edited);
}

/**
 * Lets a suspended call go on in the edited function, if it can. Returns true if the user should be warned of
 * SI damage.
 */
function moveFrameToEdited(
  frame: Frame,
  old: DefinedFunction,
  edited: DefinedFunction,
  workspace: Workspace,
): boolean {
  if (!haveSameLocals(old, edited, workspace)) return (frame.damaged = true);
  frame.program = edited;
  frame.statement = edited.start(frame.statement.line) ?? new Statement(frame.statement.line, 0, []);
  return workspace.asSeenFrom(workspace.frames.lastIndexOf(frame) + 1, () => {
    const moved = edited.scopeIn(workspace.names).labels.filter(({ name, line }) => name.value !== line);
    for (const { name, line } of moved) if (name.meaning?.kind === 'label') name.value = line;
    return moved.length > 0;
  });
}

export function warnOfDamage({ printer, settings }: Machine): void {
  printer.line(errorMessage(new AplError('SI_DAMAGE'), settings.dialect));
}

function install(draft: Draft, header: Header, machine: Machine): void {
  const { workspace, settings } = machine;
  const { names } = workspace;
  const kept = draft.lines.filter((line, at) => at === 0 || line.text !== '' || line.was !== undefined);
  const oldName = draft.replaces === undefined ? undefined : names.get(draft.replaces);
  const old = workspace.withGlobals(() => oldName?.definition);
  const unchanged = kept.length === old?.lines.length && kept.every(({ was }, at) => was === at);
  workspace.draft = undefined;
  names.countDraft(0);
  if (unchanged && !draft.locking) return;
  const edited = new DefinedFunction(
    header,
    [draft.header, ...kept.slice(1).flatMap(({ text }) => machine.language.linesFor(text))],
    draft.locking,
  );
  if (old && settings.dialect.editingKeepsControls) {
    const carried = (lines: ReadonlySet<number>): number[] =>
      kept.flatMap(({ was }, at) => (lines.has(was ?? 0) ? [at] : []));
    edited.setControls(carried(old.traces), carried(old.stops));
  }
  const isDefined = kept.length > 1 || settings.dialect.definition.definesEmpty;
  workspace.withGlobals(() => {
    if (oldName) names.bind(oldName, undefined);
    if (isDefined) names.bind(names.get(header.name), undefined, edited);
  });
  const warnings = old
    ? workspace
        .framesOf(old)
        .map((frame) =>
          isDefined ? moveFrameToEdited(frame, old, edited, workspace) : (frame.damaged = true),
        )
    : [];
  if (warnings.includes(true)) warnOfDamage(machine);
}

/** Checks the draft and defines its function. An error leaves the draft open. */
export function closeDraft(draft: Draft, machine: Machine): void {
  const header = checkHeader(draft.lines[0].text, draft, machine);
  const lines = draft.lines.map((line) => line.text);
  const bad = badLabelIn(header, lines, machine.settings.dialect);
  if (bad >= 0) {
    draft.current = draft.lines[bad].number;
    fail('LABEL', labelOf(lines[bad]));
  }
  draft.header = lines[0];
  install(draft, header, machine);
}

/**
 * Closes a draft unchecked, keeping whatever was typed, for a workspace that was stored with its definition
 * open.
 */
export function forceClosed(draft: Draft, machine: Machine): void {
  install(draft, parseHeader(draft.header) ?? fail('DAMAGED'), machine);
}
