import type { ExplainedQuery, Explanation } from '../../experiments/explanation.js';
import { paragraphs } from '../layout.js';
import { type Paint, painter } from '../paint.js';
import { ALGORITHM_NAMES, counted, plainLine } from '../words.js';
import { drawPanel } from './terminal-panel.js';
import {
  ACTION_SIGNS,
  answerOf,
  blockLabel,
  caveatOf,
  levelWords,
  panelTitle,
  POPPED_SIGN,
  stepWords,
} from './words.js';

export interface TerminalOptions {
  readonly name: string;
  readonly colour: boolean;
  /** A wider panel is drawn in pieces. */
  readonly width: number;
}

const LEGEND =
  `i and j mark the two walks: ${ACTION_SIGNS.open} opened, ${ACTION_SIGNS.match} matched, ` +
  `${ACTION_SIGNS.mismatch} differs. ${POPPED_SIGN} is the popped sequence.`;

export function explanationText(explanation: Explanation, options: TerminalOptions): string {
  const { length, rules, levelCount, algorithm, panels, query } = explanation;
  const paint = painter(options.colour);
  const figures = [counted(length, 'symbol'), counted(rules, 'rule'), counted(levelCount, 'level')];
  const title = `${plainLine(options.name)}: ${figures.join(', ')} by ${ALGORITHM_NAMES[algorithm]}`;
  const levels = levelWords(explanation).flatMap(({ step, kind, sets, rules: fresh }) => [
    `${step.padEnd(11)}${kind}  ${sets || fresh || 'no change'}`,
    ...(sets && fresh ? [' '.repeat(18) + fresh] : []),
  ]);
  const blocks = [
    [paint('bold', title), caveatOf(explanation) ?? []].flat(),
    levels,
    ...panels.flatMap((panel) => {
      const [first, ...rest] = drawPanel(panel, query, options.width, paint);
      return [explanation.levels ? first : [paint('bold', panelTitle(panel)), ...first], ...rest];
    }),
    ...(query ? queryBlocks(query, paint) : []),
  ];
  return paragraphs(blocks.map((lines) => lines.map((line) => line.trimEnd())));
}

function queryBlocks(query: ExplainedQuery, paint: Paint): string[][] {
  const heading = { step: 'step', i: `from i = ${query.i}`, j: `from j = ${query.j}` };
  const rows = [heading, ...stepWords(query)];
  const width = Math.max(...rows.map((row) => row.i.length));
  return [
    [paint('dim', LEGEND)],
    rows.map(({ step, i, j }) => `${step.padStart(4)}  ${i.padEnd(width)}  ${j}`),
    [
      `Popped sequence: ${query.popped.map(blockLabel).join(' ') || 'empty'}`,
      `${paint('bold', answerOf(query))}, in ${counted(query.steps, 'step')}`,
    ],
  ];
}
