// Putting values on the page: folding at the width, and remembering where the carriage is.
import { codesOf, printedForm, widthOf } from '../characters/codes.ts';
import { AS_GLYPHS, type Spelling } from '../characters/spellings.ts';
import { type AplArray, countOf, isText, Kind, type Shape, type Value } from '../values/array.ts';
import { NumberType, typeOf } from '../values/number-types.ts';
import type { Settings } from '../values/settings.ts';
import { piecesOf } from './nested.ts';

export const INDENT = '      ';

const [BACKSPACE, LINE_FEED, RETURN, BLANK] = [8, 10, 13, 32];
const [LAMP, HIGH_MINUS] = codesOf('⍝¯');
/** A long display goes out in pieces of about this many characters, so that ATTN can stop it. */
const FLUSH_LENGTH = 4096;

/** How many blank lines go before this row: one between planes, two between the next rank, and so on. */
function blankLinesBefore(row: number, shape: Shape): number {
  let blanks = 0;
  for (let axis = shape.length - 2, rows = 1; axis > 0 && row > 0; axis--) {
    rows *= shape[axis];
    if (row % rows === 0) blanks++;
  }
  return blanks;
}

export class Printer {
  private unsent = '';
  private spelling = AS_GLYPHS;
  /** The columns that this line's mnemonics have taken beyond one each. */
  private surplus = 0;

  constructor(
    private readonly send: (text: string) => void,
    /** How many characters the line has so far. */
    public column = 0,
    readonly spellingNow: () => Spelling = () => AS_GLYPHS,
  ) {}

  /** Where the carriage would be after this text's mnemonics, if each of its characters took no column. */
  private columnWith(text: string): number {
    return (this.column > 0 ? this.column + this.surplus : 0) + this.spelling.surplusOf(text);
  }

  /** Prints a line that is not folded: a report or a reply. */
  line(text: string): void {
    this.freshLine();
    this.send(`${text}\n`);
  }

  /** Prints lines that fold at the width, as text does: a function's listing. */
  foldedLines(lines: readonly string[], settings: Settings): void {
    this.freshLine();
    this.spelling = this.spellingNow();
    for (const line of lines) {
      const codes = codesOf(line);
      this.text(codes, 0, codes.length, settings.width);
      this.newLine();
    }
    this.flush();
  }

  freshLine(): void {
    if (this.column === 0) return;
    this.column = 0;
    this.send('\n');
  }

  /** Prints text and leaves the carriage after it. */
  label(text: string): void {
    this.spelling = this.spellingNow();
    this.surplus = this.columnWith(text) - this.column;
    this.column += widthOf(text);
    this.send(text);
  }

  /** Shows values side by side, as `A;B;C` does. Bare output leaves the carriage after the last. */
  show(values: readonly Value[], settings: Settings, bare = false): void {
    let held = bare;
    this.spelling = this.spellingNow();
    if (settings.dialect.layout.hasPlainMinus) this.spelling = this.spelling.withPlainMinus ?? this.spelling;
    values.forEach((value, at) => {
      const last = at === values.length - 1;
      if (typeof value === 'number') this.vector([value], Kind.Float, settings, false, undefined);
      else if (value.kind === Kind.General) this.general(value, settings);
      else if (value.shape.length > 1)
        this.matrix(value, settings, !last && !settings.dialect.layout.continuesMatrix);
      else if (!isText(value))
        this.vector(value.data, value.kind, settings, true, typeOf(value) === NumberType.Fraction);
      else {
        const { data } = value;
        // A lamp that is all there is to print is shown.
        const hasMore = data.length > 1 || at > 0;
        const holds = last && settings.dialect.lampHoldsLine && hasMore && data[data.length - 1] === LAMP;
        this.text(data, 0, data.length - Number(holds), settings.width);
        held ||= holds;
      }
    });
    if (!held) this.newLine();
    this.flush();
  }

