import { InputError } from '../../model/errors.js';
import { combineResults } from '../runner/combine.js';
import type { VerifyResult } from '../result.js';
import { entryOf } from './judge-known.js';
import { knownFailuresOf, type Report } from './report.js';
import { conforming, readStored } from './stored-files.js';

interface ShardReport {
  readonly path: string;
  readonly report: Report;
}

export async function readShardReport(path: string): Promise<ShardReport> {
  return { path, report: await readStored(path, 'a report', conforming<Report>) };
}

/** What the shards of one run have in common. One that could not start has no greeting. */
const mustAgree: Record<string, (report: Report) => unknown> = {
  'number of shards': ({ shard }) => shard?.count ?? 1,
  'version of lce': ({ run }) => run.verifier,
  seed: ({ seed }) => seed,
  profile: ({ profile }) => profile,
  command: ({ run }) => run.command.map(withoutFolders),
  name: ({ implementation: { name, words } }) =>
    words.length > 0 ? withoutFolders(name) : undefined,
  greeting: ({ implementation: { words } }) => (words.length > 0 ? words : undefined),
  files: ({ run }) => run.files,
  '--from': ({ run }) => run.from ?? null,
  '--only': ({ run }) => run.only.toSorted(),
  '--declare': ({ run }) => run.declare ?? null,
  '--max-text': ({ run }) => run.maxText ?? null,
  '--time': ({ run }) => run.time ?? null,
  '--case': ({ run }) => run.case ?? null,
  '--replay': ({ run }) => run.replay ?? null,
  'known failures': ({ known }) => known.map(entryOf),
  baseline: ({ baseline }) => baseline?.expected ?? null,
};

/** Machines check a project out in different places. */
function withoutFolders(words: string): string {
  return words.replace(/(?<=^| )\/\S*\//g, '');
}

/** The reports in the order of their shards, if they are all the shards of one run. */
export function checkShards(shards: readonly ShardReport[]): Report[] {
  for (const [what, valueOf] of Object.entries(mustAgree)) {
    const values = shards
      .map(({ path, report }) => ({ path, value: JSON.stringify(valueOf(report)) }))
      .filter(({ value }) => value !== undefined);
    const odd = values.find(({ value }) => value !== values[0].value);
    if (!odd) continue;
    const isShort = odd.value.length + values[0].value.length < 200;
    const detail = isShort ? ` (${values[0].value} and ${odd.value})` : '';
    throw new InputError(
      `${values[0].path} and ${odd.path} are not shards of one run: they differ in ${what}${detail}`,
    );
  }

  const count = shards[0].report.shard?.count ?? 1;
  const byIndex = new Map<number, ShardReport>();
  for (const shard of shards) {
    const index = shard.report.shard?.index ?? 1;
    const twin = byIndex.get(index);
    if (twin) {
      throw new InputError(`${twin.path} and ${shard.path} are both shard ${index}/${count}`);
    }
    byIndex.set(index, shard);
  }
  const missing = [];
  for (let index = 1; index <= count && missing.length <= 10; index++) {
    if (!byIndex.has(index)) missing.push(missing.length < 10 ? `${index}/${count}` : '...');
  }
  if (missing.length === 1) throw new InputError(`shard ${missing[0]} is missing`);
  if (missing.length > 1) throw new InputError(`shards ${missing.join(', ')} are missing`);
  return Array.from({ length: count }, (_, at) => byIndex.get(at + 1)!.report);
}

/** The result that one unsharded run would have had, with its known failures among the others. */
export function joinShards(reports: readonly Report[]): VerifyResult {
  const results = reports.map((report) => ({
    ...report,
    failures: [...report.failures, ...knownFailuresOf(report)].map(
      // The file lies on the machine that ran the shard.
      (failure) => ({ ...failure, savedAs: undefined }),
    ),
  }));
  return { ...combineResults(results), shard: undefined };
}
