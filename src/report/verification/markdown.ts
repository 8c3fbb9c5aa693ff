import type { Report } from '../../verify/index.js';
import { grouped, plainLine } from '../words.js';
import { type Problem, problemsOf, rowLines } from './problems.js';
import { checkRows, headlineOf, sectionsOf, settingsOf, VERDICT_WORDS } from './summary.js';

const MARKS = { pass: '✅', fail: '❌', known: '⚠️', inconclusive: '⚠️' };

/** For a job summary or a comment. Whatever may hold a user's text stands in code, never in prose. */
export function markdownReport(report: Report): string {
  const { verdict, implementation } = report;
  const blocks = [
    `## ${MARKS[verdict]} ${VERDICT_WORDS[verdict]}: ${headlineOf(report)}`,
    `Verified ${codeSpan(implementation.name)} with ${codeSpan(settingsOf(report))}.`,
    ...problemsOf(report).flatMap(problemBlocks),
    ...checkTable(report),
    ...sectionsOf(report).flatMap(({ title, lines }) => [
      `### ${title}`,
      codeBlock(lines.map(plainLine)),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function problemBlocks({ id, message, rows }: Problem): string[] {
  const details = rows.length > 0 ? ['', ...rowLines(rows)] : [];
  return [`### ${codeSpan(id)}`, codeBlock([plainLine(message), ...details])];
}

function checkTable(report: Report): string[] {
  const cell = (text: string): string => plainLine(text).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
  const rows = checkRows(report).map(({ status, name, cases, comparisons, summary }) =>
    [MARKS[status], cell(name), grouped(cases), grouped(comparisons), cell(summary)].join(' | '),
  );
  if (rows.length === 0) return [];
  const lines = [
    ' | Check | Cases | Compared | What must hold',
    '--- | --- | --: | --: | ---',
    ...rows,
  ];
  return ['### Checks', lines.map((line) => `| ${line} |`).join('\n')];
}

function codeSpan(text: string): string {
  const ticks = ticksAround(text, 1);
  const space = ticks.length > 1 ? ' ' : '';
  return ticks + space + plainLine(text) + space + ticks;
}

function codeBlock(lines: readonly string[]): string {
  const text = lines.join('\n');
  const fence = ticksAround(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

/** More backticks than any run of them in the text, so that the text cannot close its code. */
function ticksAround(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}
