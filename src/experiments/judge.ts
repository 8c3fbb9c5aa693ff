// From counts to rows with a verdict, and from rows to one summary a bound.
import { ceilings } from '../bounds/ceilings.js';
import { type BoundName, boundNames, type Theorem, theorems } from '../bounds/theorems.js';
import type { Algorithm } from '../model/recompression.js';
import type { Count } from './counts.js';
import { envelopeOf, ENVELOPES_FROM, seriesName } from './envelopes.js';
import { fitBound, fitConstant, fitFamily, tightestFamily } from './fit.js';
import { groupBy } from './group-by.js';
import { type Row, type Summary, type Verdict, VERDICTS, WORST_CASE } from './result.js';
import { deltaOf, nOf, type SweepCase, zOf } from './sweep-case.js';

export interface Measurement extends Count {
  readonly bound: BoundName;
  readonly algorithm: string;
  /** Whose constants apply. */
  readonly judgedAs: Algorithm;
}

const NO_TEST = 'no grammar of a text of this length could pass the limit';

/** A row, with the constants that it was held against. */
export interface Judged {
  readonly row: Row;
  readonly proved: number;
  readonly envelope?: number;
}

/** One row for each bound and algorithm: the worst of its measurements. */
export function judge(
  measurements: readonly Measurement[],
  sweepCase: SweepCase,
  hasEnvelopes: boolean,
): Judged[] {
  const judged = measurements.map((each) => judgeOne(each, sweepCase, hasEnvelopes));
  return groupBy(judged, seriesOf).map((group) => group.reduce(worse));
}

function judgeOne(measurement: Measurement, sweepCase: SweepCase, hasEnvelopes: boolean): Judged {
  const { bound, algorithm, judgedAs, measured, extracted, n, z, zFrom } = measurement;
  const theorem: Theorem = theorems[bound];
  const used = {
    ...(theorem.uses.includes('n') && { n: n ?? nOf(sweepCase) }),
    ...(theorem.uses.includes('z') && (z === undefined ? zOf(sweepCase) : { z, zFrom })),
    ...(theorem.uses.includes('extracted') && { extracted }),
  };
  const N = sweepCase.testCase.length;
  const sizes = { N, n: used.n ?? NaN, z: used.z ?? NaN, extracted: used.extracted ?? NaN };
  const [scale, limit] = [theorem.scale(sizes), theorem.limit(sizes, judgedAs)];
  const ratio = measured / scale;

  const envelope = hasEnvelopes ? envelopeOf(measurement) : undefined;
  const isAbove = envelope !== undefined && N >= ENVELOPES_FROM && ratio > envelope;
  const verdict: Verdict = measured > limit ? 'broken' : isAbove ? 'above-envelope' : 'holds';
  const { family, seed } = sweepCase;
  const where = { bound, algorithm, family, seed, length: String(N) };
  const isSlack = limit >= (ceilings[bound]?.(sizes) ?? Infinity);
  const notExercised = verdict === 'holds' && (measurement.notExercised ?? (isSlack && NO_TEST));
  const delta = bound === 'rules' ? deltaOf(sweepCase) : undefined;
  const extras = { ...(notExercised && { notExercised }), ...(delta && { delta }) };
  const row = { ...where, ...used, measured, scale, ratio, limit, verdict, ...extras };
  return { row, proved: theorem.proved[judgedAs]!, envelope };
}

/** In the order of the table of theorems. */
export function summarize(judged: readonly Judged[]): Summary[] {
  const summaries = groupBy(judged, seriesOf).map((group): Summary => {
    const { row: worst, proved, envelope } = group.reduce(worse);
    const { bound, algorithm, verdict } = worst;
    const { quantity, against, source } = theorems[bound as BoundName];
    const rows = group.map(({ row }) => row);
    const families = groupBy(rows, (row) => row.family).map((members) => ({
      family: members[0].family,
      ...(members[0].family === WORST_CASE ? fitConstant : fitFamily)(members),
    }));
    const statement = { bound, algorithm, quantity, against, source, proved, envelope };
    const notExercised = rows.every((row) => row.notExercised) ? worst.notExercised : undefined;
    const tightest = tightestFamily(rows);
    return {
      ...statement,
      verdict,
      ...fitBound(rows, families),
      worst,
      families,
      ...(notExercised && { notExercised }),
      ...(tightest && { tightest }),
    };
  });
  return boundNames.flatMap((name) => summaries.filter(({ bound }) => bound === name));
}

function worse(one: Judged, other: Judged): Judged {
  const rank = VERDICTS.indexOf(other.row.verdict) - VERDICTS.indexOf(one.row.verdict);
  return (rank || other.row.ratio - one.row.ratio) > 0 ? other : one;
}

function seriesOf({ row }: Judged): string {
  return seriesName(row);
}
