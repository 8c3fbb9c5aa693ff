import { REQUIRED_WORK } from './work.js';

/** Below this, a slow answer says more about the machine than about the implementation. */
const NEGLIGIBLE_WORK = 2 ** 13;

/** Remembers what an implementation has proved too slow for. */
export class Throttle {
  /** The most work, for each sort of request. */
  private readonly works = new Map<string, number>();
  /** The largest N, for each check and for `load`. */
  private readonly lengths = new Map<string, bigint>();

  constructor(private readonly timeoutMs: number) {}

  allowsWork(sort: string, work: number): boolean {
    return work <= (this.works.get(sort) ?? Infinity);
  }

  isSlow(work: number, elapsedMs: number): boolean {
    const patience = Math.max(this.timeoutMs / 5, work > REQUIRED_WORK ? 0 : 1000);
    return work > NEGLIGIBLE_WORK && elapsedMs > patience;
  }

  limitWork(sort: string, tooMuch: number): void {
    this.works.set(sort, tooMuch > REQUIRED_WORK ? REQUIRED_WORK : tooMuch / 4);
  }

  allowsLength(check: string, N: bigint): boolean {
    return N <= (this.lengths.get(check) ?? N);
  }

  limitLength(check: string, longest: bigint): void {
    this.lengths.set(check, longest);
  }
}
