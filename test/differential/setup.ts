// What the properties share. LCE_SEED and LCE_RUNS set the seed and the number of runs:
//
//     LCE_SEED=7 LCE_RUNS=5000 npx vitest run test/differential
import { relative } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { inputs } from 'lce-recompression/generators';
import { forcedTunings, paperTuning } from '../../src/optimized/tuning.js';

export { paperTuning };

const seed = wholeNumber('LCE_SEED', 1, 0);
const numRuns = wholeNumber('LCE_RUNS', 100, 1);
fc.configureGlobal({ seed, numRuns, reporter });

/** For `fc.assert`, where a case takes long: a fifth of the runs. */
export const fewer = { numRuns: Math.ceil(numRuns / 5) };

/** SLPs of texts up to this length, with rules few enough for the naive constructions. */
export function smallSlps(maxLength) {
  return inputs({ as: 'slp', maxLength }).filter(({ grammar }) => grammar.size <= 400);
}

/** The engine's defaults, and each setting that sends small inputs down the paths of large ones. */
export const tunings = fc.constantFrom(
  ...Object.entries({ default: {}, ...forcedTunings }).map(([name, tuning]) => ({
    ...tuning,
    [fc.toStringMethod]: () => `${name} tuning`,
  })),
);

function wholeNumber(variable, fallback, least) {
  const value = Number(process.env[variable] || fallback);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new Error(`${variable} must be a whole number from ${least}, not ${process.env[variable]}`);
}

function reporter(details) {
  if (!details.failed) return;
  const counterexample = details.counterexample?.map(readable) ?? null;
  const file = relative(process.cwd(), expect.getState().testPath);
  const replay = `Replay: LCE_SEED=${seed} LCE_RUNS=${numRuns} npx vitest run ${file}`;
  const message = fc.defaultReportMessage({ ...details, counterexample });
  throw new Error(`${message}\n\n${replay}`, { cause: details.errorInstance });
}

/** A text as a string where it is one, and a grammar as the rules that `fromSlp` takes. */
function readable(value) {
  if (value?.kind === 'slp') return [...value.grammar].map((rule) => ({ ...rule }));
  if (value?.kind !== 'text') return value?.phrases ?? value;
  const symbols = [...value.text];
  const isAscii = symbols.every((symbol) => symbol >= 32 && symbol < 127);
  return isAscii ? Buffer.from(symbols).toString() : symbols;
}
