import type { Integer } from '../model/integer.js';
import type { Algorithm } from '../model/recompression.js';
import type { Derivation } from './derivation.js';
import { heightLimit, lceStepLimit, ruleLimit } from './limits.js';
import { walkLce } from './walk.js';

/** One inequality, held against one grammar. */
export interface BoundCheck {
  readonly bound: 'rules' | 'height' | 'lce-steps';
  /** A walk stops one step past its limit, so a broken 'lce-steps' is "at least this many". */
  readonly measured: number;
  readonly limit: number;
  readonly holds: boolean;
  /** The query that took the most steps. */
  readonly pair?: readonly [i: bigint, j: bigint];
}

export interface BoundCheckOptions {
  /** The phrases of any parse of the text. Without it the size is not judged. */
  readonly z?: number;
  /** The queries to walk. Without any the steps are not judged. */
  readonly pairs?: Iterable<readonly [i: Integer, j: Integer]>;
  /** Whose constants apply. The default, GtoG's, admits every recompression in the paper. */
  readonly algorithm?: Algorithm;
}

/** What `claim=recompression` promises: the bounds on size, height and the steps of a query. */
export function checkBounds(
  tree: Derivation,
  { z, pairs = [], algorithm = 'gtog' }: BoundCheckOptions = {},
): BoundCheck[] {
  const N = tree.length;
  const checks: BoundCheck[] = [];
  if (z !== undefined) checks.push(judged('rules', tree.rules, ruleLimit(N, z, algorithm)));
  checks.push(judged('height', tree.height, heightLimit(N, algorithm)));

  const cap = lceStepLimit(N, algorithm);
  let worst: BoundCheck | undefined;
  for (const [i, j] of pairs) {
    const { steps } = walkLce(tree, i, j, { cap });
    if (worst && steps <= worst.measured) continue;
    worst = { ...judged('lce-steps', steps, cap), pair: [BigInt(i), BigInt(j)] };
    if (!worst.holds) break;
  }
  return worst ? [...checks, worst] : checks;
}

function judged(bound: BoundCheck['bound'], measured: number, limit: number): BoundCheck {
  return { bound, measured, limit, holds: measured <= limit };
}
