import { max } from '../../model/integer.js';
import type { CheckTally, Untested } from '../coverage.js';
import { distinctFailures } from '../failures/duplicates.js';
import { LIKE } from '../failures/restarts.js';
import { causeOf, isCoveredBy } from '../failures/traits.js';
import { checkNames } from '../properties/index.js';
import type { Failure, VerifyResult } from '../result.js';

const STOPS = ['bail', 'restarts', 'aborted'] as const;

/** The result that one run would have had, from those of its shares. Their order does not matter. */
export function combineResults(results: readonly VerifyResult[]): VerifyResult {
  if (results.length === 0) throw new RangeError('there is no result to combine');
  const { seed, profile, implementation, shard } =
    results.find((result) => result.implementation.words.length > 0) ?? results[0];
  const cases = results.reduce((sum, result) => sum + result.cases, 0);
  const failures = distinctFailures(results.flatMap((result) => result.failures));
  const coverages = results.map((result) => result.coverage);
  return {
    version: 1,
    ok: cases > 0 && failures.length === 0,
    seed,
    profile,
    implementation,
    shard,
    cases,
    checks: addTallies(results.flatMap((result) => result.checks)),
    failures,
    coverage: {
      families: addCounts(coverages.map(({ families }) => families)),
      inputs: addCounts(coverages.map(({ inputs }) => inputs)),
      longest: String(coverages.map(({ longest }) => BigInt(longest)).reduce(max)),
    },
    untested: sortedSet(
      results.flatMap((result) => result.untested.map((gap) => withShownId(gap, failures))),
      ({ what, why }) => `${what}: ${why}`,
    ),
    warnings: sortedSet(
      results.flatMap((result) => result.warnings),
      String,
    ),
    figures: sortedSet(
      results.flatMap((result) => result.figures),
      (figure) => figure.case,
    ),
    stopped: STOPS.find((stop) => results.some(({ stopped }) => stopped === stop)),
    seconds: Math.max(...results.map(({ seconds }) => seconds)),
  };
}

/** A gap must name no failure that is shown as part of another. */
function withShownId(gap: Untested, failures: readonly Failure[]): Untested {
  if (!gap.what.startsWith(LIKE)) return gap;
  const id = gap.what.slice(LIKE.length);
  const { check, kind } = causeOf(id);
  const shown =
    failures.find((failure) => failure.id === id) ??
    failures.find((failure) => isCoveredBy(id, failure.id)) ??
    failures.find((failure) => failure.check === check && failure.kind === kind);
  return { ...gap, what: LIKE + (shown?.id ?? id) };
}

function addTallies(tallies: readonly CheckTally[]): CheckTally[] {
  const totals = new Map<string, CheckTally | undefined>(
    checkNames.map((name) => [name, undefined]),
  );
  for (const tally of tallies) {
    const { cases = 0, comparisons = 0 } = totals.get(tally.name) ?? {};
    const sums = { cases: cases + tally.cases, comparisons: comparisons + tally.comparisons };
    totals.set(tally.name, { ...tally, ...sums });
  }
  return [...totals.values()].flatMap((total) => total ?? []);
}

function addCounts(all: readonly Partial<Record<string, number>>[]): Record<string, number> {
  const totals = new Map<string, number>();
  for (const [key, count = 0] of all.flatMap((counts) => Object.entries(counts))) {
    totals.set(key, (totals.get(key) ?? 0) + count);
  }
  return Object.fromEntries(sortedSet([...totals], ([key]) => key));
}

function sortedSet<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const byKey = new Map(items.map((item) => [keyOf(item), item]));
  return [...byKey.keys()].sort().map((key) => byKey.get(key)!);
}
