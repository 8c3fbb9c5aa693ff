import type { Report } from '../../verify/index.js';
import { plainLine } from '../words.js';
import { problemsOf, rowLines } from './problems.js';

/** Workflow commands, which GitHub shows on the run and its pull request. */
export function githubAnnotations(report: Report): string[] {
  const errors = problemsOf(report).map(({ id, message, rows }) =>
    command('error', `lce verify: ${id}`, [plainLine(message), ...rowLines(rows)]),
  );
  const warnings = report.warnings.map((line) =>
    command('warning', 'lce verify', [plainLine(line)]),
  );
  return [...errors, ...warnings];
}

function command(level: string, title: string, lines: readonly string[]): string {
  const escapedTitle = plainLine(title).replace(/[%:,]/g, encodeURIComponent);
  return `::${level} title=${escapedTitle}::${lines.join('\n').replace(/[%\n]/g, encodeURIComponent)}`;
}
