// Which runs are sure to meet a known failure, and which failures it accepts.
import {
  causeOf,
  FLAKY,
  explains,
  HISTORY,
  isCoveredBy,
  isSubset,
  without,
} from '../failures/traits.js';
import { WRONG_TEXT } from '../operations/factorize.js';
import type { Failure, Profile, VerifyResult } from '../result.js';
import {
  isAtLeast,
  isWhole,
  type KnownEntry,
  type KnownOutcome,
  type ReportedFailure,
  type Run,
} from './report.js';

/** The entry for a failure, with the conditions under which a run is sure to meet it again. */
export function entryFor({ id, foundIn }: Failure, result: VerifyResult, run: Run): KnownEntry {
  const isRandom = foundIn.case.startsWith('random/');
  if (/^(saved|file)\//.test(foundIn.case) || (isRandom && run.time !== undefined)) {
    return { id, savedCase: true };
  }
  const profile: Profile | undefined = result.profile === 'quick' ? undefined : result.profile;
  return { id, profile, seed: isRandom ? result.seed : undefined };
}

export function entryOf({ id, profile, seed, savedCase, note }: KnownOutcome): KnownEntry {
  return { id, profile, seed, savedCase, note };
}

/** Sorts the failures of a run into those that the entries accept and those that are new. */
export function judgeKnown(
  entries: readonly KnownEntry[],
  met: readonly ReportedFailure[],
  result: VerifyResult,
  run: Run,
): { known: KnownOutcome[]; failures: ReportedFailure[] } {
  const exactly = ({ id }: KnownEntry): ReportedFailure[] => {
    const same = met.filter((failure) => failure.id === id);
    return same.length > 0
      ? same
      : met.filter(
          (failure) => wasCalled(failure, id) && !entries.some((other) => other.id === failure.id),
        );
  };
  const unlisted = met.filter(
    (failure) => !entries.some((entry) => exactly(entry).includes(failure)),
  );
  // A whole run has tried whether failures of two checks have one cause. A part of it may have met only one.
  const hasTried = isWhole(result, run) && run.only.length === 0;
  const covers = ({ id }: KnownEntry, failure: Failure): boolean =>
    isCoveredBy(failure.id, id) &&
    (!hasTried || [failure.check, ...failure.alsoFails].includes(causeOf(id).check));
  const accepted = new Set<ReportedFailure>();
  const known = entries.map((entry): KnownOutcome => {
    const exact = exactly(entry);
    const isDue = wasSureToMeet(entry, result, run);
    // A part of the plan may meet a known cause only in a narrower form. A run that was sure to
    // meet the cause itself, and did not, has found another fault that the known one was hiding.
    const narrower =
      isDue && exact.length === 0
        ? []
        : unlisted.filter(
            (failure) =>
              !accepted.has(failure) &&
              covers(entry, failure) &&
              failure.traits.includes(WRONG_TEXT) === entry.id.includes(WRONG_TEXT),
          );
    narrower.forEach((failure) => accepted.add(failure));
    const failures = [...exact, ...narrower];
    const status = failures.length > 0 ? 'failing' : isDue ? 'passing' : 'undecided';
    return { ...entry, status, failures };
  });
  return { known, failures: unlisted.filter((failure) => !accepted.has(failure)) };
}

/** What a better shrinker may remove, where the fault is the same. */
const SHRINKABLE = [HISTORY, 'long', 'length-2^15', 'length-2^31', 'length-2^53', 'many-rules'];

/**
 * Whether an earlier release may have given a failure this id: without `wrong-text`, or less shrunk.
 * A failure with no trait is never taken for one with some, since it may be any new fault.
 */
function wasCalled(failure: Failure, id: string): boolean {
  const [entry, traits] = [causeOf(id), without(causeOf(failure.id).traits, [WRONG_TEXT])];
  const lost = without(entry.traits, traits);
  return (
    explains({ ...failure, traits }, entry) && isSubset(lost, traits.length > 0 ? SHRINKABLE : [])
  );
}

function wasSureToMeet(entry: KnownEntry, result: VerifyResult, run: Run): boolean {
  const { check, traits } = causeOf(entry.id);
  if (traits.includes(FLAKY)) return false;
  if (run.only.length > 0 && !run.only.includes(check)) return false;
  // A wider failure is shown in its place, so it may still be there.
  const isHidden = result.failures.some(
    ({ id, alsoFails }) => alsoFails.includes(check) || isCoveredBy(entry.id, id),
  );
  if (isHidden) return false;
  if (run.savedIds.includes(entry.id)) return isWhole(result, { ...run, replay: undefined });
  if (!isWhole(result, run) || entry.savedCase) return false;
  if (entry.seed !== undefined) {
    return entry.seed === result.seed && (entry.profile ?? 'quick') === result.profile;
  }
  return isAtLeast(result.profile, entry.profile ?? 'quick');
}
