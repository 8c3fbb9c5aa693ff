import type { Input } from '../model/input.js';
import { max } from '../model/integer.js';
import type { Check } from './checks/check.js';
import type { CheckTally, Coverage, Figure, Untested, VerifyResult } from './result.js';

type Counts = Pick<
  VerifyResult,
  'cases' | 'checks' | 'coverage' | 'untested' | 'warnings' | 'figures'
>;

/** What a run has covered so far. It does not grow with the length of the run. */
export class Tally {
  cases = 0;
  readonly warnings = new Set<string>();
  private readonly figures = new Map<string, Figure>();
  private readonly checks = new Map<Check, CheckTally>();
  private readonly untested = new Map<string, Untested>();
  private readonly families = new Map<string, number>();
  private readonly inputs: Coverage['inputs'] = {};
  private longest = 0n;

  /** `compared` holds each check that ran on it, and `forms` the kinds in which it was sent. */
  addCase(
    name: string,
    N: bigint,
    forms: ReadonlySet<Input['kind']>,
    compared: ReadonlyMap<Check, number>,
  ): void {
    const [family] = name.split('/');
    this.cases++;
    this.families.set(family, (this.families.get(family) ?? 0) + 1);
    this.longest = max(this.longest, N);
    for (const kind of forms) this.inputs[kind] = (this.inputs[kind] ?? 0) + 1;
    for (const [check, count] of compared) {
      const { name, summary } = check;
      const tally = this.checks.get(check) ?? { name, summary, cases: 0, comparisons: 0 };
      tally.cases++;
      tally.comparisons += count;
      this.checks.set(check, tally);
    }
  }

  /** Of several configurations, the first counts. */
  addFigure(figure: Figure): void {
    if (!this.figures.has(figure.case)) this.figures.set(figure.case, figure);
  }

  leftOut(gap?: Untested): void {
    if (gap) this.untested.set(`${gap.what}: ${gap.why}`, gap);
  }

  counts(): Counts {
    const families = Object.fromEntries(this.families);
    return {
      cases: this.cases,
      checks: [...this.checks.values()],
      coverage: { families, inputs: this.inputs, longest: String(this.longest) },
      untested: [...this.untested.values()],
      warnings: [...this.warnings],
      figures: [...this.figures.values()],
    };
  }
}
