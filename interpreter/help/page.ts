// Laying out help for a terminal, on which a glyph may take three columns.
import { type Block, type Entry, onPaper, type Row } from './entries.ts';

const MARGIN = '  ';
const GAP = 2;

export class Page {
  readonly lines: string[] = [];

  constructor(
    private readonly width: number,
    private readonly measure: (text: string) => number,
  ) {}

  blank(): void {
    if (this.lines.length > 0) this.lines.push('');
  }

  entry({ key, title, blocks, example }: Entry): void {
    this.blank();
    this.fill(`${key}${key.startsWith(')') ? '' : ' '} `, title);
    for (const block of blocks) this.block(block);
    if (example.length > 0) this.lines.push('', ...onPaper(example));
  }

  block(block: Block): void {
    if (typeof block === 'string') this.fill('', block);
    else this.table(block);
  }

  /**
   * Sets a table of two columns. A form that would leave too little room for the meanings has a line to
   * itself.
   */
  table(rows: readonly Row[]): void {
    const fitting = rows.map(([form]) => this.measure(form)).filter((width) => width <= this.width / 3);
    const column = Math.max(0, ...fitting);
    for (const [form, meaning] of rows) {
      const room = column - this.measure(form);
      if (room < 0) this.lines.push(MARGIN + form);
      this.fill(MARGIN + (room < 0 ? ' '.repeat(column + GAP) : form + ' '.repeat(room + GAP)), meaning);
    }
  }

  /** Wraps text after `lead`, with the later lines indented to match. */
  private fill(lead: string, text: string): void {
    const [first, ...words] = text.split(' ');
    let line = lead + first;
    for (const word of words) {
      if (this.measure(`${line} ${word}`) <= this.width) line += ` ${word}`;
      else {
        this.lines.push(line);
        line = ' '.repeat(this.measure(lead)) + word;
      }
    }
    this.lines.push(line.trimEnd());
  }
}
