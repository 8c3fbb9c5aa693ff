import { InputError } from '../../model/errors.js';
import { quoted } from '../printable.js';
import { type Cell, cellsOf, separatorOf, withoutComment } from './cells.js';
import { type Header, headerIn, headerInComment } from './header.js';
import { notAPosition } from './position.js';

/** The rows of a list of pairs. One that could be read in two ways is refused. */
export class PairRows<Position> {
  private header?: Header;
  /** A header that the first row has yet to bear out: a comment, or two names after a tab. */
  private possibleHeader?: Header;
  private mayBeHeader = true;
  /** R writes the rows' names in a first column, for which its header has no cell. */
  private hasRowNames = false;
  private hasRows = false;

  constructor(private readonly positionIn: (cell: string) => Position | undefined) {}

  /** Whether a line of two bare numbers is a pair. If so, it counts as read. */
  takesPlainPair(): boolean {
    if (this.hasRowNames || this.header?.isPlain === false) return false;
    this.mayBeHeader = false;
    this.possibleHeader = undefined;
    return (this.hasRows = true);
  }

  /** The pair on a line, or nothing for a blank line, a comment or the header. */
  read(line: string): Position[] | undefined {
    // A byte-order mark shows where two files were joined.
    if (line.startsWith('\ufeff')) {
      this.mayBeHeader = true;
      this.hasRows = this.hasRowNames = false;
      return this.read(line.slice(1));
    }
    const row = withoutComment(line);
    const pair = row === line ? undefined : this.pairAroundHash(line);
    if (pair) return this.accept(pair);
    if (/^[\s,;"]*$/.test(row) || (this.mayBeHeader && /^sep=.\s*$/.test(row))) {
      if (this.mayBeHeader && row !== line) {
        this.possibleHeader = headerInComment(line) ?? this.possibleHeader;
      }
      return undefined;
    }
    if (this.mayBeHeader && this.readHeader(line, row)) return undefined;
    const { possibleHeader } = this;
    if (possibleHeader && cellsOf(row, possibleHeader.separator).length === possibleHeader.width) {
      this.header = possibleHeader;
    }
    return this.accept(this.fieldsOf(row).map((field) => this.position(field)));
  }

  private readHeader(line: string, row: string): boolean {
    const cells = cellsOf(row, separatorOf(row));
    if (cells.some(({ text }) => this.positionIn(text) !== undefined)) return false;
    // In `name,#,i,j` the sign starts no comment.
    const header = (/[,;\t]#\S*[,;\t]/.test(line) && headerInComment(line)) || headerIn(row);
    if (!header) return false;
    this.mayBeHeader = false;
    const mayOnlyIndent = /^\t+[^\t]+\t+[^\t]+$/.test(row.trimEnd());
    [this.header, this.possibleHeader] = mayOnlyIndent ? [undefined, header] : [header, undefined];
    return true;
  }

  /** In a table with more columns, a `#` in one of the others is text if the line is a whole row. */
  private pairAroundHash(line: string): Position[] | undefined {
    const header = this.header ?? this.possibleHeader;
    if (!header || header.isPlain) return undefined;
    const cells = cellsOf(line.replace(/(?<=\S) +# [^"]*$/, ''), header.separator);
    if (cells.length !== header.width) return undefined;
    const fields = header.places.map((place) => cells[place].text);
    const isPosition = fields.map((field) => this.positionIn(field) !== undefined);
    // With one position it is a row all the same, whose fault must be told.
    const isFirstCell = /^\s*#/.test(line);
    const isRow =
      isFirstCell && !header.places.includes(0) && !/^\s*# /.test(line)
        ? isPosition.includes(true)
        : !isPosition.includes(false);
    if (!isRow) return undefined;
    if (/^\s*# /.test(line)) {
      throw new InputError(
        `${quoted(line.trim())} may be a row or a comment; quote its first cell, or remove it`,
      );
    }
    this.header = header;
    return fields.map((field) => this.position(field));
  }

  private fieldsOf(row: string): string[] {
    const { header } = this;
    const isTable = header !== undefined && !header.isPlain;
    const cells = cellsOf(row, isTable ? header.separator : separatorOf(row));
    if (header && !this.hasRows) this.hasRowNames = startsWithRowName(cells, header);
    if (header && (isTable || this.hasRowNames)) {
      const own = this.hasRowNames ? cells.slice(1) : cells;
      if (this.fits(own, header)) return header.places.map((place) => own[place]?.text ?? '');
      throw new InputError(
        `the header has ${header.width} columns, but this row has ${own.length}: ${quoted(row.trim())}`,
      );
    }
    const fields = cells.map(({ text }) => text).filter((text) => text !== '');
    if (fields.length === 2) return fields;
    throw new InputError(
      `expected two positions, but found ${fields.length} in ${quoted(row.trim())}`,
    );
  }

  /** Whether the positions must stand where the header has them, though cells may lack or be over. */
  private fits(cells: readonly Cell[], { width, places, separator }: Header): boolean {
    const count = cells.findLastIndex(({ text }) => text !== '') + 1;
    if (count <= width && (separator !== ' ' || cells.length === width)) return true;
    const comeFirst = places.every((place) => place < 2);
    return comeFirst && (count < width || this.positionIn(cells[2].text) === undefined);
  }

  private position(field: string): Position {
    const position = this.positionIn(field);
    if (position === undefined) throw notAPosition(field);
    return position;
  }

  private accept(pair: Position[]): Position[] {
    this.mayBeHeader = false;
    this.possibleHeader = undefined;
    this.hasRows = true;
    return pair;
  }
}

/** R quotes its header and its rows' names, and never a number. */
function startsWithRowName(cells: readonly Cell[], { width, places, isQuoted }: Header): boolean {
  if (!isQuoted || cells.length !== width + 1 || !cells[0].isQuoted) return false;
  return places.every((place) => !cells[place + 1].isQuoted && cells[place + 1].text !== '');
}
