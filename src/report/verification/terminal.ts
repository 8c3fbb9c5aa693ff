import type { Report } from '../../verify/index.js';
import { alignedLines, paragraphs, type TextColumn } from '../layout.js';
import { type Paint, painter, type Style } from '../paint.js';
import { grouped, plainLine, wrapped } from '../words.js';
import { type Problem, problemsOf, LABEL_WIDTH, type Row } from './problems.js';
import {
  type CheckRow,
  checkRows,
  headlineOf,
  type Section,
  sectionsOf,
  settingsOf,
  VERDICT_WORDS,
} from './summary.js';

interface Screen {
  readonly colour: boolean;
  /** Absent where the output is not a terminal. */
  readonly columns?: number;
}

const WIDEST = 100;
const NARROWEST = 40;
/** With less room than this, the table of checks goes without its sentences. */
const LEAST_FOR_SUMMARY = 28;

const MARKS = { pass: ['✓', 'green'], fail: ['✗', 'red'], known: ['!', 'yellow'] } as const;
const TONES = { pass: 'green', fail: 'red', inconclusive: 'yellow' } as const;
const CHECK_COLUMNS: readonly TextColumn<CheckRow>[] = [
  { heading: 'check', cell: ({ name }) => plainLine(name) },
  { heading: 'cases', cell: ({ cases }) => grouped(cases), figure: true },
  { heading: 'compared', cell: ({ comparisons }) => grouped(comparisons), figure: true },
];
const ROW_STYLES: Partial<Record<string, Style>> = {
  expected: 'green',
  actual: 'red',
  log: 'dim',
  replay: 'cyan',
};

/**
 * The problems and the verdict come last, where a long log leaves them in view. With problems to
 * read, the checks and their coverage give way to one row.
 */
export function terminalReport(report: Report, { colour, columns }: Screen): string {
  const paint = painter(colour);
  const width = Math.max(NARROWEST, Math.min(columns || WIDEST, WIDEST));
  const tone = TONES[report.verdict];
  const isBrief = report.verdict === 'fail';
  const sections = isBrief ? briefSections(report) : sectionsOf(report);
  const blocks = [
    [`Verifying ${paint('bold', plainLine(report.implementation.name))}`],
    isBrief ? [] : checkTable(report, width, paint),
    sections.flatMap(({ title, lines }) =>
      paintedRow({ label: title, lines, isProse: true }, width, paint),
    ),
    ...problemsOf(report).map((problem) => problemLines(problem, tone, width, paint)),
    [
      `${paint('bold', paint(tone, VERDICT_WORDS[report.verdict]))}: ${headlineOf(report)}`,
      paint('dim', plainLine(settingsOf(report))),
    ],
  ];
  return paragraphs(blocks);
}

function briefSections(report: Report): Section[] {
  const passed = checkRows(report).flatMap(({ name, status }) => (status === 'pass' ? name : []));
  return [
    { title: 'Passed', lines: passed.length > 0 && !report.stopped ? [passed.join(', ')] : [] },
    ...sectionsOf(report).filter(({ title }) => title !== 'Covered'),
  ];
}

function checkTable(report: Report, width: number, paint: Paint): string[] {
  const rows = checkRows(report);
  if (rows.length === 0) return [];
  const [heading, ...lines] = alignedLines(CHECK_COLUMNS, rows);
  const indent = '    '.length + heading.length + '  '.length;
  const room = width - indent;
  return [
    paint('dim', `    ${heading}`),
    ...rows.flatMap(({ status, summary }, at) => {
      const [mark, style] = MARKS[status];
      const figures = `  ${paint(style, mark)} ${lines[at]}`;
      if (room < LEAST_FOR_SUMMARY) return figures;
      return wrapped(summary, room).map(
        (line, row) => (row ? ' '.repeat(indent) : `${figures}  `) + paint('dim', plainLine(line)),
      );
    }),
  ];
}

function problemLines(problem: Problem, tone: Style, width: number, paint: Paint): string[] {
  const title = `✗ ${plainLine(problem.id)}`;
  const rule = '─'.repeat(Math.max(0, width - title.length - 1));
  return [
    paint('bold', paint(tone, title)) + (rule && ` ${paint('dim', rule)}`),
    ...wrapped(problem.message, width - 2).map((line) => `  ${plainLine(line)}`),
    ...(problem.rows.length > 0 ? [''] : []),
    ...problem.rows.flatMap((row) => paintedRow(row, width, paint)),
  ];
}

/** Only prose is wrapped: an input must stay aligned, and a command must stay one line to copy. */
function paintedRow({ label, lines, isProse }: Row, width: number, paint: Paint): string[] {
  const hanging = (line: string): string[] =>
    wrapped(line, width - LABEL_WIDTH - 4).map((piece, at) => (at ? `  ${piece}` : piece));
  const style = ROW_STYLES[label];
  return (isProse ? lines.flatMap(hanging) : lines).map((line, at) => {
    const margin = at ? ' '.repeat(LABEL_WIDTH) : paint('dim', label.padEnd(LABEL_WIDTH));
    return `  ${margin}${style ? paint(style, plainLine(line)) : plainLine(line)}`;
  });
}
