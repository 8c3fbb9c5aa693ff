import { max } from '../model/integer.js';
import { explains, sharesInput } from './cause.js';
import { checks } from './checks/index.js';
import type { CheckTally, Failure, VerifyResult } from './result.js';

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
      results.flatMap((result) => result.untested),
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

/** One failure for each cause: the one with the fewest traits, and of those the first in the plan. */
export function distinctFailures(failures: readonly Failure[]): Failure[] {
  const rank = (check: string): number => checks.findIndex(({ name }) => name === check);
  const widestFirst = failures.toSorted(
    (one, other) =>
      one.traits.length - other.traits.length ||
      one.foundIn.part - other.foundIn.part ||
      rank(one.check) - rank(other.check),
  );
  const widest: Failure[] = [];
  for (const failure of widestFirst) {
    if (!widest.some((wider) => explains(wider, failure))) widest.push(failure);
  }
  const shown: Failure[] = [];
  widest.sort((one, other) => rank(one.check) - rank(other.check) || (one.id < other.id ? -1 : 1));
  for (const failure of widest) {
    const twin = shown.find((earlier) => sharesInput(earlier, failure));
    if (!twin) shown.push({ ...failure });
    else {
      twin.alsoFails = sortedSet([...twin.alsoFails, failure.check, ...failure.alsoFails], String);
    }
  }
  return shown;
}

function addTallies(tallies: readonly CheckTally[]): CheckTally[] {
  const totals = new Map<string, CheckTally | undefined>(
    checks.map(({ name }) => [name, undefined]),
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
