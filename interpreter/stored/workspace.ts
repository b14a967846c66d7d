// Opening a stored workspace.
import { dialectNamed } from '../dialects/dialects.ts';
import { clearSettings } from '../dialects/settings.ts';
import { fail } from '../errors/errors.ts';
import { BEFORE_START, RESUMING } from '../machine/control.ts';
import { Frame } from '../machine/frame.ts';
import { LABEL, type Meaning, Name } from '../machine/names.ts';
import { Statement } from '../machine/program.ts';
import type { Vocabulary } from '../machine/vocabulary.ts';
import { Workspace } from '../machine/workspace.ts';
import { UNLIMITED, withBudget } from '../values/budget.ts';
import { unpack } from './container.ts';
import type { StoredBinding, StoredForm, StoredFrame } from './form.ts';
import { ValueReader } from './values.ts';

export interface OpenedWorkspace {
  readonly workspace: Workspace;
  readonly resumes: boolean;
  readonly isSnapshot: boolean;
}

class Reader extends ValueReader {
  readonly workspace: Workspace;

  constructor(form: StoredForm, stores: Uint8Array, lockAll: boolean) {
    super(form, stores, lockAll);
    const dialect = dialectNamed(form.settings.dialect) ?? fail('DAMAGED');
    this.workspace = new Workspace({ ...clearSettings(dialect), ...form.settings, dialect }, form.history);
    this.workspace.identity = form.identity;
    this.workspace.formerName = form.formerName;
    this.workspace.stranger = form.stranger;
    this.workspace.draft = lockAll ? undefined : form.draft;
    for (const binding of form.names) this.bind(this.workspace.names.get(binding.name), binding);
  }

  frame(stored: StoredFrame, vocabulary: Vocabulary): void {
    const { workspace } = this;
    const program = this.programs[stored.program];
    const scope = program.kind === 'function' ? program.scopeIn(workspace.names) : undefined;
    const frame = new Frame(stored.kind, program, scope, workspace.stack.length);
    let statement = program.start(stored.line);
    for (let place = 0; place < stored.statement && !stored.halted; place++) statement = statement?.next;
    // A suspended function may have been edited to end before its line.
    frame.statement =
      statement ?? (stored.halted || stored.work ? new Statement(stored.line, 0, []) : fail('DAMAGED'));
    frame.pc = stored.at === 'resuming' ? RESUMING : BEFORE_START;
    if (scope) {
      const hidden = new Map(stored.hidden.map((binding) => [binding.name, binding]));
      const locals = [...scope.names.map((name) => name.text), ...scope.systemVariables];
      frame.hidden = locals.map((text) =>
        workspace.names.hide(this.bind(new Name(text), hidden.get(text) ?? fail('DAMAGED'))),
      );
    }
    frame.halted = stored.halted ?? false;
    frame.damaged = stored.damaged ?? false;
    frame.report = stored.report ?? '';
    workspace.push(frame);
    for (const value of stored.values) workspace.stack.push(this.read(value));
    const opener = { workspace, vocabulary, pushFrame: (each: StoredFrame) => this.frame(each, vocabulary) };
    for (const language of Object.values(vocabulary.languages)) language.restore(frame, stored, opener);
  }

  private bind(name: Name, stored: StoredBinding): Name {
    this.workspace.names.bind(name, this.read(stored.value), this.meaningOf(stored));
    return name;
  }

  private meaningOf(stored: StoredBinding): Meaning | undefined {
    if (stored.group) return { kind: 'group', members: stored.group };
    if (stored.function === undefined) return stored.label && LABEL;
    return this.definition(stored.function);
  }
}

/**
 * Opens a stored workspace. Nothing is charged: the caller sees from the result whether it fits. `lockAll`
 * hides its functions.
 */
export function workspaceFromBytes(
  bytes: Uint8Array,
  vocabulary: Vocabulary,
  lockAll = false,
): OpenedWorkspace {
  return withBudget(UNLIMITED, () =>
    unpack(bytes, (form: StoredForm, stores) => {
      const reader = new Reader(form, stores, lockAll);
      for (const frame of form.frames) reader.frame(frame, vocabulary);
      return {
        workspace: reader.workspace,
        resumes: form.resumes ?? false,
        isSnapshot: form.snapshot ?? false,
      };
    }),
  );
}

/** Throws unless the bytes are whole, and are a workspace. */
export function checkStored(bytes: Uint8Array): void {
  unpack(bytes, (form: StoredForm, stores) => new Reader(form, stores, false));
}
