import type { Command } from 'commander';
import { checkShards, entryOf, joinShards, readShardReport } from '../../verify/index.js';
import { protectInput } from '../files-in-use.js';
import { conclude } from '../gate/conclude.js';
import { addMemoryOptions, checkBaselineUpdate, type MemoryFlags, recall } from '../gate/memory.js';
import { addReportOptions, prepareReports, publish, type ReportFlags } from '../gate/reports.js';

export const examples = [
  'lce verify --shard 1/2 --json shard-1.json',
  'lce verify --shard 2/2 --json shard-2.json',
  'lce merge shard-1.json shard-2.json --junit junit.xml',
];

export function define(command: Command): void {
  command.argument('<report...>', 'the --json reports of all shards of one run');
  addMemoryOptions(command);
  addReportOptions(command);
  command.action(async (paths: string[], flags: MemoryFlags & ReportFlags) => {
    paths.forEach(protectInput);
    const shards = [];
    for (const path of paths) shards.push(await readShardReport(path));
    const reports = checkShards(shards);
    // The first shard is the one that runs the saved cases.
    const [{ run, known, baseline }] = reports;
    checkBaselineUpdate(flags, run, false);
    const memory = await recall(flags, { known: known.map(entryOf), baseline });
    await prepareReports(flags);
    await publish(await conclude(joinShards(reports), run, memory, flags), flags);
  });
}
