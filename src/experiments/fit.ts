import { lg } from '../model/integer.js';
import { type Fit, isEstimate, type Row, type Tightest, WORST_CASE } from './result.js';

/** Fewer lengths than this give a slope that is mostly noise. */
const LEAST_LENGTHS = 3;

/** A ratio counts as level down to this trend. One that has a logarithm to spare falls by 1. */
const LEVEL_TREND = -0.3;
/** The factor by which lg N must grow before a ratio is called level. */
const LEAST_SPAN = 1.5;

/** The fit of one family. Its trend takes the longer half of the lengths: bounds are asymptotic. */
export function fitFamily(rows: readonly Row[]): Fit {
  const trend = trendOf(rows, (bits) => bits.length >> 1);
  return { ...fitConstant(rows), ...(trend !== undefined && { trend }) };
}

/** The slope on log axes, from the length that `first` picks by its lg N, or over the last three. */
function trendOf(rows: readonly Row[], first: (bits: number[]) => number): number | undefined {
  const points = comparable(rows)
    .filter((row) => row.ratio > 0 && BigInt(row.length) > 1n)
    .map((row) => ({ bits: lg(BigInt(row.length)), up: Math.log(row.ratio) }));
  const lengths = [...new Set(points.map(({ bits }) => bits))].sort(ascending);
  if (lengths.length < LEAST_LENGTHS) return undefined;

  const from = lengths[Math.min(first(lengths), lengths.length - LEAST_LENGTHS)];
  const longer = points
    .filter(({ bits }) => bits >= from)
    .map(({ bits, up }) => ({ across: Math.log(bits), up }));
  const centre = mean(longer.map(({ across }) => across));
  const covariance = mean(longer.map(({ across, up }) => (across - centre) * up));
  return covariance / mean(longer.map(({ across }) => (across - centre) ** 2));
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
export function tightestFamily(rows: readonly Row[]): Tightest | undefined {
  // Most lengths of a sweep are short, so this goes by lg N and not by their number.
  const fromAQuarter = (bits: number[]): number =>
    bits.findIndex((each) => each >= bits.at(-1)! / 4);
  const isLevel = (name: string): boolean => {
    const members = rows.filter(({ family }) => family === name);
    return (
      name !== WORST_CASE &&
      spansEnough(members) &&
      (trendOf(members, fromAQuarter) ?? -1) >= LEVEL_TREND
    );
  };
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
