// What the quick thread finishes, and what it gives up.
import { expect, test } from 'vitest';
import { Interpreter, type Snapshot } from '../../interpreter/interpreter.ts';
import { ScriptHost, TERMINALS } from '../../server/local/host.ts';
import { LOCAL_USER } from '../../server/local/user.ts';
import { runQuickLine } from '../../server/worker/quick-line.ts';

const usage = { signedOn: 0, cpu: 0, keyed: 0, cpuBefore: 0, connectedBefore: 0 };
const context = { session: 1, user: LOCAL_USER, terminal: TERMINALS.UTF8, usage };

const WORKSPACE = [
  ...['∇Z←COUNT N', 'Z←0', '→2×N>Z←Z+1', '∇'],
  ...['∇STUBBORN;⎕TRAP', "⎕TRAP←'→2'", 'Z←⍳1E6', '→2', '∇'],
  'M←50 50⍴1.5',
];

function imageAfter(lines: readonly string[]): Snapshot {
  const interpreter = Interpreter.start(new ScriptHost(), 'APLSF', 'none');
  interpreter.run({ kind: 'resume' });
  for (const text of lines) interpreter.run({ kind: 'line', text });
  return interpreter.snapshot();
}

/** Gives what the last line printed, or undefined if any was given up. */
function typed(...lines: string[]): string | undefined {
  let [snapshot, printed] = [imageAfter(WORKSPACE), ''];
  for (const text of lines) {
    const outcome = runQuickLine({ snapshot, answer: { kind: 'line', text }, context });
    if (!outcome) return undefined;
    snapshot = structuredClone({
      workspace: outcome.workspace ?? snapshot.workspace,
      session: outcome.session,
    });
    printed = outcome.output.filter((item) => typeof item === 'string').join('');
  }
  return printed.trim();
}

test.each([
  [['2+2'], '4'],
  [['COUNT 100'], '100'],
  [['X←⍳3', '2+2', '+/X'], '6'],
  [['∇Z←F', 'Z←⎕+1∇', 'F', '41'], '42'],
  [['1 2+1 2 3', '2+2', "∨/'LENGTH'∧.=(¯1+⍳6)⌽(6,⍴⎕ERROR)⍴⎕ERROR"], '1'],
  [["COUNT 'A'", ')SI'], expect.stringMatching(/^COUNT\[2\] +\*$/)],
])('%j is finished', (lines, printed) => {
  expect(typed(...lines)).toEqual(printed);
});

test.each([
  ['many statements', 'COUNT 1000'],
  ['a long primitive', '⍴M+.!M+.!M+.!M'],
  ['much memory for a moment', '⍴1E5⍴1.5'],
  ['a workspace that is no longer small', 'X←20000⍴1.5'],
  ['much output', '⍳5000'],
  ['the store', ')SAVE WORK'],
  ['the store, under ∊', "⍴∊')LIB'"],
  ['the server', ')PORTS'],
  ['a delay', '⎕DL 1'],
  ['a trap that tries again for ever', 'STUBBORN'],
  ['an autosave', '⎕AUS←1 ⋄ ⎕'],
  ['a sign-off', ')OFF'],
])('a line is given up for %s', (_, line) => {
  expect(typed(line)).toBeUndefined();
});
