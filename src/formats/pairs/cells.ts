// One line of a table, as editors, spreadsheets and data frames write it.

/** A space stands for any run of blanks. */
export type Separator = ';' | ',' | '\t' | ' ';

export interface Cell {
  readonly text: string;
  readonly isQuoted: boolean;
}

/** A quote inside is doubled in CSV, and follows a backslash in R's tables. */
const QUOTED = String.raw`"((?:[^"]|""|\\")*)"`;
/** A quote opens a cell only at its start, so `5" disk` is plain text. */
const QUOTED_CELL = String.raw`(?<=^|[\s,;])${QUOTED}(?=[\s,;#]|$)`;
const QUOTED_CELLS = new RegExp(QUOTED_CELL, 'g');
/** Not a comment: to skip its row would shift every later answer. */
const SPREADSHEET_ERROR = /^#(?:N\/A\b|NAME\?|(?:VALUE|REF|NUM|NULL|SPILL|CALC|ERROR|DIV\/0)!)/;

function cellPattern(separator: Separator): RegExp {
  if (separator === ' ') return new RegExp(String.raw`\s*(?:${QUOTED}|(\S+))(\s+|$)`, 'y');
  const blanks = String.raw`[^\S${separator}]*`;
  return new RegExp(`(?:${blanks}${QUOTED}${blanks}|([^${separator}]*))(${separator}|$)`, 'y');
}

const CELL = {
  ';': cellPattern(';'),
  ',': cellPattern(','),
  '\t': cellPattern('\t'),
  ' ': cellPattern(' '),
};

export function cellsOf(row: string, separator: Separator): Cell[] {
  const pattern = CELL[separator];
  const cells: Cell[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(row));) {
    const [, inQuotes, plain, end] = match;
    const text = inQuotes?.replace(/["\\]"/g, '"') ?? plain;
    cells.push({ text: text.trim(), isQuoted: inQuotes !== undefined });
    if (end === '') break;
  }
  return cells;
}

/** The strongest separator on a line is the only one, so that "1,5;2" is no pair of 1 and 5. */
export function separatorOf(row: string): Separator {
  const outside = outsideQuotes(row).trim();
  return ([';', ',', '\t'] as const).find((separator) => outside.includes(separator)) ?? ' ';
}

export function withoutComment(line: string): string {
  const start = line.includes('#') ? outsideQuotes(line).indexOf('#') : -1;
  return start < 0 || SPREADSHEET_ERROR.test(line.slice(start)) ? line : line.slice(0, start);
}

/** Whether a quoted cell goes on in the next line. */
export function endsInQuotes(line: string): boolean {
  return (
    line.includes('"') &&
    /(^|[,;\t])"[^"]*$/.test(outsideQuotes(withoutComment(line)).replaceAll('""', '_'))
  );
}

/** The line with its quoted cells blotted out. */
function outsideQuotes(line: string): string {
  return line.includes('"') ? line.replace(QUOTED_CELLS, (cell) => '_'.repeat(cell.length)) : line;
}
