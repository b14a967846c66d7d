// Translates between a line as the terminal spells it and the line that the interpreter sees.
import { cellsOf } from '../../interpreter/characters/codes.ts';
import { decodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import type { EditorOptions } from './editors/editor.ts';
import { columnAfter } from './glyphs/widths.ts';
import type { KeyboardRequest } from './interfaces/terminal.ts';
import type { Printer } from './output/printer.ts';
import type { TerminalState } from './terminal-state.ts';

/** What a line holds before anything is typed. Under a line being marked, that is only blanks. */
export function presetOf(
  { preset, marking }: KeyboardRequest,
  printer: Printer,
): Pick<EditorOptions, 'preset' | 'cursor'> {
  if (!preset) return { preset: [], cursor: 0 };
  const spelled = (cells: string[]): string[] => cellsOf(printer.spell(cells.join('')));
  const cells = cellsOf(preset.text);
  const [line, cursor] =
    marking === undefined
      ? [spelled(cells), spelled(cells.slice(0, preset.cursor)).length]
      : [
          cellsOf(' '.repeat(printer.columnUnder(marking, cells.length))),
          printer.columnUnder(marking, preset.cursor),
        ];
  while (line.length < cursor) line.push(' ');
  return { preset: line, cursor };
}

interface TypedLine {
  readonly text: string;
  readonly holdsKey: boolean;
  /** How many characters of a line being marked are left of where the carrier was put. */
  readonly unmarked: number;
  /** The column at which the marks begin. A carrier may have gone back from where it was left. */
  readonly indent: number;
}

export function decodeLine(
  { text, holdsKey, unmarked, indent }: TypedLine,
  { marking, unedited }: KeyboardRequest,
  { kind, settings, printer }: TerminalState,
): string {
  if (marking !== undefined) {
    const marks = marksByCharacter(' '.repeat(indent) + text, cellsOf(marking), printer);
    const start = Math.min(unmarked, marks === '' ? unmarked : marks.search(/\S/));
    return '\b'.repeat(unmarked - start) + marks.slice(start);
  }
  if (unedited) return text;
  if (!kind.hasAplCharacters) return decodeMnemonics(text);
  return settings.multicsErase && kind.editing === 'screen' && !holdsKey ? erasedAndKilled(text) : text;
}

/** Multics: `#` erases the character or the blanks before it, `@` kills the line so far, and `\` escapes either. */
function erasedAndKilled(text: string): string {
  let kept: string[] = [];
  for (const [typed] of text.matchAll(/\\[#@]| +|.\u0332?/gsu)) {
    if (typed === '@') kept = [];
    else if (typed === '#') kept.pop();
    else kept.push(typed.replace(/^\\(?=[#@])/, ''));
  }
  return kept.join('');
}

/**
 * `marks` stands under `line` column by column; the result has one mark for each character.
 * A slash under any part of a mnemonic deletes it.
 */
function marksByCharacter(marks: string, line: readonly string[], printer: Printer): string {
  let column = 0;
  const byCharacter = line.map((cell) => {
    const under = marks.slice(column, (column += columnAfter(printer.spell(cell))));
    return under.includes('/') ? '/' : (under.trim()[0] ?? ' ');
  });
  return (byCharacter.join('') + marks.slice(column)).trimEnd();
}