  private general(array: AplArray, settings: Settings): void {
    let pieces = 0;
    for (const piece of piecesOf(array, settings)) {
      if (pieces++ > 0) this.newLine();
      if (typeof piece !== 'string') this.show([piece], settings, true);
      else this.text(codesOf(piece), 0, widthOf(piece), settings.width);
    }
  }

  private flush(): void {
    const text = this.unsent;
    this.unsent = '';
    if (text) this.send(text);
  }

  private newLine(): void {
    this.unsent += '\n';
    this.column = 0;
    if (this.unsent.length > FLUSH_LENGTH) this.flush();
  }

  private put(text: string, width = text.length): void {
    this.unsent += text;
    this.surplus = this.columnWith(text) - this.column;
    this.column += width;
  }

  private signed(numeral: string): string {
    const minus = this.spelling.formOf(HIGH_MINUS);
    return minus === '¯' ? numeral : numeral.replaceAll('¯', minus);
  }

  private fold(): void {
    this.newLine();
    this.put(INDENT);
  }

  private vector(
    items: ArrayLike<number>,
    kind: Kind,
    settings: Settings,
    byLayout: boolean,
    isFraction: boolean | undefined,
  ): void {
    const { dialect, digits, width } = settings;
    const { layout } = dialect;
    for (let at = 0; at < items.length; at++) {
      const item = this.signed(layout.numeral(items[at], digits, isFraction));
      const needed =
        byLayout && at > 0 ? layout.widthNeeded(item, kind, digits, at === items.length - 1) : item.length;
      if (this.columnWith(item) + needed > width && this.column > INDENT.length) this.fold();
      else if (at > 0) this.put(layout.gap);
      this.put(item);
    }
  }

  private text(codes: ArrayLike<number>, from: number, to: number, width: number): void {
    for (let at = from; at < to; at++) {
      const code = codes[at];
      if (code === LINE_FEED) this.newLine();
      else if (code === RETURN) {
        if (at + 1 === to || codes[at + 1] !== LINE_FEED) this.newLine();
      } else if (code < BLANK) this.put(printedForm(code), code === BACKSPACE && this.column > 0 ? -1 : 0);
      else {
        const form = this.spelling.formOf(code);
        if (this.columnWith(form) >= width) this.fold();
        this.put(form, 1);
      }
      if (this.unsent.length > 2 * FLUSH_LENGTH) this.flush();
    }
  }

  private matrix(array: AplArray, settings: Settings, followed: boolean): void {
    const { shape, data } = array;
    if (data.length === 0) return;
    const length = shape[shape.length - 1];
    const columns = isText(array) ? undefined : settings.dialect.layout.columns(array, settings.digits);
    for (let row = 0, rows = countOf(shape, 0, shape.length - 1); row < rows; row++) {
      if (row > 0 || this.column > 0) this.newLine();
      for (let blanks = blankLinesBefore(row, shape); blanks > 0; blanks--) this.newLine();
      if (!columns) {
        this.text(data, row * length, (row + 1) * length, settings.width);
        continue;
      }
      // The blanks that end a cell are held back until the next, so that no line ends with them.
      let owed = 0;
      for (let at = row * length; at < (row + 1) * length; at++) {
        const cell = this.signed(columns.cell(data[at]).trimEnd());
        if (this.columnWith(cell) + owed + columns.width > settings.width && this.column > INDENT.length)
          this.fold();
        else if (owed) this.put(' '.repeat(owed));
        this.put(cell);
        owed = columns.width - cell.length;
      }
    }
    if (followed) this.newLine();
  }
}

/** What showing a value would print, with `\n` after each line. */
export function displayOf(
  value: Value,
  settings: Settings,
  watch?: (length: number) => void,
  spelling = AS_GLYPHS,
): string {
  let text = '';
  new Printer(
    (piece) => {
      text += piece;
      watch?.(text.length);
    },
    0,
    () => spelling,
  ).show([value], settings);
  return text;
}
