import { type BoundsResult, isEstimate, type Summary } from '../../experiments/result.js';
import { alignedLines, paragraphs, type TextColumn } from '../layout.js';
import { painter } from '../paint.js';
import { counted, plainLine } from '../words.js';
import { figureColumns } from './columns.js';
import * as words from './words.js';

const MARKS = {
  holds: ['green', '✓'],
  'above-envelope': ['yellow', '!'],
  broken: ['red', '✗'],
} as const;
const NOT_EXERCISED = ['yellow', '-'] as const;
const TONES = { pass: 'green', warn: 'yellow', fail: 'red' } as const;

/** One line a bound. The verdict comes last, where a long log leaves it in view. */
export function boundsTable(result: BoundsResult, colour: boolean): string {
  const paint = painter(colour);
  const { bounds, inputs, seeds, untested } = result;
  const hasEnvelopes = words.hasEnvelopes(result);
  const [headings, ...lines] = alignedLines(columnsOf(result), bounds);
  const table = bounds.map(({ verdict, notExercised }, at) => {
    const [style, mark] = notExercised ? NOT_EXERCISED : MARKS[verdict];
    return `${paint(style, mark)} ${lines[at]}`;
  });
  const key = [
    'Each figure is a count divided by its "against".',
    `trend: ${words.TREND_MEANS}.`,
    `proved: ${words.PROVED_MEANS}.`,
    ...(hasEnvelopes ? [`regression: ${words.ENVELOPE_MEANS}.`] : []),
    `exercised: ${words.EXERCISED_MEANS}.`,
    ...(words.hasTrends(result) ? [`tightest family: ${words.TIGHTEST_MEANS}.`] : []),
    ...(!words.hasTrends(result) && bounds.some(({ worst }) => isEstimate(worst))
      ? [`*: ${words.ESTIMATE_MEANS}.`]
      : []),
  ];
  const section = (title: string, items: readonly string[]): string[] =>
    items.length > 0 ? [paint('bold', title), ...items.map((each) => `  ${plainLine(each)}`)] : [];
  const verdict = paint('bold', paint(TONES[words.toneOf(result)], words.headlineOf(result)));
  const extent = `${counted(inputs, 'text')}, N = ${words.lengthRange(result)}, seed ${seeds.join(',')}`;

  return paragraphs([
    [paint('bold', plainLine(words.titleOf(result)))],
    ...(table.length > 0
      ? [[paint('dim', `  ${headings}`), ...table], key.map((each) => paint('dim', each))]
      : []),
    section('Against δ', [words.deltaFinding(result) ?? []].flat()),
    section(words.UNTESTED_TITLE, untested),
    section(words.PROBLEMS_TITLE, words.problemsOf(result)),
    [`${verdict} ${paint('dim', `(${extent})`)}`],
  ]);
}

function columnsOf(result: BoundsResult): TextColumn<Summary>[] {
  const worstOf = (summary: Summary): string =>
    plainLine(words.worstOf(summary)) + (isEstimate(summary.worst) ? ' *' : '');
  return [
    { heading: 'bound', cell: ({ bound }) => bound },
    { heading: 'algorithm', cell: ({ algorithm }) => words.algorithmName(algorithm) },
    { heading: 'against', cell: ({ against }) => against },
    ...figureColumns(result),
    // Few lengths cannot show what is tight.
    words.hasTrends(result)
      ? { heading: 'tightest family', cell: (summary) => plainLine(words.tightestOf(summary)) }
      : { heading: 'worst on', cell: worstOf },
  ];
}

export function searchLines(tries: number, saved: readonly string[]): string {
  const paths = saved.map((path) => `  ${plainLine(path)}\n`).join('');
  return `\nThe search tried ${counted(tries, 'input')}, and saved ${saved.length}:\n${paths}`;
}
