// The steps of ⎕, ⍞ and ⍔.
import { fail } from '../errors/errors.ts';
import { textLiteral, textVector } from '../values/text.ts';
import { applySystem } from './application.ts';
import { pushScript, scriptFor } from './control.ts';
import type { Step } from './instructions.ts';
import { ESCAPED } from './unwinding.ts';

const TAB_STOPS = 8;

export const output =
  (bare: boolean): Step =>
  (machine, frame) => {
    machine.output.show([machine.workspace.stack.at(-1) ?? fail('VALUE')], bare);
    frame.pc++;
  };

/** ⎕ as input. It pushes a halted frame, for which the dialogue then prompts. */
export const evaluatedInput: Step = (machine) => {
  pushScript(machine, 'quad', scriptFor(machine, '')).halted = true;
};

const expandTabs = (text: string): string =>
  text.split('\t').reduce((line, part) => line + ' '.repeat(TAB_STOPS - (line.length % TAB_STOPS)) + part);

/** ⍞ or ⍔ as input. What is typed after bare output begins with as many blanks as that was long. */
export const characterInput = (unedited: boolean): Step =>
  applySystem(0, (machine) => {
    const { session, settings } = machine;
    const timeLimit = settings.timeLimit === 0 ? undefined : Math.max(settings.timeLimit, 1);
    const entry = machine.read({ prompt: '', unedited, timeLimit });
    if (entry.kind !== 'line') throw ESCAPED;
    session.timedOut = entry.timedOut === true;
    const { emptyReplies } = settings.dialect;
    const dropsBlanks = emptyReplies === 'prompted' || (emptyReplies === 'blanks' && entry.text !== '');
    if ((unedited || dropsBlanks) && entry.text.trim() === '') return textVector('');
    const line = ' '.repeat(session.inputColumn) + entry.text;
    return textLiteral(unedited ? line : expandTabs(line));
  });
