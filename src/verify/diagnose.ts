// From a finding to a failure: does it happen again, what must go before it, and how small can it be?
import { FLAKY, idOf, traitsOfTrial } from './cause.js';
import { checkNamed } from './checks/index.js';
import type { Finding } from './exam.js';
import type { AnyQuery } from './implementation.js';
import type { Failure } from './result.js';
import { type Evidence, Lab } from './shrink/lab.js';
import { shrink } from './shrink/shrink.js';
import type { Target } from './target.js';
import { encodeTrial, type Trial } from './trial.js';

export interface Diagnosis extends Evidence {
  /** A fresh instance did not fail again. */
  readonly flaky?: boolean;
}

/** Nothing, if the only evidence is a time and it does not recur. */
export async function diagnose(
  target: Target,
  first: Evidence,
  budgetMs: number,
): Promise<Diagnosis | undefined> {
  const { trial, finding } = first;
  const isTimed = checkNamed(finding.check)?.timed;
  const lab = new Lab(target, finding, budgetMs);
  const alone: Trial = { ...trial, before: [], prelude: [] };
  const focused: Trial = { ...alone, query: finding.focus ?? trial.query };
  const ladder = [
    focused,
    ...(finding.focus ? [{ ...focused, prelude: askedBefore(finding) }, alone] : []),
    ...(trial.prelude.length > 0 ? [{ ...trial, before: [] }] : []),
    ...(trial.before.length > 0 ? [trial] : []),
  ];
  try {
    for (const rung of ladder) {
      const again = await lab.confirm(rung);
      if (again) return isTimed ? again : await shrink(lab, again);
    }
  } finally {
    await lab.close();
  }
  if (isTimed || finding.kind === 'timeout') return undefined;
  return { ...first, trial: focused, flaky: true };
}

/** The part of a batch that goes before its wrong answer. */
function askedBefore({ query, focus }: Finding): AnyQuery[] {
  if (!query || !focus || !('pairs' in query && 'pairs' in focus)) return [];
  const pairs = query.pairs.slice(0, query.pairs.indexOf(focus.pairs[0]));
  return pairs.length > 0 ? [{ ...query, pairs }] : [];
}

export function failureOf(
  { trial, finding, log, flaky = false }: Diagnosis,
  { capabilities, configuration }: Target,
  foundIn: Failure['foundIn'],
): Failure {
  const { check, kind, message, expected, actual } = finding;
  const traits = flaky ? [FLAKY] : traitsOfTrial(trial, capabilities.limits);
  return {
    ...{ id: idOf({ check, kind, traits }), ...encodeTrial(trial), configuration, kind, traits },
    ...{ message, expected, actual, log, alsoFails: [], reproducible: !flaky, foundIn },
  };
}
