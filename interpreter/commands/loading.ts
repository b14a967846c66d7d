// The commands that make another workspace the active one.
import { APL360 } from '../dialects/dialects.ts';
import { SYSTEM_LIBRARY } from '../dialects/replies.ts';
import { forceClosed } from '../editor/definitions.ts';
import { fail } from '../errors/errors.ts';
import { closeAllFiles } from '../files/functions.ts';
import { AUTOSAVE_EXTENSION, CONTINUE, isSamePlace, tapeUnit, type WorkspaceName } from '../files/names.ts';
import { loadFromTape } from '../files/tape.ts';
import type { StoredWorkspace } from '../host/storage.ts';
import { clearWorkspace, makeActive } from '../machine/active.ts';
import { callWorkspace } from '../machine/callers.ts';
import { deliver, pushScript, scriptFor } from '../machine/control.ts';
import { suspend } from '../machine/failures.ts';
import type { Machine } from '../machine/machine.ts';
import type { Identity, Workspace } from '../machine/workspace.ts';
import { type Opened, workspaceFromBytes } from '../stored/workspace.ts';
import { emptyVector } from '../values/array.ts';
import { type Action, bare } from './arguments.ts';
import { identityFor, nameOf, parse, placeOf } from './identity.ts';
import { continuePlace, noteLoad } from './lineage.ts';
import { discardAutosave } from './saving.ts';

function closeFiles(machine: Machine): void {
  // The files are the outermost workspace's.
  if (machine.callers.length === 0) closeAllFiles(machine);
}

export const clear = bare((machine) => {
  closeFiles(machine);
  makeActive(machine, clearWorkspace(machine.host, machine.session.dialect));
  machine.printer.line('CLEAR WS');
});

interface Fetched extends Opened, StoredWorkspace {
  readonly identity: Identity;
}

/** Library 1 was saved at no terminal and works in both classic dialects, so it takes the user's ways. */
function suitToUser({ settings }: Workspace, machine: Machine): void {
  const { width, mode } = machine.settings;
  Object.assign(settings, { width, mode });
  if (machine.session.dialect === APL360.name)
    Object.assign(settings, { dialect: APL360, link: APL360.random.seed });
}

export function fetch(given: WorkspaceName, machine: Machine, fromKeyboard: boolean): Fetched {
  const onTape = tapeUnit(given.device) !== undefined;
  const identity =
    identityFor({ ...given, name: given.name ?? (onTape ? '' : fail('PARAMETER')) }, machine) ??
    fail('PARAMETER');
  const access = { password: given.password ?? '', fromKeyboard };
  const stored = onTape
    ? loadFromTape(given, machine)
    : machine.host.storage.loadWorkspace(placeOf(identity), access);
  const opened = workspaceFromBytes(stored.bytes, machine.vocabulary, stored.runOnly);
  const { workspace } = opened;
  const author = stored.stranger ?? workspace.stranger;
  workspace.stranger = author === machine.host.user.account ? undefined : author;
  if (identity.library === SYSTEM_LIBRARY) suitToUser(workspace, machine);
  return { ...stored, ...opened, identity };
}

export function reportSaved(
  { savedAt, bytes, workspace }: Fetched,
  { settings, host, printer }: Machine,
  loaded: boolean,
): void {
  const suspended = loaded && workspace.frames.some((frame) => frame.kind === 'call' && frame.halted);
  printer.line(settings.dialect.replies.loaded(host.momentOf(savedAt), bytes.length, suspended));
}

/** For a workspace stored in the middle of things: as if ATTN had come, and its definition been closed. */
export function settle(machine: Machine): void {
  const { workspace } = machine;
  if (workspace.running) suspend(machine);
  if (workspace.draft) forceClosed(workspace.draft, machine);
}

/** How a workspace begins: with a report, with a sign-on's fuller one, without one, or as a program. */
type Manner = 'reported' | 'greeting' | 'quiet' | 'program';

/** The name under which a CONTINUE was active, if it had another. */
function nameWhenStored(
  { workspace: { identity }, isContinue }: Fetched,
  machine: Machine,
): Identity | undefined {
  return isContinue && !isSamePlace(continuePlace(machine), identity) ? identity : undefined;
}

/** A program begins at a function of its own name, where it has one. */
function firstLine(fetched: Fetched, machine: Machine, manner: Manner): string {
  const { workspace, identity, isContinue, isSnapshot } = fetched;
  if (manner === 'program' && workspace.names.find(identity.name)?.role === 'niladic') return identity.name;
  // ⎕LX has run already in work that was cut short. Release 1.0 marked no snapshot, but left its name in it.
  const wasCutShort = isContinue && (isSnapshot || nameWhenStored(fetched, machine));
  return wasCutShort ? '' : workspace.settings.latent;
}

function takeName(fetched: Fetched, machine: Machine): void {
  const { workspace, identity, isContinue, savedAt } = fetched;
  const former = nameWhenStored(fetched, machine);
  workspace.formerName = isContinue
    ? (workspace.formerName ?? (former && { ...former, until: savedAt }))
    : undefined;
  if (identity.extension !== AUTOSAVE_EXTENSION && identity.name !== '')
    workspace.identity = { ...identity, protection: undefined };
}

function start(fetched: Fetched, machine: Machine, manner: Manner): void {
  const { workspace, resumes, identity, savedAt, bytes } = fetched;
  const line = firstLine(fetched, machine, manner);
  takeName(fetched, machine);
  if (!resumes) settle(machine);
  if (!identity.device) noteLoad({ ...placeOf(identity), savedAt }, bytes.length, machine);
  if (manner === 'greeting' && workspace.formerName)
    machine.printer.line(`THIS IS CONTINUE, WHICH WAS ${nameOf(machine, workspace.formerName)}`);
  if (manner === 'reported' || manner === 'greeting') reportSaved(fetched, machine, true);
  if (resumes || line) machine.session.version++;
  if (resumes) deliver(machine, emptyVector(), true);
  else if (line) pushScript(machine, 'immediate', scriptFor(machine, line));
}

function loadAs(given: WorkspaceName, machine: Machine, fromKeyboard: boolean, manner: Manner): void {
  const fetched = fetch(given, machine, fromKeyboard);
  machine.memory.admitStored(fetched.workspace.names);
  closeFiles(machine);
  // A password that was not needed must not lock the next save.
  makeActive(machine, fetched.workspace, fetched.locked ? given.password : '');
  start(fetched, machine, manner);
}

export const load: Action = (argument, machine, fromKeyboard) =>
  loadAs(parse(argument, machine), machine, fromKeyboard, 'reported');
export const loadAtSignOn = (machine: Machine): void =>
  loadAs({ name: CONTINUE, rest: [] }, machine, false, 'greeting');
export const loadQuietly = (argument: string, machine: Machine): void =>
  loadAs(parse(argument, machine), machine, false, 'quiet');

/** )R and )RUN, or with `returning`, )C and )CALL. */
export const runProgram =
  (library: number | undefined, returning: boolean): Action =>
  (argument, machine) => {
    const parsed = parse(argument, machine);
    const given = { ...parsed, library: parsed.library ?? (parsed.device ? undefined : library) };
    if (!returning) {
      loadAs(given, machine, false, 'program');
      return discardAutosave(machine);
    }
    const fetched = fetch(given, machine, false);
    callWorkspace(machine, undefined, fetched.workspace);
    start(fetched, machine, 'program');
  };
