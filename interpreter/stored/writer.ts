// Writing a workspace in the stored form.
import { RESUMING } from '../machine/control.ts';
import type { Frame } from '../machine/frame.ts';
import type { Binding } from '../machine/names.ts';
import type { Workspace } from '../machine/workspace.ts';
import { checksumIn, pack } from './container.ts';
import type { StoredBinding, StoredForm, StoredFrame } from './form.ts';
import { ValueWriter } from './values.ts';

/** True or undefined, so that JSON leaves out a flag that is not set. */
const flag = (set: boolean): true | undefined => set || undefined;

class Writer extends ValueWriter {
  binding(name: string, { value, meaning }: Binding): StoredBinding {
    if (meaning?.kind === 'function') return { name, function: this.program(meaning) };
    if (meaning?.kind === 'group') return { name, group: meaning.members };
    return { name, value: this.write(value) ?? undefined, label: flag(meaning?.kind === 'label') };
  }

  /** The stored form of frames. `values` begin with those of the first frame. */
  frames(frames: readonly Frame[], values: Readonly<Workspace['stack']>): StoredFrame[] {
    const place = (at: number): number => (frames.at(at)?.base ?? Infinity) - frames[0].base;
    return frames.map((frame, at) => this.frame(frame, values.slice(place(at), place(at + 1))));
  }

  private frame(frame: Frame, values: Workspace['stack']): StoredFrame {
    const { compiled, pc, scope, statement } = frame;
    const instruction = pc >= 0 && !frame.halted ? compiled.code[pc] : undefined;
    const functions = [...compiled.roles].filter(([, role]) => instruction?.waits && role !== 'value');
    const locals = scope ? [...scope.names.map((name) => name.text), ...scope.systemVariables] : [];
    return {
      kind: frame.kind,
      program: this.program(frame.program),
      line: statement.line,
      statement: statement.place,
      at: instruction?.waits ? instruction.column : pc === RESUMING ? 'resuming' : 'start',
      roles:
        functions.length > 0
          ? Object.fromEntries(functions.map(([name, role]) => [name.text, role]))
          : undefined,
      values: values.map((value) => this.write(value)),
      hidden: locals.map((name, at) => this.binding(name, frame.hidden[at])),
      halted: flag(frame.halted),
      damaged: flag(frame.damaged),
      report: frame.report || undefined,
      work: frame.languageFrame?.stored((frames, values) => this.frames(frames, values)),
    };
  }
}

/** What the user has put into a workspace, without its name and history. */
function contentsOf(
  { settings, names, frames, stack, draft }: Workspace,
  writer: Writer,
): Omit<StoredForm, 'history'> {
  return {
    settings: { ...settings, dialect: settings.dialect.name },
    names: names.inUse().map((name) => writer.binding(name.text, name)),
    frames: writer.frames(frames, stack),
    draft,
    programs: writer.programs,
    arrays: writer.arrays,
  };
}

export function workspaceToBytes(
  workspace: Workspace,
  marks: Pick<StoredForm, 'resumes' | 'snapshot'> = {},
): Uint8Array {
  const { identity, formerName, stranger, history } = workspace;
  const writer = new Writer();
  const form: StoredForm = Object.assign(
    contentsOf(workspace, writer),
    { identity, formerName, stranger, history },
    marks,
  );
  return pack(form, writer.stores);
}

/**
 * A checksum of the contents. It leaves out the last error report and the random link, which are nobody's
 * work.
 */
export function checksumOfContents(workspace: Workspace): number {
  const writer = new Writer();
  const contents = contentsOf(workspace, writer);
  return checksumIn(
    pack({ ...contents, settings: { ...contents.settings, error: '', link: 0 } }, writer.stores),
  );
}
