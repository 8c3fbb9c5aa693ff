// From a violation to a failure: does it happen again, what must go before it, and how small can it be?
import { isDeepStrictEqual } from 'node:util';
import type { Violation } from '../execution/execution.js';
import type { Supervisor } from '../execution/supervisor.js';
import { callsOf, joinCalls, type Query } from '../operations/index.js';
import { preconditions } from '../preconditions/index.js';
import { propertyNamed } from '../properties/index.js';
import type { Failure } from '../result.js';
import { isWrittenOut } from '../values/input.js';
import { withConvention } from './convention.js';
import { toCounterexample } from './counterexample.js';
import { isSimple, type NeededTraits, neededTraits } from './needed-traits.js';
import { Reproducer, type Sample } from './reproducer.js';
import { cheapRepeats, type Reproduction, type Scenario } from './scenario.js';
import { shrink, type ShrinkOptions } from './shrink.js';
import { errorOf, FLAKY, idOf, POSITION_TRAITS, scenarioTraits, without } from './traits.js';

export interface Diagnosis extends Reproduction, NeededTraits {
  readonly recurrence?: Failure['recurrence'];
  readonly unfinished?: true;
}

/** For a violation that an earlier failure may explain. */
export interface Suspicion extends Pick<ShrinkOptions, 'keeps' | 'until'> {
  /** That failure needs earlier requests, so this is another only if it needs none. */
  readonly isAlone?: boolean;
}

/** A counterexample that fails this often in a row is taken to fail always. */
const STEADY = { tries: 10, budgetMs: 1500 };
const RARE = 6;
const BY_CHANCE = { tries: 60, budgetMs: 5000 };
/** A replay misses a flaky failure about once in e^9 times, and a step of shrinking once in e^3. */
const [REPLAY_SURETY, SHRINK_SURETY] = [9, 3];

/** Nothing, if it is the suspected failure, or if the only evidence is a time that does not recur. */
export async function diagnose(
  supervisor: Supervisor,
  first: Reproduction,
  budgetMs: number,
  suspicion?: Suspicion,
): Promise<Diagnosis | undefined> {
  const { violation } = first;
  const isTimed = propertyNamed(violation.check)?.timed;
  const reproducer = new Reproducer(supervisor, violation, budgetMs);
  const rungs = ladder(first).slice(0, suspicion?.isAlone ? 1 : undefined);
  try {
    for (const [at, rung] of rungs.entries()) {
      const again = await reproducer.confirm(rung);
      if (!again) continue;
      if (isTimed) return { ...again, traits: [], incidental: [] };
      // Each try of these takes seconds or minutes.
      const isCostly = violation.kind === 'timeout' || isWrittenOut(rung.input);
      // What strikes by chance must not be taken to need a history, which is costly to shrink.
      if (at > 0 && !isCostly && !(await isSteady(reproducer, rung, 3))) break;
      const small = await shrinkApart(reproducer, again, suspicion);
      if (!small) return undefined;
      const unfinished = reproducer.hasTime ? undefined : true;
      if (isCostly || (await isSteady(reproducer, small.scenario, suspicion && 2))) {
        const explained = await withConvention(reproducer, small);
        return { ...explained, ...(await neededTraits(reproducer, small)), unfinished };
      }
      rungs.unshift(small.scenario);
      break;
    }
    if (suspicion || isTimed || violation.kind === 'timeout') return undefined;
    return await diagnoseFlaky(new Reproducer(supervisor, violation, budgetMs), first, rungs);
  } finally {
    await reproducer.close();
  }
}

/** A saved case is as small as it gets, unless it is given a budget for more. */
export async function diagnoseReplayed(
  supervisor: Supervisor,
  found: Reproduction,
): Promise<Diagnosis> {
  const { violation } = found;
  const scenario = { ...found.scenario, check: violation.check, query: violation.query };
  if (propertyNamed(violation.check)?.timed)
    return { ...found, scenario, traits: [], incidental: [] };
  const reproducer = new Reproducer(supervisor, violation);
  try {
    const explained = await withConvention(reproducer, { ...found, scenario });
    return { ...explained, ...(await neededTraits(reproducer, explained)) };
  } finally {
    await reproducer.close();
  }
}

