// The objects and settings of a stored workspace, as every format exports them.
import { suspendAndCloseDraft } from '../../../interpreter/commands/loading.ts';
import { clearSettings, type WorkspaceSettings } from '../../../interpreter/dialects/settings.ts';
import type { Host } from '../../../interpreter/host/host.ts';
import type { StoredWorkspace } from '../../../interpreter/host/storage.ts';
import { popThrough } from '../../../interpreter/machine/control.ts';
import { Machine } from '../../../interpreter/machine/machine.ts';
import { compareNames } from '../../../interpreter/machine/names.ts';
import { DefinedScalar, DerivedScalar } from '../../../interpreter/machine/program-scalars.ts';
import type { DefinedFunction } from '../../../interpreter/machine/program.ts';
import { newSession } from '../../../interpreter/machine/session.ts';
import { workspaceFromBytes } from '../../../interpreter/stored/workspace.ts';
import type { Value } from '../../../interpreter/values/array.ts';
import { NestedArray } from '../../../interpreter/values/nested.ts';
import { textVector } from '../../../interpreter/values/text.ts';
import { VOCABULARY } from '../../../interpreter/vocabulary.ts';

export type Variable = readonly [name: string, value: Value];

/** The global objects, in order of name. */
export interface WorkspaceContents {
  readonly dialect: string;
  readonly functions: readonly DefinedFunction[];
  readonly variables: readonly Variable[];
  readonly groups: readonly (readonly [name: string, members: readonly string[]])[];
  readonly systemVariables: readonly Variable[];
  /** For the settings that have no system variable. */
  readonly commands: readonly string[];
  /** What is left out: locked functions, and arrays that hold one. */
  readonly locked: readonly string[];
  readonly lockedFunctions: readonly DefinedFunction[];
  /** It had a state indicator, which is left out too. */
  readonly suspended: boolean;
  /** What it takes in memory. */
  readonly bytes: number;
}

/** Settings that are always written: every APL has them, and a reader of the file will look for them. */
const USUAL = {
  '⎕IO': 'origin',
  '⎕CT': 'tolerance',
  '⎕PP': 'digits',
  '⎕PW': 'width',
  '⎕RL': 'link',
} as const;
/** These are written only where they differ from a clear workspace's. */
const OCCASIONAL = {
  '⎕LX': 'latent',
  '⎕TRAP': 'trap',
  '⎕SF': 'inputPrompt',
  '⎕TIMELIMIT': 'timeLimit',
  '⎕AUS': 'autosave',
} as const;

function systemVariablesOf(settings: WorkspaceSettings): Variable[] {
  const clear = clearSettings(settings.dialect);
  const changed = Object.entries(OCCASIONAL).filter(([, key]) => settings[key] !== clear[key]);
  return [...Object.entries(USUAL), ...changed].map(([name, key]) => {
    const setting = settings[key];
    return [name, typeof setting === 'string' ? textVector(setting) : setting];
  });
}

function holdsLocked(value: Value): boolean {
  if (value instanceof DefinedScalar) return value.definition.locked;
  if (value instanceof DerivedScalar) return value.operands.some(holdsLocked);
  return value instanceof NestedArray && value.items.some(holdsLocked);
}

/** As if it were loaded without its ⎕LX, and its state indicator were then cleared. */
export function contentsOf(
  stored: Pick<StoredWorkspace, 'bytes' | 'runOnly'>,
  host: Host,
): WorkspaceContents {
  const { workspace } = workspaceFromBytes(stored.bytes, VOCABULARY, stored.runOnly);
  const { settings, names, history } = workspace;
  const machine = new Machine(host, VOCABULARY, newSession(settings.dialect.name), workspace);
  const suspended = workspace.frames.some((frame) => frame.kind === 'call');
  popThrough(machine, () => false);
  suspendAndCloseDraft(machine);

  const globals = names.inUse().sort((a, b) => compareNames(a.text, b.text));
  const definitions = globals.flatMap((name) => name.definition ?? []);
  const variables = globals.flatMap(({ text, value }): Variable[] =>
    value === undefined ? [] : [[text, value]],
  );
  const hidden = variables.filter(([, value]) => holdsLocked(value));
  return {
    dialect: settings.dialect.name,
    functions: definitions.filter(({ locked }) => !locked),
    variables: variables.filter((variable) => !hidden.includes(variable)),
    groups: globals.flatMap(({ text, meaning }) =>
      meaning?.kind === 'group' ? [[text, meaning.members]] : [],
    ),
    systemVariables: systemVariablesOf(settings),
    commands: [
      ...(settings.echo ? [] : [')ECHO OFF']),
      ...(settings.mode === 'KEYWORD' ? [] : [`)MODE ${settings.mode}`]),
      ...(history.sealedBy === undefined ? [] : [')SEAL ON']),
    ],
    locked: [
      ...definitions.filter(({ locked }) => locked).map(({ header }) => header.name),
      ...hidden.map(([name]) => name),
    ],
    lockedFunctions: definitions.filter(({ locked }) => locked),
    suspended,
    bytes: names.bytes,
  };
}
