import { judge, type Judged, summarize } from './judge.js';
import type { Recompressor } from './recompressor.js';
import type { BoundsResult, SweepFault } from './result.js';
import type { Specimen } from './specimen.js';

interface Circumstances {
  readonly gates?: boolean;
  readonly untested?: Iterable<string>;
}

/** Gathers what a recompressor does on one specimen after another. */
export class Ledger {
  private readonly judged: Judged[] = [];
  private readonly faults: SweepFault[] = [];
  private inputs = 0;

  constructor(private readonly recompressor: Recompressor) {}

  async record(specimen: Specimen): Promise<void> {
    const { measurements, faults } = await this.recompressor.study(specimen);
    const { family, seed } = specimen.origin;
    const where = { family, seed, length: String(specimen.length) };
    this.faults.push(...faults.map((fault) => ({ ...where, ...fault })));
    this.judged.push(...judge(measurements, specimen, this.recompressor.hasEnvelopes));
    if (measurements.length > 0) this.inputs++;
  }

  /** An envelope is a record, not a theorem: it `gates` only the inputs that it was measured on. */
  result(
    seeds: readonly number[],
    { gates = false, untested = [] }: Circumstances = {},
  ): BoundsResult {
    const { recompressor, inputs } = this;
    const faults = this.faults.toSorted(byLength);
    const judged = this.judged.toSorted((one, other) => byLength(one.row, other.row));
    const rows = judged.map(({ row }) => row);
    const fails = rows.some(
      ({ verdict, seed }) =>
        verdict === 'broken' || (gates && verdict !== 'holds' && seed !== undefined),
    );
    return {
      version: 1,
      ok: rows.length > 0 && !fails && faults.length === 0,
      implementation: recompressor.name,
      seeds,
      inputs,
      bounds: summarize(judged),
      faults,
      untested: [...recompressor.untested, ...untested],
      rows,
    };
  }
}

function byLength(one: { length: string }, other: { length: string }): number {
  return Number(BigInt(one.length) - BigInt(other.length));
}
