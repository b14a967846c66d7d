// From a line as it was typed to the line that the interpreter sees.
import { cellsOf } from '../../../interpreter/characters/codes.ts';
import { columnAfter } from '../widths.ts';

/** Multics: `#` erases the character or the blanks before it, `@` kills the line so far, and `\` escapes either. */
export function erasedAndKilled(text: string): string {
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
export function marksByCharacter(marks: string, line: string, spell: (text: string) => string): string {
  let column = 0;
  const byCharacter = cellsOf(line).map((cell) => {
    const under = marks.slice(column, (column += columnAfter(spell(cell))));
    return under.includes('/') ? '/' : (under.trim()[0] ?? ' ');
  });
  return (byCharacter.join('') + marks.slice(column)).trimEnd();
}
