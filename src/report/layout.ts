// Tables and paragraphs of plain text.
import type { Column } from './page.js';

/** A column that serves a terminal as well as a page. */
export interface TextColumn<Row> extends Column<Row> {
  readonly cell: (row: Row) => string;
}

/** The line of headings, and then one for each row. */
export function alignedLines<Row>(
  columns: readonly TextColumn<Row>[],
  rows: readonly Row[],
): string[] {
  const padded = columns.map(({ heading, cell, figure }) => {
    const cells = [heading, ...rows.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (figure ? text.padStart(width) : text.padEnd(width)));
  });
  return padded[0].map((_, line) =>
    padded
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
}

/** Blocks of lines with a blank line between them. An empty block leaves no gap. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  const filled = blocks.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
