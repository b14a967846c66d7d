// The APL of IBM, DEC and Multics as the machine sees it. A statement is compiled when it first runs, and again
// only when one of its names has changed between value and function.
import { fail } from '../../errors/errors.ts';
import type { Frame } from '../../machine/frame.ts';
import type { Compiled } from '../../machine/instructions.ts';
import type { Language } from '../../machine/language.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Name, Role } from '../../machine/names.ts';
import type { Statement } from '../../machine/program.ts';
import type { Vocabulary } from '../../machine/vocabulary.ts';
import type { Workspace } from '../../machine/workspace.ts';
import { GLYPHS } from '../../primitives/glyphs.ts';
import { opensDefinition } from '../../syntax/lines.ts';
import { isGlyph, type Token } from '../../syntax/tokens.ts';
import { emit, instructionFor } from './emitter.ts';
import { runLoop } from './hot/hot.ts';
import { recordingOf } from './hot/sites.ts';
import { parse } from './parser/parser.ts';
import { emitWithTypes, withTypes } from './pdp10.ts';

const roleNow = (name: Name): Role => name.role;

/** A typed line's label means nothing. */
const withoutLabel = ({ tokens, place }: Statement): readonly Token[] =>
  place === 0 && tokens[0]?.kind === 'name' && isGlyph(tokens[1], ':') ? tokens.slice(2) : tokens;

/** The statement's code for its names in these roles. It is compiled again only if a role or the dialect has changed. */
function compiledAs(
  statement: Statement,
  roleOf: (name: Name) => Role,
  workspace: Workspace,
  vocabulary: Vocabulary,
): Compiled {
  const { compiled } = statement;
  const { dialect } = workspace.settings;
  if (
    compiled &&
    statement.dialect === dialect &&
    [...compiled.roles].every(([name, role]) => roleOf(name) === role)
  )
    return compiled;
  const tokens = dialect.isLenient ? withoutLabel(statement) : statement.tokens;
  const parsed = parse(dialect.hasNumberTypes ? withTypes(tokens) : tokens, workspace, vocabulary, roleOf);
  statement.dialect = dialect;
  return (statement.compiled = dialect.hasNumberTypes ? emitWithTypes(parsed) : emit(parsed));
}

/** Code that also notes what the frame's statement does, if it is a function's and that is still wanted. */
function recorded(machine: Machine, { statement, definition, compiled }: Frame): Compiled | undefined {
  const recording = recordingOf(machine);
  if (!recording || !definition || machine.settings.dialect.hasNumberTypes) return undefined;
  return recording.codeFor(statement, compiled, () => {
    const parsed = parse(statement.tokens, machine.workspace, machine.vocabulary, roleNow);
    return { parsed, code: parsed.operations.map(instructionFor) };
  });
}

export const CLASSIC_LANGUAGE: Language = {
  begin(machine, frame) {
    const { statement } = frame;
    if (statement.heat >= machine.hotAfter && runLoop(machine, frame)) return;
    const { vocabulary, session } = machine;
    const { names } = machine.workspace;
    const known = statement.epoch === names.epoch ? statement.compiled : undefined;
    frame.compiled = known ?? compiledAs(statement, roleNow, machine.workspace, vocabulary);
    if (machine.isRecording) frame.compiled = recorded(machine, frame) ?? frame.compiled;
    frame.pc = 0;
    statement.epoch = names.epoch;
    session.statements++;
    session.operations += frame.compiled.billedOperations;
  },

  // The statement is read as it was when the frame began it, whatever its names have since become.
  restore(frame, { at, roles = {} }, { workspace, vocabulary }) {
    if (typeof at !== 'number') return;
    const roleThen = (name: Name): Role => roles[name.text] ?? 'value';
    frame.compiled = compiledAs(frame.statement, roleThen, workspace, vocabulary);
    frame.pc = frame.compiled.code.findIndex(({ waits, column }) => waits && column === at);
    if (frame.pc < 0) fail('DAMAGED');
  },

  isReadOnly: ({ tokens }, { names }) =>
    tokens.every(({ kind, text }) => {
      if (kind === 'name') return !names.find(text)?.definition;
      return kind === 'literal' || (kind === 'glyph' && GLYPHS.get(text)?.effect === 'none');
    }),
  opensDefinition,
  delIsFunction: false,
  acceptsHeader: (header) => header.strict === undefined,
  linesFor: (line) => [line],
};
