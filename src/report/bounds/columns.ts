// The figures of the overview, which the terminal and the page both show.
import type { BoundsResult, Fit, Summary } from '../../experiments/result.js';
import type { TextColumn } from '../layout.js';
import { figure, hasEnvelopes, rowsOf, trendFigure } from './words.js';

export const fitColumns: readonly TextColumn<Fit>[] = [
  { heading: 'fitted', cell: ({ fitted }) => figure(fitted), figure: true },
  { heading: 'trend', cell: ({ trend }) => trendFigure(trend), figure: true },
  { heading: 'highest', cell: ({ highest }) => figure(highest), figure: true },
];

const envelopeColumn: TextColumn<Summary> = {
  heading: 'regression',
  cell: ({ envelope }) => figure(envelope),
  figure: true,
};

export function figureColumns(result: BoundsResult): TextColumn<Summary>[] {
  return [
    ...fitColumns,
    ...(hasEnvelopes(result) ? [envelopeColumn] : []),
    { heading: 'proved', cell: ({ proved }) => figure(proved), figure: true },
    { heading: 'exercised', cell: (summary) => exercised(result, summary), figure: true },
  ];
}

function exercised(result: BoundsResult, summary: Summary): string {
  const rows = rowsOf(result, summary);
  return `${rows.filter(({ notExercised }) => !notExercised).length}/${rows.length}`;
}
