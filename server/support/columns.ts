// Lays out a table in columns of text.

/** A table as lines of text. Columns of numbers are set to the right. */
export function columns(
  headings: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string[] {
  const all = [headings, ...rows];
  const widths = headings.map((_, at) =>
    all.reduce((most, row) => Math.max(most, String(row[at]).length), 0),
  );
  const cell = (item: string | number, at: number): string =>
    typeof rows[0]?.[at] === 'number' ? String(item).padStart(widths[at]) : String(item).padEnd(widths[at]);
  return all.map((row) => row.map(cell).join('  ').trimEnd());
}
