import { InputError } from '../../model/errors.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { MAX_DIGITS, pastLimit } from '../limits.js';
import { quoted } from '../printable.js';

/** Not a comment: to skip its row would shift every later answer. */
const SPREADSHEET_ERROR =
  /^\s*"?#(?:N\/A\b|NAME\?|(?:VALUE|REF|NUM|NULL|SPILL|CALC|ERROR|DIV\/0)!)/;
const COMMENT = /#.*/s;
const NAME = /^[\p{L}_\ufffd]/u;

/** Where a header says that the positions stand among more columns. */
interface Columns {
  readonly separator: string;
  readonly places: readonly number[];
}

/** The lines of a list of pairs, as editors, spreadsheets and data frames write them. */
export class PairRows {
  mayBeHeader = true;
  columns?: Columns;

  /** The pair on a line, or nothing for a blank line, a comment or the header. */
  read(line: string): Integer[] | undefined {
    const row = SPREADSHEET_ERROR.test(line) ? line : line.replace(COMMENT, '');
    const separator = this.columns?.separator ?? separatorOf(row);
    const cells = cellsOf(row, separator);
    const filled = cells.filter((cell) => cell !== '');
    if (filled.length === 0 || (this.mayBeHeader && /^sep=.\s*$/.test(row))) return undefined;
    if (this.mayBeHeader && filled.length > 1 && filled.every((cell) => NAME.test(cell))) {
      this.mayBeHeader = false;
      const places = placesIn(cells, separator);
      this.columns = places && { separator, places };
      return undefined;
    }
    const fields = this.columns?.places.map((place) => cells[place] ?? '') ?? filled;
    if (fields.length === 2) return fields.map(positionOf);
    throw new InputError(
      `expected two positions, but found ${fields.length} in ${quoted(row.trim())}`,
    );
  }
}

/** The strongest separator on a line is the only one, so that "1,5;2" is no pair of 1 and 5. */
function separatorOf(row: string): string {
  const unquoted = row.replace(/"[^"]*"/g, '""').trim();
  return [...';,\t'].find((separator) => unquoted.includes(separator)) ?? ' ';
}

function cellsOf(row: string, separator: string): string[] {
  const cells = [''];
  // Splitting on the quotes leaves what they enclose at the odd places.
  for (const [index, piece] of row.split('"').entries()) {
    const [first, ...rest] =
      index % 2 ? [`"${piece}"`] : piece.split(separator === ' ' ? /\s/ : separator);
    cells[cells.length - 1] += first;
    for (const cell of rest) cells.push(cell);
  }
  const trimmed = cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim(),
  );
  return separator === ' ' ? trimmed.filter((cell) => cell !== '') : trimmed;
}

function placesIn(header: readonly string[], separator: string): number[] | undefined {
  const named = header.flatMap((name, place) => (name === '' ? [] : [place]));
  // A data frame numbers its rows in a first column that has no name. A tab may only indent.
  if (named.length === 2) return named[0] > 0 && separator !== '\t' ? named : undefined;
  const places = ['i', 'j'].map((wanted) =>
    named.filter((at) => header[at].toLowerCase() === wanted),
  );
  if (places.every(({ length }) => length === 1)) return places.flat();
  throw new InputError(
    `a header of ${named.length} columns must name one i and one j, but is ${quoted(header.join(separator))}`,
  );
}

function positionOf(field: string): Integer {
  const digits = digitsOf(field);
  if (digits === undefined) {
    throw new InputError(
      `a position must be a whole number of 0 or more with all its digits, but is ${quoted(field)}`,
    );
  }
  if (digits.length > MAX_DIGITS) throw pastLimit(MAX_DIGITS, 'digits');
  return narrowed(BigInt(digits));
}

/**
 * Floating-point columns hold "12.0", "1e+05" (R) and "1.2000e+01" (NumPy). But "12.000" may mean
 * twelve thousand, and a spreadsheet's "1.23457E+11" has lost digits.
 */
function digitsOf(field: string): string | undefined {
  const plain = /^\+?(\d+)(?:\.0)?$/.exec(field);
  if (plain) return plain[1];
  const [, lead, fraction = '', letter, power] =
    /^(\d)(?:\.(\d+))?(e)\+?(\d\d?)$/i.exec(field) ?? [];
  const shift = Number(power);
  const isExact = fraction.length >= shift || (fraction === '' && letter === 'e');
  if (!isExact || /[1-9]/.test(fraction.slice(shift))) return undefined;
  const digits = lead + fraction.slice(0, shift).padEnd(shift, '0');
  return Number.isSafeInteger(Number(digits)) ? digits : undefined;
}
