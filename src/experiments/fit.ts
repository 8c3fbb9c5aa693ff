import { lg } from '../model/integer.js';
import { type Fit, isEstimate, type Row } from './result.js';

/** Fewer lengths than this give a slope that is mostly noise. */
const LEAST_LENGTHS = 3;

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
