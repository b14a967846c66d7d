// The lines that a user has typed, for the Up key to recall.

/** Thousands of terminals each keep a history, so it is held to this many characters. */
const HISTORY_CHARACTERS = 8000;
/** Counted for each line as well, so that short lines do not cost more than long ones. */
const LINE_OVERHEAD = 16;

export class History {
  private readonly lines: string[] = [];
  private size = 0;

  add(line: string): void {
    if (line.trim() === '' || line === this.lines.at(-1)) return;
    this.lines.push(line);
    this.size += line.length + LINE_OVERHEAD;
    while (this.size > HISTORY_CHARACTERS && this.lines.length > 1) {
      this.size -= (this.lines.shift() ?? '').length + LINE_OVERHEAD;
    }
  }

  /** The latest line is 1 back. */
  back(count: number): string | undefined {
    return this.lines[this.lines.length - count];
  }
}
