import { lg } from '../model/integer.js';
import { type Fit, isEstimate, type Row, type Summary, type Tightest } from './result.js';

/** Fewer lengths than this give a slope that is mostly noise. */
const LEAST_LENGTHS = 3;

/** A ratio counts as level down to this trend. One that has a logarithm to spare falls by 1. */
const LEVEL_TREND = -0.3;
/** The factor by which lg N must grow before a ratio is called level. */
const LEAST_SPAN = 1.5;

/** The fit of one family. Its trend takes the longer half of the lengths: bounds are asymptotic. */
export function fitFamily(rows: readonly Row[]): Fit {
  const points = comparable(rows)
    .filter((row) => row.ratio > 0 && BigInt(row.length) > 1n)
    .map((row) => ({ across: Math.log(lg(BigInt(row.length))), up: Math.log(row.ratio) }));
  const lengths = [...new Set(points.map(({ across }) => across))].sort(ascending);
  const fit = fitConstant(rows);
  if (lengths.length < LEAST_LENGTHS) return fit;

  const from = lengths[Math.min(lengths.length >> 1, lengths.length - LEAST_LENGTHS)];
  const longer = points.filter(({ across }) => across >= from);
  const centre = mean(longer.map(({ across }) => across));
  const covariance = mean(longer.map(({ across, up }) => (across - centre) * up));
  return { ...fit, trend: covariance / mean(longer.map(({ across }) => (across - centre) ** 2)) };
}

/** The fit of all rows of a bound, given those of its families. */
export function fitBound(rows: readonly Row[], families: readonly Fit[]): Fit {
  const trends = families.flatMap(({ trend }) => trend ?? []).sort(ascending);
  if (trends.length === 0) return fitConstant(rows);
  const trend = (trends[(trends.length - 1) >> 1] + trends[trends.length >> 1]) / 2;
  return { ...fitConstant(rows), trend };
}

/** For rows that do not grow with N, and so have no trend. */
export function fitConstant(rows: readonly Row[]): Fit {
  const highest = rows.reduce((most, row) => Math.max(most, row.ratio), 0);
  const logs = comparable(rows).flatMap(({ ratio }) => (ratio > 0 ? Math.log(ratio) : []));
  return logs.length === 0 ? { highest } : { highest, fitted: Math.exp(mean(logs)) };
}

/** Whether rows, by increasing length, reach far enough to tell a level ratio from a falling one. */
export function spansEnough(rows: readonly Row[]): boolean {
  const bits = [...new Set(rows.map(({ length }) => lg(BigInt(length))))];
  return bits.length >= LEAST_LENGTHS && bits.at(-1)! >= LEAST_SPAN * bits[0];
}

/** A family that stops short of the longest length shows nothing. Rows come by increasing length. */
export function tightestFamily(
  rows: readonly Row[],
  families: Summary['families'],
): Tightest | undefined {
  const isLevel = (name: string): boolean =>
    (families.find(({ family }) => family === name)!.trend ?? -Infinity) >= LEVEL_TREND &&
    spansEnough(rows.filter(({ family }) => family === name));
  const [best] = rows
    .filter((row) => row.length === rows.at(-1)!.length && isEvidence(row) && isLevel(row.family))
    .sort((one, other) => other.ratio - one.ratio);
  return best && { family: best.family, length: best.length, ratio: best.ratio };
}

/** Where n or z is near N, lg(N/n) or lg(N/z) does not grow, and any power of it looks level. */
function isEvidence(row: Row): boolean {
  const compresses = lg(Math.max(row.n ?? 1, row.z ?? 1)) <= 0.75 * lg(BigInt(row.length));
  return compresses && row.ratio > 0 && !isEstimate(row) && !row.notExercised;
}

/** The step from the true z to an estimate would pass for a trend. */
function comparable(rows: readonly Row[]): readonly Row[] {
  return rows.every(isEstimate) ? rows : rows.filter((row) => !isEstimate(row));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function ascending(one: number, other: number): number {
  return one - other;
}