/** The scenario with more and more of what went before it. */
function ladder({ scenario, violation }: Reproduction): Scenario[] {
  const alone: Scenario = { ...scenario, before: [], prelude: [] };
  const focused: Scenario = { ...alone, query: violation.focus ?? scenario.query };
  return [
    focused,
    ...(violation.focus ? [{ ...focused, prelude: askedBefore(violation) }, alone] : []),
    ...(scenario.prelude.length > 0 ? [{ ...scenario, before: [] }] : []),
    ...(scenario.before.length > 0 ? [scenario] : []),
  ];
}

/** The part of a batch that goes before its wrong answer. */
function askedBefore({ query, focus }: Violation): Query[] {
  const calls = callsOf(query!);
  return joinCalls(
    calls.slice(
      0,
      calls.findIndex((call) => isDeepStrictEqual(call, focus)),
    ),
  );
}

async function isSteady(
  reproducer: Reproducer,
  scenario: Scenario,
  most = STEADY.tries,
): Promise<boolean> {
  const { failed, tries } = await reproducer.sample(scenario, most, STEADY.budgetMs);
  return failed === tries;
}

/**
 * A suspected duplicate is first shrunk with its own query, and only while its answer errs in the
 * same direction, so that a second fault does not slip to the first. Nothing, if it gets there anyway.
 */
async function shrinkApart(
  reproducer: Reproducer,
  first: Reproduction,
  suspicion?: Suspicion,
): Promise<Reproduction | undefined> {
  if (!suspicion) return shrink(reproducer, first);
  const { keeps, until } = suspicion;
  const { limits } = reproducer.supervisor.capabilities;
  const isDuplicate = ({ scenario }: Reproduction): boolean =>
    until?.(scenario, scenarioTraits(scenario, limits)) ?? false;
  reproducer.isAlike = (other) => Math.sign(errorOf(other)) === Math.sign(errorOf(first.violation));
  let small = await shrink(reproducer, first, { keeps, until, keepsQuery: true });
  reproducer.isAlike = () => true;
  if (!isDuplicate(small) && !isSimple(small.scenario))
    small = await shrink(reproducer, small, { until });
  return isDuplicate(small) ? undefined : small;
}

async function diagnoseFlaky(
  reproducer: Reproducer,
  first: Reproduction,
  rungs: readonly Scenario[],
): Promise<Diagnosis> {
  const { tries, budgetMs } = BY_CHANCE;
  const alone = rungs.filter(({ before, prelude }) => before.length + prelude.length === 0);
  try {
    let sample: Sample = { failed: 0, tries: 0 };
    for (const rung of alone)
      if (!sample.last) sample = await reproducer.sample(rung, tries, budgetMs);
    if (sample.failed < RARE) {
      // The chance may lie in each answer, and not in each instance.
      reproducer.repeats = cheapRepeats(alone[0]);
      const repeated = await reproducer.sample(alone[0], tries, budgetMs);
      if (repeated.failed > 2 * sample.failed) sample = repeated;
      else reproducer.repeats = 1;
    }
    let best = sample.last;
    if (!best) {
      const recurrence = { failed: 0, tries: sample.tries };
      return { ...first, scenario: alone[0], traits: [FLAKY], incidental: [], recurrence };
    }
    reproducer.tries = triesFor(sample, SHRINK_SURETY);
    const small = await shrink(reproducer, best);
    const unfinished = reproducer.hasTime ? undefined : true;
    // Shrinking may have met the small one by rare luck, and then a replay would not.
    const recount = await reproducer.sample(small.scenario, tries, budgetMs);
    if (recount.last) [best, sample] = [recount.last, recount];
    const { traits } = await neededTraits(reproducer, best);
    const { repeats } = reproducer;
    const recurrence = {
      failed: sample.failed,
      tries: sample.tries,
      ...(repeats > 1 && { repeats }),
    };
    return { ...best, traits: [...traits, FLAKY], incidental: traits, recurrence, unfinished };
  } finally {
    await reproducer.close();
  }
}

function triesFor({ failed, tries }: Sample, surety: number): number {
  return Math.max(2, Math.ceil((surety * tries) / Math.max(1, failed)));
}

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
    // The sample may have been lucky, so the replay reckons with half its rate.
    ...(recurrence && { recurrence, tries: triesFor(recurrence, 2 * REPLAY_SURETY) }),
    ...(incidental.length > 0 && { incidental }),
    unfinished,
    hint: violation.hint ?? (unfinished ? undefined : words.findLast(Boolean)),
    foundIn,
  };
}
