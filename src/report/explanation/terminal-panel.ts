import type { Cell, ExplainedQuery, Panel } from '../../experiments/explanation.js';
import type { Paint, Style } from '../paint.js';
import { marksOf, matchSides, placeOf, POPPED_SIGN, symbolLabel } from './words.js';

const MARGIN = 6;
const RULER_STEP = 5n;
const SIDE_STYLES = { i: 'cyan', j: 'magenta' } as const;

/** Columns `from` up to `to` of one line, and what is written at their left edge. */
interface Box {
  readonly from: number;
  readonly to: number;
  readonly parts: readonly (readonly [text: string, style?: Style])[];
}

/** The levels over a stretch of text, T_0 first, in as many pieces as the width needs. */
export function drawPanel(
  panel: Panel,
  query: ExplainedQuery | undefined,
  width: number,
  paint: Paint,
): string[][] {
  const lines: [label: string, boxes: Box[]][] = [
    ['text', panel.symbols.map((symbol, at) => symbolBox(symbol, at, panel, query))],
    ...panel.rows.map(({ level, cells }): [string, Box[]] => [
      `T${level}`,
      cells.map((cell) => cellBox(cell, panel)),
    ]),
  ];
  // Lower levels come first, so a column grows only where a label still does not fit.
  const widths = panel.symbols.map(() => 0);
  const span = (from: number, to: number): number =>
    widths.slice(from, to).reduce((sum, columns) => sum + columns, 0);
  const allBoxes = lines.flatMap(([, boxes]) => boxes);
  for (const box of allBoxes) {
    widths[box.to - 1] += Math.max(0, sizeOf(box) - span(box.from, box.to));
  }

  // The label of a wide box stands over the columns after its first, even those of the next piece.
  const reaches = [...widths];
  for (const box of allBoxes) reaches[box.from] = Math.max(reaches[box.from], sizeOf(box));

  const pieces: string[][] = [];
  for (let from = 0, to = 1; from < widths.length; from = to++) {
    while (to < widths.length && MARGIN + span(from, to) + reaches[to] <= width) to++;
    const draw = (boxes: readonly Box[]): string => {
      const shown = boxes.filter((box) => box.from < to && box.to > from);
      return shown
        .map((box) => {
          const parts = box.from < from ? box.parts.with(0, ['…', 'dim']) : box.parts;
          const room = span(Math.max(box.from, from), Math.min(box.to, to));
          // The last box may overhang. One cut off on the left keeps its label if there is room.
          const fitting = box.to <= to && room < sizeOf(box) ? parts.slice(0, 1) : parts;
          const text = fitting.map(([part, style]) => (style ? paint(style, part) : part)).join('');
          return text + ' '.repeat(Math.max(0, room - sizeOf({ parts: fitting })));
        })
        .join('');
    };
    let ruler = '';
    for (let at = from; at < to; at++) {
      const position = panel.start + BigInt(at);
      const isDue = at === from || position % RULER_STEP === 0n;
      if (isDue && ruler.length <= span(from, at)) {
        ruler = `${ruler.padEnd(span(from, at))} ${position}`;
      }
    }
    pieces.push([
      paint('dim', 'at'.padEnd(MARGIN) + ruler),
      ...lines.map(([label, boxes]) => label.padEnd(MARGIN) + draw(boxes)),
    ]);
  }
  return pieces;
}

function symbolBox(symbol: number, at: number, panel: Panel, query?: ExplainedQuery): Box {
  const side = matchSides(panel.start + BigInt(at), query).at(0);
  return { from: at, to: at + 1, parts: [[' '], [symbolLabel(symbol), side && SIDE_STYLES[side]]] };
}

function cellBox(cell: Cell, panel: Panel): Box {
  const { from, to, begins } = placeOf(cell, panel);
  const parts: Box['parts'] = [
    [begins ? '│' : '…', 'dim'],
    [String(cell.letter), cell.fresh ? 'bold' : 'dim'],
    ...(cell.popped ? [[POPPED_SIGN, 'yellow'] as const] : []),
    ...marksOf(cell).map(({ side, text }) => [text, SIDE_STYLES[side]] as const),
  ];
  return { from, to, parts };
}

function sizeOf({ parts }: Pick<Box, 'parts'>): number {
  return parts.reduce((size, [text]) => size + text.length, 0);
}
