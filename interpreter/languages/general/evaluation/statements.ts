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
import { startExpression } from './expression.ts';
import { NEXT, type Shortcut, shortcutFor } from './shortcuts.ts';
import type { Ending, Handler } from './tasks.ts';
import type { Work } from './work.ts';

interface Parsed {
  readonly nodes: Nodes;
  readonly end: number;
  /** Null once it is known to have none. */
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

/** Of the statement that the frame is in, or of its header. */
export function nodesOf(work: Work): Nodes {
  const { frame } = work;
  return (work.nodes ??= (frame.statement.line === 0 ? headerAt(frame) : parsedOf(frame.statement)).nodes);
}

/** A typed line is an unheaded function. It has to be called as one only if it has labels. */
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

/** The value of an unheaded function is that of its last expression. */
const givesResult = ({ frame, state }: Work): boolean =>
  state.call !== undefined && isLast(frame.statement) && !headerAt(frame).headed;

/** False unless a shortcut has done the whole of a function's statement, and the frame has moved on. */
export function tookShortcut(machine: Machine, work: Work): boolean {
  const { frame, workspace, root } = work;
  const { statement, program } = frame;
  // A statement is parsed when it is first read, which is where its errors are reported.
  const known = parsed.get(statement);
  if (!known || known.shortcut === null || frame.kind !== 'call' || program.watched) return false;
  if (root && root.claims.length > 0) return false;
  if (known.shortcut?.workspace !== workspace)
    known.shortcut = shortcutFor(machine, known.nodes, known.end) ?? null;
  const { shortcut } = known;
  if (!shortcut || (!shortcut.isBranch && givesResult(work))) return false;
  const line = shortcut.run();
  if (Number.isNaN(line)) return false;
  machine.session.operations += shortcut.operations;
  moveTo(machine, frame, line === NEXT ? statement.next : program.start(line));
  return true;
}

function end(machine: Machine, work: Work, value: Value | undefined, quiet: boolean): void {
  const { frame, state } = work;
  const isResult = givesResult(work);
  if (value === VOID && !isResult && (frame.kind !== 'execute' || frame.statement.next)) fail('VALUE');
  if (isResult) {
    traceIfWanted(machine, frame, value === undefined || value === VOID ? [] : [value]);
    return returnWith(machine, work, value, quiet && state.call?.transparent);
  }
  work.stack.push(value);
  (quiet ? discard : show)(machine, frame);
}

export const STATEMENT: Handler<Ending> = {
  proceed(machine, work) {
    const { frame } = work;
    const first = frame.statement.tokens.at(0);
    if (
      first?.kind === 'command' ||
      (first?.kind === 'definition' && !isDefineExpression(first.text, machine))
    )
      return executeLine(first.kind, first.text)(machine, frame);
    if (!needsCall(frame)) return startExpression(work, parsedOf(frame.statement).end, false);
    work.start({ kind: 'line', base: 0 });
  },
  receive: (machine, work, _, value, role) => end(machine, work, value, role === 'quiet'),
};

export const LINE: Handler<Ending> = {
  proceed(machine, { frame }) {
    call(
      machine,
      define(expressionLines([frame.program.lines[frame.statement.line]])).definition,
      NO_OPERANDS,
      true,
    );
  },
  receive(_, work, task, value, role) {
    const { frame } = work;
    while (frame.statement.next?.line === frame.statement.line) frame.statement = frame.statement.next;
    work.finish(task, value, role);
  },
};
