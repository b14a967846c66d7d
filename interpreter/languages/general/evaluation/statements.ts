// A statement from start to end: what the classic machine does with its value is done here too.
import { fail } from '../../../errors/errors.ts';
import { executeLine } from '../../../machine/application.ts';
import { moveTo } from '../../../machine/control.ts';
import type { Frame } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import { define } from '../../../machine/program-scalars.ts';
import type { Statement } from '../../../machine/program.ts';
import { discard, show, traceIfWanted } from '../../../machine/statements.ts';
import { generalTokens, type Nodes, parse } from '../../../syntax/general-nodes.ts';
import { codeOf, expressionLines } from '../../../syntax/lines.ts';
import { tokenise } from '../../../syntax/tokens.ts';
import type { Value } from '../../../values/array.ts';
import { VOID } from '../../../values/nested.ts';
import { NO_OPERANDS } from './application.ts';
import { call, headerAt, returnWith } from './calls.ts';
import { isDefineExpression } from './editing.ts';
import type { Evaluator } from './evaluator.ts';
import { startExpression } from './expression.ts';
import { NEXT, type Shortcut, shortcutFor } from './shortcuts.ts';
import type { Ending, Handler } from './tasks.ts';

interface Parsed {
  readonly nodes: Nodes;
  readonly end: number;
  /** Its shortcut, or null once it is known to have none. */
  shortcut?: Shortcut | null;
}

const parsed = new WeakMap<Statement, Parsed>();

function parsedOf(statement: Statement): Parsed {
  let known = parsed.get(statement);
  if (known) return known;
  const [first] = statement.tokens;
  const nodes: Nodes = new Map();
  const end = parse(
    generalTokens(first?.kind === 'definition' ? tokenise(first.text) : statement.tokens),
    nodes,
  );
  parsed.set(statement, (known = { nodes, end }));
  return known;
}

/** The nodes of the statement that the frame is in, or of its header. */
export function nodesOf(evaluator: Evaluator): Nodes {
  const { frame } = evaluator;
  return (evaluator.nodes ??= (
    frame.statement.line === 0 ? headerAt(frame) : parsedOf(frame.statement)
  ).nodes);
}

/**
 * Whether a typed line has to be called as the unheaded function that it is. That is so only if it has
 * labels.
 */
function needsCall({ program, statement }: Frame): boolean {
  if (program.kind !== 'script' || statement.place > 0) return false;
  const marks = statement.tokens[0]?.kind === 'definition' ? /[:⋄]/ : /:/;
  const line = program.lines[statement.line];
  return marks.test(line) && marks.test(codeOf(line));
}

function isLast({ next }: Statement): boolean {
  for (; next; next = next.next) if (next.tokens.length > 0) return false;
  return true;
}

/**
 * Whether this statement's value is the call's result, as the last expression's is in an unheaded function.
 */
const givesResult = ({ frame, state }: Evaluator): boolean =>
  state.call !== undefined && isLast(frame.statement) && !headerAt(frame).headed;

/**
 * Tries the shortcut of a function's statement. True if it did the whole statement, and the frame has moved
 * on.
 */
export function tookShortcut(machine: Machine, evaluator: Evaluator): boolean {
  const { frame, workspace, root } = evaluator;
  const { statement, program } = frame;
  // A statement is parsed when it is first read, which is where its errors are reported.
  const known = parsed.get(statement);
  if (!known || known.shortcut === null || frame.kind !== 'call' || program.watched) return false;
  if (root && (root.claims.length > 0 || root.state.watched)) return false;
  if (known.shortcut?.workspace !== workspace)
    known.shortcut = shortcutFor(machine, known.nodes, known.end) ?? null;
  const { shortcut } = known;
  if (!shortcut || (!shortcut.isBranch && givesResult(evaluator))) return false;
  const line = shortcut.run();
  if (Number.isNaN(line)) return false;
  machine.session.operations += shortcut.billedOperations;
  moveTo(machine, frame, line === NEXT ? statement.next : program.start(line));
  return true;
}

function end(machine: Machine, evaluator: Evaluator, value: Value | undefined, quiet: boolean): void {
  const { frame, state } = evaluator;
  const isResult = givesResult(evaluator);
  if (value === VOID && !isResult && (frame.kind !== 'execute' || frame.statement.next)) fail('VALUE');
  if (isResult) {
    traceIfWanted(machine, frame, value === undefined || value === VOID ? [] : [value]);
    return returnWith(machine, evaluator, value, quiet && state.call?.transparent);
  }
  evaluator.stack.push(value);
  (quiet ? discard : show)(machine, frame);
}

export const STATEMENT: Handler<Ending> = {
  proceed(machine, evaluator) {
    const { frame } = evaluator;
    const first = frame.statement.tokens.at(0);
    if (
      first?.kind === 'command' ||
      (first?.kind === 'definition' && !isDefineExpression(first.text, machine))
    )
      return executeLine(first.kind, first.text)(machine, frame);
    if (!needsCall(frame)) return startExpression(evaluator, parsedOf(frame.statement).end, false);
    evaluator.start({ kind: 'line', base: 0 });
  },
  receive: (machine, evaluator, _, value, role) => end(machine, evaluator, value, role === 'quiet'),
};

/** The task that calls a typed line as an unheaded function. */
export const LINE: Handler<Ending> = {
  proceed(machine, { frame }) {
    call(
      machine,
      define(expressionLines([frame.program.lines[frame.statement.line]])).definition,
      NO_OPERANDS,
      true,
    );
  },
  receive(_, evaluator, task, value, role) {
    const { frame } = evaluator;
    while (frame.statement.next?.line === frame.statement.line) frame.statement = frame.statement.next;
    evaluator.finish(task, value, role);
  },
};
