// The display of general arrays, mixed arrays and programs (the thesis, 1.L and 2.F).
import { printedForm, widthOf } from '../characters/codes.ts';
import { countOf, shapeOf, sizeOf, type Value } from '../values/array.ts';
import { countWork } from '../values/budget.ts';
import { isCharacter, isGeneral, NestedArray, POSITION } from '../values/nested.ts';
import { wholeNumeral } from '../values/numerals.ts';
import type { Settings } from '../values/settings.ts';
import { coordinatesOf } from '../values/shapes.ts';

/** A line of text, or an array of a classic kind, which is shown in the classic way. */
export type Piece = string | Value;

const CONTINUATION = '      ';

function cellFor(item: Value, { dialect, digits }: Settings): string {
  countWork(16);
  if (typeof item === 'number') return dialect.layout.numeral(item, digits);
  return item === POSITION ? 'θ' : printedForm(item.data[0]);
}

/**
 * The lines of a mixed array. Columns are right-aligned, with a blank between them unless both are all
 * characters.
 */
function* mixedLines({ shape, items }: NestedArray, settings: Settings): Generator<string> {
  const columns = shape[shape.length - 1];
  const widths = new Uint8Array(columns);
  const spaced = new Uint8Array(columns);
  items.forEach((item, at) => {
    widths[at % columns] = Math.max(widths[at % columns], widthOf(cellFor(item, settings)));
    if (!isCharacter(item)) spaced[at % columns] = 1;
  });
  for (let start = 0; start < items.length; start += columns) {
    for (let axis = 1; axis < shape.length - 1 && start > 0; axis++)
      if (start % countOf(shape, axis) === 0) yield '';
    let [line, used] = ['', 0];
    for (let column = 0; column < columns; column++) {
      let gap = column > 0 ? spaced[column] | spaced[column - 1] : 0;
      if (used + gap + widths[column] > settings.width) {
        yield line;
        [line, used, gap] = [CONTINUATION, CONTINUATION.length, 0];
      }
      const cell = cellFor(items[start + column], settings);
      line += ' '.repeat(gap + widths[column] - widthOf(cell)) + cell;
      used += gap + widths[column];
    }
    yield line;
  }
}

const fitsInCell = (item: Value): boolean =>
  typeof item === 'number' || item === POSITION || isCharacter(item);

/**
 * The pieces of a value's display, in order. `path` is the indices that lead to the value, each with its
 * colon.
 */
export function* piecesOf(value: Value, settings: Settings, path = ''): Generator<Piece> {
  if (value instanceof NestedArray && !value.items.every(fitsInCell)) {
    for (let at = 0; at < value.items.length; at++) {
      const index = coordinatesOf(at, value.shape).map((each) => wholeNumeral(each + settings.origin));
      yield* piecesOf(value.items[at], settings, `${path}${index.join(' ')}:`);
    }
    return;
  }
  if (path !== '') yield `${path}⍴${shapeOf(value).join(' ')}`;
  if (value instanceof NestedArray) yield* mixedLines(value, settings);
  else if (isGeneral(value)) yield* value.shownAs(settings);
  else if (path === '' || sizeOf(value) > 0) yield value;
}
