import { InputError } from '../../model/errors.js';
import { quoted } from '../printable.js';
import { type Cell, cellsOf, type Separator, separatorOf } from './cells.js';

/** Not a literal: Node would look up its letters at every start. */
const NAME = String.raw`^[\p{L}_\ufffd]`;
/** A first row of these is no header: to skip it would shift every answer. */
const MISSING_VALUE = /^(NA|N\/A|NaN|null|None|Inf)$/i;

export interface Header {
  readonly separator: Separator;
  /** The number of its cells, and the places of the two positions among them. */
  readonly width: number;
  readonly places: readonly number[];
  /** Whether it names the two positions and nothing else. */
  readonly isPlain: boolean;
  readonly isQuoted: boolean;
}

/** The header that a row is, if it is one. */
export function headerIn(row: string): Header | undefined {
  const separator = separatorOf(row);
  const cells = cellsOf(row, separator);
  const named = cells.flatMap(({ text }, place) => (text === '' ? [] : [place]));
  const areNames = named.every(
    (at) => new RegExp(NAME, 'u').test(cells[at].text) && !MISSING_VALUE.test(cells[at].text),
  );
  const places = areNames && named.length === 2 ? named : placesOfIAndJ(cells);
  if (places) {
    // A data frame numbers its rows in a first column that has no name.
    const isPlain = named.length === 2 && named[0] === 0;
    const isQuoted = named.every((at) => cells[at].isQuoted);
    return { separator, width: cells.length, places, isPlain, isQuoted };
  }
  if (!areNames || named.length < 2) return undefined;
  throw new InputError(
    `a header of ${named.length} columns must name one i and one j, but is ${quoted(row.trim())}`,
  );
}

/** The header that a comment may be: `#,i,j` names a column `#`, and `# name i j` does not. */
export function headerInComment(line: string): Header | undefined {
  const row = line.trim().replace(/^# +(?![,;\t])/, '');
  const header = placesOfIAndJ(cellsOf(row, separatorOf(row))) && headerIn(row);
  return header?.isPlain ? undefined : header;
}

function placesOfIAndJ(cells: readonly Cell[]): number[] | undefined {
  const places = [/^#?i$/i, /^j$/i].map((name) =>
    cells.flatMap(({ text }, place) => (name.test(text) ? [place] : [])),
  );
  return places.every(({ length }) => length === 1) ? places.flat() : undefined;
}
