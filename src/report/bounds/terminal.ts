import { type BoundsResult, isEstimate, type Summary } from '../../experiments/result.js';
import { painter } from '../paint.js';
import { counted, plainLine } from '../words.js';
import * as words from './words.js';

const MARKS = {
  holds: ['green', '✓'],
  'above-envelope': ['yellow', '!'],
  broken: ['red', '✗'],
} as const;
const TONES = { pass: 'green', warn: 'yellow', fail: 'red' } as const;

const COLUMNS: readonly [heading: string, cell: (summary: Summary) => string, isFigure?: true][] = [
  ['bound', ({ bound }) => bound],
  ['algorithm', ({ algorithm }) => words.algorithmName(algorithm)],
  ['against', ({ against }) => against],
  ['fitted', ({ fitted }) => words.figure(fitted), true],
  ['trend', ({ trend }) => words.trendFigure(trend), true],
  ['highest', ({ highest }) => words.figure(highest), true],
  ['envelope', ({ envelope }) => words.figure(envelope), true],
  ['proved', ({ proved }) => words.figure(proved), true],
  [
    'worst on',
    (summary) => plainLine(words.worstOf(summary)) + (isEstimate(summary.worst) ? ' *' : ''),
  ],
];

/** One line a bound. The verdict comes last, where a long log leaves it in view. */
export function boundsTable(result: BoundsResult, colour: boolean): string {
  const paint = painter(colour);
  const { implementation, bounds, inputs, seeds, untested } = result;
  const hasEnvelopes = words.hasEnvelopes(result);
  const columns = COLUMNS.filter(([heading]) => hasEnvelopes || heading !== 'envelope').map(
    ([heading, cell, isFigure]) => {
      const cells = [heading, ...bounds.map(cell)];
      const width = Math.max(...cells.map(({ length }) => length));
      return cells.map((text) => (isFigure ? text.padStart(width) : text.padEnd(width)));
    },
  );
  const line = (at: number): string =>
    columns
      .map((cells) => cells[at])
      .join('  ')
      .trimEnd();
  const table = bounds.map(({ verdict }, at) => {
    const [style, mark] = MARKS[verdict];
    return `${paint(style, mark)} ${line(at + 1)}`;
  });
  const key = [
    'Each figure is a count divided by its "against".',
    `trend: ${words.TREND_MEANS}.`,
    `proved: ${words.PROVED_MEANS}.`,
    ...(hasEnvelopes ? [`envelope: ${words.ENVELOPE_MEANS}.`] : []),
    ...(bounds.some(({ worst }) => isEstimate(worst)) ? [`*: ${words.ESTIMATE_MEANS}.`] : []),
  ];
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [paint('bold', title), ...lines.map((each) => `  ${plainLine(each)}`)] : [];
  const verdict = paint('bold', paint(TONES[words.toneOf(result)], words.headlineOf(result)));
  const extent = `${counted(inputs, 'text')}, N = ${words.lengthRange(result)}, seed ${seeds.join(',')}`;

  const blocks = [
    [paint('bold', `The paper's bounds, measured on ${plainLine(implementation)}`)],
    ...(table.length > 0
      ? [[paint('dim', `  ${line(0)}`), ...table], key.map((each) => paint('dim', each))]
      : []),
    section('Not measured', untested),
    section('Past a line, or failed', words.problemsOf(result)),
    [`${verdict} ${paint('dim', `(${extent})`)}`],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

export function searchLines(tries: number, saved: readonly string[]): string {
  const paths = saved.map((path) => `  ${plainLine(path)}\n`).join('');
  return `\nThe search tried ${counted(tries, 'input')}, and saved ${saved.length}:\n${paths}`;
}
