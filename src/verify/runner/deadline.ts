/** A quick run is whole if it takes no longer than the first of these, in timeouts, and ends at the second. */
const [UNHURRIED, END] = [5, 10];

/** Keeps a quick run on a slow program to about a minute, by running an even share of each part. */
export class Deadline {
  private partStart = 0;
  private allowance = Infinity;

  /** `elapsedMs` leaves out the time spent on failures. */
  constructor(
    private readonly timeoutMs: number,
    private readonly elapsedMs: () => number,
  ) {}

  /** `left` counts this part too. */
  startPart(left: number): void {
    this.partStart = Math.max(this.elapsedMs(), UNHURRIED * this.timeoutMs);
    // Many parts need less than an equal share, so each may take up to twice that.
    this.allowance = (2 * (END * this.timeoutMs - this.partStart)) / (left + 1);
  }

  /** Whether there is time for a case that ends so far into its part, from 0 to 1. */
  allows(progress: number): boolean {
    return this.elapsedMs() - this.partStart <= progress * this.allowance;
  }
}
