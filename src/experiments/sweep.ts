import { type BoundName, boundNames } from '../bounds/theorems.js';
import { type FamilyName, familyNames } from '../generators/families.js';
import { InputError } from '../model/errors.js';
import { type Integer, isNatural, lg } from '../model/integer.js';
import { collect } from './collect.js';
import { ENVELOPE_SEEDS } from './envelopes.js';
import { type ExperimentOptions, openRunner } from './options.js';
import { type NamedInput, SweepPlan } from './plan.js';
import type { BoundsResult } from './result.js';
import type { CaseResult } from './runner.js';
import type { SweepCase } from './sweep-case.js';

export interface SweepOptions extends ExperimentOptions {
  /** All by default. */
  bounds?: readonly BoundName[];
  /** All by default. */
  families?: readonly FamilyName[];
  /** The default doubles from 2^6 to 2^21, and goes on to 2^200 in larger steps. */
  lengths?: readonly Integer[];
  /** The default is [1]. */
  seeds?: readonly number[];
  /** Texts, grammars or parses of your own, measured as well as the families. */
  inputs?: readonly NamedInput[];
}

/** With the default lengths, another implementation gets no further input after this. */
const DEFAULT_SECONDS = 40;

/** The families end near 2^1024. */
const LONGEST = 2n ** 1000n;

/** Measures an implementation against the paper's bounds, on texts of growing length. */
export async function sweep(options: SweepOptions = {}): Promise<BoundsResult> {
  const { families = familyNames, seeds = [1], inputs = [], onProgress } = options;
  const lengths = options.lengths && [...new Set(options.lengths.map(checkedLength))];
  const plan = new SweepPlan([...new Set(families)], [...new Set(seeds)], lengths);
  const runner = await openRunner(options, options.bounds ?? boundNames);
  const results: CaseResult[] = [];
  const measure = async (sweepCase: SweepCase): Promise<void> => {
    onProgress?.(`${sweepCase.family}, N = 2^${Math.round(lg(sweepCase.testCase.length))}`);
    const result = await runner.run(sweepCase);
    plan.learnFrom(
      sweepCase,
      result.judged.map(({ row }) => row),
    );
    results.push(result);
  };

  try {
    for (const input of inputs) for (const sweepCase of plan.given(input)) await measure(sweepCase);
    const seconds = options.implementation && !lengths ? DEFAULT_SECONDS : Infinity;
    const deadline = performance.now() + 1000 * seconds;
    for (const sweepCase of plan.generated((length) => runner.takes(length))) {
      if (performance.now() > deadline) {
        plan.leftOut.add(`the largest inputs: the default sizes stop after ${seconds} seconds`);
        break;
      }
      await measure(sweepCase);
    }
  } finally {
    await runner.close();
  }
  const gates = !lengths && seeds.every((seed) => ENVELOPE_SEEDS.includes(seed));
  return collect(runner, results, { seeds, gates, untested: plan.untested() });
}

function checkedLength(length: Integer): bigint {
  if (isNatural(length) && length >= 2 && length <= LONGEST) return BigInt(length);
  throw new InputError(`a length must be a whole number from 2 to 2^1000, but is ${length}`);
}
