import { boundNames } from '../../bounds/theorems.js';
import { compareSweeps, type NamedSweep } from '../../experiments/compare.js';
import { chosen } from '../../experiments/options.js';
import { checkedSweep } from '../../experiments/saved-sweep.js';
import { comparisonTable } from '../../report/bounds/comparison.js';
import { readStored } from '../../verify/index.js';
import { protectInput } from '../files-in-use.js';
import { useColour } from '../output.js';
import { comparisonReports, publish, type ReportFlags } from './reports.js';

interface Flags extends ReportFlags {
  bounds?: readonly string[];
  families?: readonly string[];
}

export async function compareFiles(files: readonly string[], flags: Flags): Promise<void> {
  const bounds = chosen<string>('bound', flags.bounds ?? boundNames, boundNames);
  const sweeps: NamedSweep[] = [];
  for (const name of files) {
    protectInput(name);
    const saved = await readStored(name, 'a sweep', checkedSweep);
    // As in a sweep, the families do not choose among a user's own files.
    const rows = saved.rows.filter(
      ({ bound, family, seed }) =>
        bounds.includes(bound) &&
        (seed === undefined || (flags.families?.includes(family) ?? true)),
    );
    sweeps.push({ name, result: { ...saved, rows } });
  }
  const comparison = compareSweeps(sweeps);
  await publish(comparisonReports(comparison), comparisonTable(comparison, useColour()), flags);
}
