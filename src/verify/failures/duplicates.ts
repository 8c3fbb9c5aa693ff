// Which failures have one cause. The evidence was gathered when each was diagnosed, so that the
// failures of separate shards can be joined too.
import { WRONG_TEXT } from '../operations/factorize.js';
import { checkNames } from '../properties/index.js';
import type { Failure } from '../result.js';
import { runsOf } from '../values/text.js';
import {
  DIRECTIONS,
  errorOf,
  idOf,
  explains,
  isSubset,
  POSITION_TRAITS,
  sharesInput,
  strongest,
  without,
} from './traits.js';

/** The traits that were shown to be a failure's cause, without those that go without saying. */
function causalTraits({ traits, incidental }: Failure): string[] {
  return strongest(without(traits, [...DIRECTIONS, ...(incidental ?? [])]));
}

/** `wider` has no more traits than `failure`. */
function haveOneCause(wider: Failure, failure: Failure): boolean {
  if (wider.id === failure.id) return true;
  if (wider.check !== failure.check || wider.kind !== failure.kind) return false;
  if (wider.traits.includes(WRONG_TEXT) !== failure.traits.includes(WRONG_TEXT)) return false;
  // Chance, or a lack of time, leaves no way to tell a failure from one whose traits it has.
  if ((failure.unfinished || !failure.reproducible) && explains(wider, failure)) return true;
  const [fewer, more] = [wider, failure]
    .map(causalTraits)
    .sort((one, other) => one.length - other.length);
  // It needs the same traits, or the same unusual input and something more.
  const needsInput = without(fewer, [...POSITION_TRAITS, WRONG_TEXT]).length > 0;
  return isSubset(fewer, more) && (fewer.length === more.length || needsInput);
}

/**
 * One fault may make answers too high and too low, but then it does both from about one size on.
 * A plain counterexample that errs the other way, and is far larger, has a cause of its own.
 */
function errOppositely(one: Failure, other: Failure): boolean {
  const [small, large] = [one, other].sort((first, second) => first.input.size - second.input.size);
  if (errorOf(small) * errorOf(large) >= 0 || large.input.size <= 2 * small.input.size + 2)
    return false;
  const [, , thirdRun] = runsOf(large.input.kind === 'text' ? large.input.symbols : [0, 1, 2]);
  return !thirdRun && large.reproducible && !large.unfinished;
}

/** One failure for each cause, with the id that has the fewest traits and the smallest counterexample. */
export function distinctFailures(failures: readonly Failure[]): Failure[] {
  const rank = ({ check }: Failure): number => checkNames.indexOf(check);
  const widestFirst = failures.toSorted(
    (one, other) =>
      one.traits.length - other.traits.length ||
      one.foundIn.part - other.foundIn.part ||
      rank(one) - rank(other),
  );
  const groups: Failure[][] = [];
  for (const failure of widestFirst) {
    const group = groups.find(
      (members) =>
        members.some((one) => haveOneCause(one, failure)) &&
        !members.some((one) => errOppositely(one, failure)),
    );
    if (group) group.push(failure);
    else groups.push([failure]);
  }

  const causes = groups.map((members): Failure => {
    const [{ id, traits, incidental: own = [] }] = members;
    const [smallest] = members.toSorted(bySize);
    const all = [...new Set([...own, ...without(smallest.traits, traits)])];
    const incidental = all.length > 0 ? all : undefined;
    return {
      ...smallest,
      id,
      traits,
      incidental,
      alsoFails: members.flatMap(({ alsoFails }) => alsoFails),
    };
  });
  for (const [at, cause] of causes.sort(bySize).entries()) {
    if (!causes.slice(0, at).some(({ id }) => id === cause.id)) continue;
    cause.traits = [...cause.traits, DIRECTIONS[errorOf(cause) > 0 ? 1 : 0]];
    cause.id = idOf(cause);
  }
  causes.sort((one, other) => rank(one) - rank(other) || (one.id < other.id ? -1 : 1));
  const shown: Failure[] = [];
  for (const failure of causes) {
    const twin = shown.find(
      (other) =>
        sharesInput(other, failure) &&
        (other.alsoFails.includes(failure.check) || failure.alsoFails.includes(other.check)),
    );
    if (twin) twin.alsoFails.push(failure.check, ...failure.alsoFails);
    else shown.push(failure);
  }
  for (const failure of shown)
    failure.alsoFails = without([...new Set(failure.alsoFails)], [failure.check]).sort();
  return shown;
}

/** One that fails every time is worth more than a smaller one that does not. */
function bySize(one: Failure, other: Failure): number {
  return (
    Number(other.reproducible) - Number(one.reproducible) ||
    one.earlier.length - other.earlier.length ||
    one.input.size - other.input.size
  );
}
