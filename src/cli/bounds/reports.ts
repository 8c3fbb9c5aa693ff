import type { Command } from 'commander';
import type { BoundsResult } from '../../experiments/result.js';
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

/** Plot is slow to load, so only a picture pays for it. */
const writers: Record<ReportName, (target: string, result: BoundsResult) => Promise<void>> = {
  json: (target, result) => writeOutput(target, asJson(result)),
  csv: (target, result) => writeOutput(target, boundsCsv(result)),
  html: async (target, result) =>
    writeOutput(target, (await import('../../report/bounds/page.js')).boundsPage(result)),
  async svg(target, result) {
    const svg = (await import('../../report/bounds/charts.js')).boundsSvg(result);
    return svg
      ? writeOutput(target, svg)
      : note('lce: no plot was written, as no count is above 0');
  },
};

export function addReportOptions(command: Command): Command {
  return command
    .addOption(jsonOption())
    .addOption(outputOption('--csv <file>', 'write every measurement as CSV'))
    .addOption(outputOption('--html <file>', 'write a page of plots'))
    .addOption(outputOption('--svg <file>', 'write the plot of the first bound alone'));
}

/** Writes the reports, and prints `table` unless one of them takes its place. */
export async function publish(
  result: BoundsResult,
  table: string,
  flags: ReportFlags,
): Promise<void> {
  const reports = reportsIn(flags);
  const printed = reports.find((name) => isStandardOutput(flags[name]!));
  try {
    for (const name of reports) if (name !== printed) await writers[name](flags[name]!, result);
  } finally {
    // A file that cannot be written must not cost the measurements.
    await (printed ? writers[printed]('-', result) : print(table));
  }
}

function reportsIn(flags: ReportFlags): ReportName[] {
  return (Object.keys(writers) as ReportName[]).filter((name) => flags[name]);
}
