// What a diagnosis found, as the plain data of a result.
import type { Supervisor } from '../execution/supervisor.js';
import { preconditions } from '../preconditions/index.js';
import type { Failure } from '../result.js';
import { toCounterexample } from './counterexample.js';
import type { NeededTraits } from './needed-traits.js';
import type { Reproduction } from './scenario.js';
import { causeOf, FLAKY, idOf, POSITION_TRAITS, without } from './traits.js';

export type Diagnosis = Reproduction &
  NeededTraits &
  Pick<Failure, 'recurrence' | 'tries' | 'unfinished'>;

export function failureOf(
  diagnosis: Diagnosis,
  { options }: Supervisor,
  foundIn: Failure['foundIn'],
): Failure {
  const { scenario, violation, log, incidental, recurrence, unfinished } = diagnosis;
  const { check, kind, message, expected, actual, trait } = violation;
  // Where shrinking is unreliable, the positions would give one fault many ids.
  const own =
    recurrence || unfinished ? without(diagnosis.traits, POSITION_TRAITS) : diagnosis.traits;
  const traits = [...new Set([...own, ...(trait ? [trait] : [])])];
  const words = preconditions.map((one) => one.suggest(scenario.input, traits));
  return {
    id: idOf({ check, kind, traits }),
    ...toCounterexample(scenario),
    configuration: options.configuration,
    kind,
    traits,
    message,
    expected,
    actual,
    log: log.filter((line) => line.trim()),
    alsoFails: [],
    reproducible: !traits.includes(FLAKY),
    ...(recurrence && { recurrence, tries: diagnosis.tries }),
    ...(incidental.length > 0 && { incidental }),
    unfinished,
    hint: violation.hint ?? (unfinished ? undefined : words.findLast(Boolean)),
    foundIn,
  };
}

/** A saved case that fails as it did keeps its id, which files of known failures may hold. */
export function asSaved(failure: Failure, { id, tries, recurrence }: Partial<Failure>): Failure {
  const own = tries ? [...without(failure.traits, POSITION_TRAITS), FLAKY] : failure.traits;
  const cause = id ? causeOf(id) : { ...failure, traits: own };
  if (cause.check !== failure.check || cause.kind !== failure.kind) return failure;
  const traits = [...cause.traits];
  const incidental = without(traits, [...without(failure.traits, failure.incidental), FLAKY]);
  return {
    ...failure,
    id: idOf(cause),
    traits,
    incidental,
    reproducible: !traits.includes(FLAKY),
    tries,
    recurrence,
  };
}
