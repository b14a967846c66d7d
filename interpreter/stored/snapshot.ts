// A snapshot: all of one user at a pause, as data that can pass between threads.
import { updateTimes } from '../machine/active.ts';
import type { Host } from '../host/host.ts';
import { Machine, type WaitingWorkspace } from '../machine/machine.ts';
import { isInitial } from '../machine/open-files.ts';
import { type ActiveState, newSession, type Session } from '../machine/session.ts';
import type { Vocabulary } from '../machine/vocabulary.ts';
import { workspaceFromBytes } from './workspace.ts';
import { workspaceToBytes } from './writer.ts';

/** What a snapshot keeps besides the workspace. It holds passwords, so it never goes to disk. */
interface SessionState {
  readonly session: Session;
  readonly column: number;
  /** The workspaces that wait for another, outermost first, each with the workspace that runs for it. */
  readonly callers: readonly (Omit<WaitingWorkspace, 'workspace'> & { readonly called: Uint8Array })[];
}

export interface Snapshot {
  /** The stored form, fit to be a checkpoint or CONTINUE. */
  readonly workspace: Uint8Array;
  /** JSON where that loses nothing, since a string passes between threads far sooner than an object does. */
  readonly session: SessionState | string;
}

const NEW_SESSION = newSession('');
/** Of the others, `active` is always written, and the rest are empty in a plain session. */
const PLAIN_FIELDS = (Object.keys(NEW_SESSION) as (keyof Session)[]).filter(
  (field) => !['active', 'files', 'answers'].includes(field),
);

/** The user is at the usual prompt, and has nothing that JSON cannot hold. */
const isPlain = ({ session: { pause, files, active, answers }, callers }: Machine): boolean =>
  pause?.kind === 'keyboard' &&
  pause.purpose === 'immediate' &&
  callers.length + answers.length + active.consents.size === 0 &&
  isInitial(files);

export function stateIn({ session: state }: Snapshot): SessionState {
  if (typeof state !== 'string') return state;
  const [column, active, changes] = JSON.parse(state) as [number, ActiveState, Partial<Session>];
  const session = Object.assign(newSession(NEW_SESSION.dialect), changes);
  session.active = Object.assign(active, { consents: session.active.consents });
  return { session, column, callers: [] };
}

/** Only what differs from a new session is written. */
function plainText({ session, printer }: Machine): string {
  const changes: Partial<Record<keyof Session, unknown>> = {};
  for (const field of PLAIN_FIELDS)
    if (session[field] !== NEW_SESSION[field]) changes[field] = session[field];
  return JSON.stringify([printer.column, session.active, changes]);
}

/** The part of a snapshot that is not the outermost workspace. */
export function sessionOf(machine: Machine): Snapshot['session'] {
  const { session, callers, workspace, printer } = machine;
  if (isPlain(machine)) return plainText(machine);
  const waiting = callers.map(({ active, column, input, inputBytes, output, awaitsQuit }, at) => ({
    ...{ active, column, input, inputBytes, output, awaitsQuit },
    called: workspaceToBytes(callers.at(at + 1)?.workspace ?? workspace, { snapshot: true }),
  }));
  return { session, column: printer.column, callers: waiting };
}

export function snapshotOf(machine: Machine): Snapshot {
  const { workspace } = machine.callers.at(0) ?? machine;
  updateTimes(machine);
  return { workspace: workspaceToBytes(workspace, { snapshot: true }), session: sessionOf(machine) };
}

export function machineFrom(snapshot: Snapshot, host: Host, vocabulary: Vocabulary): Machine {
  const { session, column, callers } = stateIn(snapshot);
  const { workspace } = workspaceFromBytes(snapshot.workspace, vocabulary);
  const machine = new Machine(host, vocabulary, session, workspace);
  for (const { called, ...caller } of callers) {
    machine.callers.push({ ...caller, workspace: machine.workspace });
    machine.workspace = workspaceFromBytes(called, vocabulary).workspace;
  }
  machine.printer.column = column;
  return machine;
}
