import type { Command } from 'commander';
import type { Comparison } from '../../experiments/compare.js';
import type { BoundsResult } from '../../experiments/result.js';
import type * as ComparisonPage from '../../report/bounds/comparison-page.js';
import { comparisonCsv } from '../../report/bounds/comparison.js';
import { boundsCsv } from '../../report/bounds/csv.js';
import {
  asJson,
  isStandardOutput,
  jsonOption,
  note,
  outputOption,
  print,
  writeOutput,
} from '../output.js';

type ReportName = 'json' | 'csv' | 'html' | 'svg';

/** Each is a flag that takes a file. */
export type ReportFlags = Partial<Record<ReportName, string>>;

/** The text of each report. A plot of nothing is undefined. */
type Reports = Record<ReportName, () => string | Promise<string | undefined>>;

// Plot is slow to load, so only a picture pays for it.
export function sweepReports(result: BoundsResult): Reports {
  return {
    json: () => asJson(result),
    csv: () => boundsCsv(result),
    html: async () => (await import('../../report/bounds/page.js')).boundsPage(result),
    svg: async () => (await import('../../report/bounds/charts.js')).boundsSvg(result),
  };
}

export function comparisonReports(comparison: Comparison): Reports {
  const pictures = (): Promise<typeof ComparisonPage> =>
    import('../../report/bounds/comparison-page.js');
  return {
    json: () => asJson(comparison),
    csv: () => comparisonCsv(comparison),
    html: async () => (await pictures()).comparisonPage(comparison),
    svg: async () => (await pictures()).comparisonSvg(comparison),
  };
}

export function addReportOptions(command: Command): Command {
  return command
    .addOption(jsonOption())
    .addOption(outputOption('--csv <file>', 'write every measurement as CSV'))
    .addOption(outputOption('--html <file>', 'write a page of plots'))
    .addOption(outputOption('--svg <file>', 'write the plot of the first bound alone'));
}

/** Writes the reports, and prints `table` unless one of them takes its place. */
export async function publish(reports: Reports, table: string, flags: ReportFlags): Promise<void> {
  const names = (Object.keys(reports) as ReportName[]).filter((name) => flags[name]);
  const printed = names.find((name) => isStandardOutput(flags[name]!));
  const write = async (name: ReportName, target: string): Promise<void> => {
    const text = await reports[name]();
    if (text === undefined) note('lce: no plot was written, as no count is above 0');
    else await writeOutput(target, text);
  };
  try {
    for (const name of names) if (name !== printed) await write(name, flags[name]!);
  } finally {
    // A file that cannot be written must not cost the measurements.
    await (printed ? write(printed, '-') : print(table));
  }
}
