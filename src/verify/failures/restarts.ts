import type { Untested } from '../coverage.js';
import type { Execution } from '../execution/execution.js';
import type { Query } from '../operations/index.js';
import type { Failure } from '../result.js';
import { CIRCUMSTANCES, isSubset, requestTraits } from './traits.js';

/** The restarts that one cause is worth. A hang costs a timeout, and so counts as many. */
const RESTARTS = 12;
const RESTARTS_OF_A_HANG = 6;
export const LIKE = 'more cases like ';

/** What is no longer worth a restart. */
export class Restarts {
  private readonly counts = new Map<string, number>();
  private readonly costly: Failure[] = [];

  constructor(private readonly leftOut: (gap: Untested) => void) {}

  /** True if that leaves no input to send. */
  count(failure: Failure): boolean {
    const isHang = failure.kind === 'timeout' || failure.kind === 'bound';
    const count = (this.counts.get(failure.id) ?? 0) + (isHang ? RESTARTS_OF_A_HANG : 1);
    this.counts.set(failure.id, count);
    if (count < RESTARTS) return false;
    this.costly.push(failure);
    return failure.check === 'load' && isSubset(failure.traits, CIRCUMSTANCES);
  }

  /** Whether a request is like those that have cost too many restarts already. */
  avoids(check: string, { testCase, input, limits }: Execution, query?: Query): boolean {
    const suspects = this.costly.filter((failure) => failure.check === check);
    if (suspects.length === 0) return false;
    const traits = [...requestTraits(testCase, input, query, limits), ...CIRCUMSTANCES];
    const like = suspects.find((failure) => isSubset(failure.traits, traits));
    if (like) this.leftOut({ what: LIKE + like.id, why: 'each costs a restart' });
    return like !== undefined;
  }
}
