import type { Input } from '../../model/input.js';
import { max } from '../../model/integer.js';
import type { CheckTally, Coverage, Figure, Untested } from '../coverage.js';
import type { Property } from '../properties/property.js';
import type { VerifyResult } from '../result.js';

type Counts = Pick<
  VerifyResult,
  'cases' | 'checks' | 'coverage' | 'untested' | 'warnings' | 'figures'
>;

/** What a run has covered so far. It does not grow with the length of the run. */
export class Statistics {
  cases = 0;
  readonly warnings = new Set<string>();
  private readonly figures = new Map<string, Figure>();
  private readonly checks = new Map<Property, CheckTally>();
  private readonly untested = new Map<string, Untested>();
  private readonly families = new Map<string, number>();
  private readonly inputs: Coverage['inputs'] = {};
  /** Cases that there was no time for, by family. */
  private readonly skipped = new Map<string, number>();
  private longest = 0n;

  /** `compared` holds each check that ran on it, and `forms` the kinds in which it was sent. */
  addCase(
    name: string,
    N: bigint,
    forms: ReadonlySet<Input['kind']>,
    compared: ReadonlyMap<Property, number>,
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

  addSkipped(name: string): void {
    const [family] = name.split('/');
    this.skipped.set(family, (this.skipped.get(family) ?? 0) + 1);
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
    const skipped = [...this.skipped].map(([family, count]) => `${count} of ${family}`).join(', ');
    const why =
      'it is slow, and a quick run ends in about a minute; the standard profile runs them all';
    if (skipped) this.leftOut({ what: `some cases (${skipped})`, why, slow: true });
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
