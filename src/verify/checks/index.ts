import { bounds } from './bounds.js';
import type { Check } from './check.js';
import { extract } from './extract.js';
import { factorize } from './factorize.js';
import { grammar } from './grammar.js';
import { length } from './length.js';
import { levels } from './levels.js';
import { logTime } from './log-time.js';
import { compare, lce, lceBackward } from './pairs.js';
import { poppedSequence } from './popped-sequence.js';
import { extractSteps, lceSteps } from './steps.js';
import { ttog } from './ttog.js';

/** Every check, in the order in which they run and are reported. */
export const checks: readonly Check[] = [
  lce,
  length,
  extract,
  grammar,
  ttog,
  bounds,
  logTime,
  factorize,
  lceBackward,
  compare,
  poppedSequence,
  lceSteps,
  extractSteps,
  levels,
];

export const checkNames: readonly string[] = checks.map(({ name }) => name);

export function checkNamed(name: string): Check | undefined {
  return checks.find((check) => check.name === name);
}

/** The words that a check needs and a greeting lacks. */
export function missingWords({ needs }: Check, flags: ReadonlySet<string>): string[] {
  return needs.filter((need) => !need.split('|').some((word) => flags.has(word)));
}
