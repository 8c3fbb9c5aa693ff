// From a violation to a failure: does it happen again, what must go before it, and how small can it be?
import { isDeepStrictEqual } from 'node:util';
import type { Violation } from '../execution/execution.js';
import type { Supervisor } from '../execution/supervisor.js';
import { callsOf, joinCalls, type Query } from '../operations/index.js';
import { propertyNamed } from '../properties/index.js';
import { isWrittenOut } from '../values/input.js';
import { withConvention } from './convention.js';
import type { Diagnosis } from './failure.js';
import { diagnoseFlaky } from './flaky.js';
import { isSimple, neededTraits } from './needed-traits.js';
import { Reproducer } from './reproducer.js';
import type { Reproduction, Scenario } from './scenario.js';
import { shrink, type ShrinkOptions } from './shrink.js';
import { errorOf, scenarioTraits } from './traits.js';

/** For a violation that an earlier failure may explain. */
export interface Suspicion extends Pick<ShrinkOptions, 'keeps' | 'until'> {
  /** That failure needs earlier requests or never recurred, so this is another only if it recurs alone. */
  readonly isAlone?: boolean;
}

/** A counterexample that fails this often in a row is taken to fail always. */
const STEADY = { tries: 10, budgetMs: 1500 };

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
      if (
        isCostly ||
        (await isSteady(
          reproducer,
          small.scenario,
          suspicion && !suspicion.isAlone ? 2 : undefined,
        ))
      ) {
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
