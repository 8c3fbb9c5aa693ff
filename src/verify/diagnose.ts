// From a finding to a failure: does it happen again, what must go before it, and how small can it be?
import { FLAKY, idOf } from './cause.js';
import { checkNamed } from './checks/index.js';
import type { Finding } from './exam.js';
import type { AnyQuery } from './implementation.js';
import type { Failure } from './result.js';
import { neededTraits } from './shrink/incidental.js';
import { type Evidence, Lab } from './shrink/lab.js';
import { shrink } from './shrink/shrink.js';
import type { Target } from './target.js';
import { encodeTrial, type Trial } from './trial.js';

export interface Diagnosis extends Evidence {
  readonly traits: string[];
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
      if (!again) continue;
      if (isTimed) return { ...again, traits: [] };
      const small = await shrink(lab, again);
      return { ...small, traits: await neededTraits(lab, small.trial) };
    }
  } finally {
    await lab.close();
  }
  if (isTimed || finding.kind === 'timeout') return undefined;
  return { ...first, trial: focused, traits: [FLAKY] };
}

export async function diagnoseReplayed(target: Target, evidence: Evidence): Promise<Diagnosis> {
  const { finding } = evidence;
  const trial = { ...evidence.trial, check: finding.check, query: finding.query };
  if (checkNamed(finding.check)?.timed) return { ...evidence, trial, traits: [] };
  const lab = new Lab(target, finding, 0);
  try {
    return { ...evidence, trial, traits: await neededTraits(lab, trial) };
  } finally {
    await lab.close();
  }
}

/** The part of a batch that goes before its wrong answer. */
function askedBefore({ query, focus }: Finding): AnyQuery[] {
  if (!query || !focus || !('pairs' in query && 'pairs' in focus)) return [];
  const pairs = query.pairs.slice(0, query.pairs.indexOf(focus.pairs[0]));
  return pairs.length > 0 ? [{ ...query, pairs }] : [];
}

export function failureOf(
  { trial, finding, log, traits }: Diagnosis,
  { configuration }: Target,
  foundIn: Failure['foundIn'],
): Failure {
  const { check, kind, message, expected, actual } = finding;
  return {
    id: idOf({ check, kind, traits }),
    ...encodeTrial(trial),
    configuration,
    kind,
    traits,
    message,
    expected,
    actual,
    log,
    alsoFails: [],
    reproducible: !traits.includes(FLAKY),
    foundIn,
  };
}
