// A comparison of sweeps as a table, for the terminal and the page, and as CSV.
import type { ComparedBound, Comparison } from '../../experiments/compare.js';
import { alignedLines, paragraphs, type TextColumn } from '../layout.js';
import { painter } from '../paint.js';
import { counted, grouped, plainLine } from '../words.js';
import { csv } from './csv.js';
import { algorithmName, figure } from './words.js';

export const COMPARISON_KEY =
  "Each figure is a count divided by the paper's expression: the mean over the shared inputs, " +
  "and the highest. × is the mean over the first sweep's.";

export function comparisonHeadline({ sweeps, bounds }: Comparison): string {
  const inputs = bounds.flatMap((bound) => bound.inputs);
  const texts = new Set(inputs.map(({ family, seed, length }) => `${length} ${seed} ${family}`));
  return `${sweeps.length} sweeps compared on ${counted(texts.size, 'shared input')}`;
}

/** Sweeps are numbered in the headings, where a file's name would not fit. */
export function sweepLines({ sweeps }: Comparison): string[] {
  return sweeps.map(({ name, implementation }, at) => `(${at + 1}) ${name}: ${implementation}`);
}

export function algorithmsOf({ sweeps }: ComparedBound): string {
  return [...new Set(sweeps.map(({ algorithm }) => algorithmName(algorithm)))].join(' / ');
}

export function comparisonColumns({ sweeps }: Comparison): TextColumn<ComparedBound>[] {
  const figures = (_: unknown, at: number): TextColumn<ComparedBound>[] => [
    { heading: `mean (${at + 1})`, cell: (row) => figure(row.sweeps[at].mean) },
    { heading: `highest (${at + 1})`, cell: (row) => figure(row.sweeps[at].highest) },
    ...(at > 0
      ? [{ heading: `× (${at + 1})`, cell: (row: ComparedBound) => change(row, at) }]
      : []),
  ];
  return [
    { heading: 'bound', cell: ({ bound }) => bound },
    { heading: 'algorithm', cell: algorithmsOf },
    { heading: 'against', cell: ({ against }) => against },
    { heading: 'inputs', cell: ({ inputs }) => grouped(inputs.length), figure: true },
    ...sweeps.flatMap(figures).map((column) => ({ ...column, figure: true })),
  ];
}

export function change({ sweeps }: ComparedBound, at: number): string {
  return sweeps[0].mean > 0 ? (sweeps[at].mean / sweeps[0].mean).toFixed(2) : '-';
}

export function comparisonTable(comparison: Comparison, colour: boolean): string {
  const paint = painter(colour);
  const [headings, ...lines] = alignedLines(comparisonColumns(comparison), comparison.bounds);
  return paragraphs([
    [paint('bold', comparisonHeadline(comparison)), ...sweepLines(comparison).map(plainLine)],
    [paint('dim', headings), ...lines],
    COMPARISON_KEY.split(/(?<=\.) /).map((line) => paint('dim', line)),
  ]);
}

/** One line for each shared input and sweep. */
export function comparisonCsv({ sweeps, bounds }: Comparison): string {
  const lines = bounds.flatMap(({ bound, against, inputs, sweeps: sides }) =>
    inputs.flatMap(({ family, seed, length, measured, ratios }) =>
      sweeps.map(({ name }, at) => {
        const where = [bound, against, family, seed, length];
        return [...where, name, sides[at].algorithm, measured[at], ratios[at]];
      }),
    ),
  );
  const heading = 'bound against family seed length sweep algorithm measured ratio';
  return csv([heading.split(' '), ...lines]);
}
