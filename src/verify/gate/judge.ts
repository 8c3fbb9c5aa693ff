import type { Failure, VerifyResult } from '../result.js';
import { compareWithBaseline } from './baseline.js';
import { judgeKnown } from './judge-known.js';
import { replayCommand } from './replay-command.js';
import type { Baseline, KnownEntry, Report, Run, Verdict } from './report.js';

const AMPLE_SHRINK_SECONDS = 600;

export interface Expectations {
  readonly known: readonly KnownEntry[];
  readonly baseline?: { readonly file: string; readonly expected: Baseline };
}

/** The one place where a verdict is reached. `launcher` is how `lce` is started. */
export function judge(
  result: VerifyResult & { failures: (Failure & { savedAs?: string })[] },
  run: Run,
  expectations: Expectations,
  launcher: readonly string[],
): Report {
  const met = result.failures.map((failure) => ({
    ...failure,
    replay: replayCommand(failure, result, run, launcher),
    shrinkFurther:
      failure.unfinished && replayCommand(failure, result, run, launcher, AMPLE_SHRINK_SECONDS),
  }));
  const { known, failures } = judgeKnown(expectations.known, met, result, run);
  const baseline =
    expectations.baseline &&
    compareWithBaseline(expectations.baseline.file, expectations.baseline.expected, result, run);

  const isFaulty =
    failures.length > 0 ||
    known.some(({ status }) => status === 'passing') ||
    baseline?.changes.some(({ status }) => status === 'worse');
  let verdict: Verdict = isFaulty ? 'fail' : result.stopped ? 'inconclusive' : 'pass';
  // A crash on the first input is a fault found; a program that never greets was not checked.
  if (result.cases === 0 && failures.every(({ check }) => check === 'start')) {
    verdict = 'inconclusive';
  }
  const { version, ...facts } = result;
  const head = { version, ok: verdict === 'pass', verdict };
  return { ...head, ...facts, ...head, failures, known, baseline, run };
}
