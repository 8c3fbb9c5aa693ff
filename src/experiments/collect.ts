import { groupBy } from './group-by.js';
import { summarize } from './judge.js';
import type { BoundsResult, Summary } from './result.js';
import type { CaseResult, Runner } from './runner.js';

interface Circumstances {
  readonly seeds: readonly number[];
  /** A regression limit is no theorem, so it fails a run only on the inputs that it was set on. */
  readonly gates?: boolean;
  readonly untested?: Iterable<string>;
}

/** The results of single texts as that of a sweep. */
export function collect(
  runner: Runner,
  results: readonly CaseResult[],
  { seeds, gates = false, untested = [] }: Circumstances,
): BoundsResult {
  const faults = results.flatMap((result) => result.faults).sort(byLength);
  const judged = results
    .flatMap((result) => result.judged)
    .sort((one, other) => byLength(one.row, other.row));
  const rows = judged.map(({ row }) => row);
  const bounds = summarize(judged);
  const fails = rows.some(
    ({ verdict, seed }) =>
      verdict === 'broken' || (gates && verdict !== 'holds' && seed !== undefined),
  );
  return {
    version: 1,
    ok: rows.length > 0 && !fails && faults.length === 0,
    implementation: runner.name,
    seeds,
    inputs: results.filter((result) => result.judged.length > 0).length,
    bounds,
    faults,
    untested: [...runner.untested, ...untested, ...notExercised(bounds)],
    rows,
  };
}

/** The bounds that no algorithm could have broken, by cause. */
function notExercised(summaries: readonly Summary[]): string[] {
  const idle = groupBy(summaries, ({ bound }) => bound)
    .filter((alike) => alike.every((summary) => summary.notExercised))
    .map(([first]) => first);
  return groupBy(idle, (summary) => summary.notExercised!).map(
    (alike) =>
      `${alike.map(({ bound }) => bound).join(', ')}: not exercised, as ${alike[0].notExercised}`,
  );
}

function byLength(one: { length: string }, other: { length: string }): number {
  return Number(BigInt(one.length) - BigInt(other.length));
}
