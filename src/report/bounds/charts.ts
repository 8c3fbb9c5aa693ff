// Which charts a sweep has, and what stands out in each.
import { groupBy } from '../../experiments/group-by.js';
import {
  type BoundsResult,
  isEstimate,
  type Row,
  type Summary,
  WORST_CASE,
} from '../../experiments/result.js';
import { type Chart, drawChart, type Level, type Series } from './plot.js';
import { algorithmName, deltaRatio, factor, figure, rowsOf } from './words.js';

/** The family that sets SimTtoG and GtoG apart. */
export const CONTRAST_FAMILY = 'stuck-pairs';

/** Users' own inputs come first. */
export function familiesOf({ rows }: BoundsResult): string[] {
  const given = rows.filter(({ seed }) => seed === undefined);
  return [...new Set([...given, ...rows].map(({ family }) => family))];
}

/** A bound's ratios by family, unless all of them are 0. */
export function ratioChart(result: BoundsResult, summary: Summary): Chart | undefined {
  const rows = rowsOf(result, summary).filter(({ ratio }) => ratio > 0);
  if (rows.length === 0) return undefined;
  const families = familiesOf(result);
  const level = (name: string, value: number): Level => ({
    value,
    label: `${name}: ${figure(value)}`,
  });
  return {
    label: `${algorithmName(summary.algorithm)}: ${summary.quantity} / ${factor(summary.against)}`,
    series: byInterest(rows, summary.tightest?.family).map((members) => ({
      ...seriesOf(members[0].family, families),
      points: members.map((row) => ({
        length: row.length,
        value: row.ratio,
        estimate: isEstimate(row),
        flagged: row.verdict !== 'holds',
      })),
    })),
    proved: level('proved', summary.proved),
    envelope: summary.envelope ? level('regression limit', summary.envelope) : undefined,
  };
}

/** The rules of the first algorithm that has them, against today's usual yardstick. */
export function deltaChart(result: BoundsResult): Chart | undefined {
  const summary = result.bounds.find(({ bound }) => bound === 'rules');
  const rows = (summary ? rowsOf(result, summary) : [])
    .map((row) => ({ ...row, ratio: deltaRatio(row) ?? 0 }))
    .filter(({ ratio }) => ratio > 0);
  if (rows.length === 0) return undefined;
  const families = familiesOf(result);
  return {
    label: `${algorithmName(rows[0].algorithm)}: rules / (δ lg(N/δ))`,
    series: byInterest(rows).map((members) => ({
      ...seriesOf(members[0].family, families),
      points: members.map(({ length, ratio }) => ({ length, value: ratio })),
    })),
  };
}

function seriesOf(family: string, families: readonly string[]): Omit<Series, 'points'> {
  const className = `family-${families.indexOf(family)}`;
  return { name: family, className, scattered: family === WORST_CASE };
}

/** Each family's rows: users' inputs, the tightest family, and those that most often lie on top. */
function byInterest(rows: readonly Row[], tightest?: string): Row[][] {
  const tops = new Map<string, number>();
  for (const { length, ratio } of rows) tops.set(length, Math.max(ratio, tops.get(length) ?? 0));
  const interest = (members: readonly Row[]): number => {
    if (members[0].seed === undefined) return rows.length + 2;
    if (members[0].family === tightest) return rows.length + 1;
    return members.reduce((sum, { length, ratio }) => sum + (ratio / tops.get(length)!) ** 8, 0);
  };
  return groupBy(rows, ({ family }) => family).sort(
    (one, other) => interest(other) - interest(one),
  );
}

/** The largest working grammars of SimTtoG and GtoG side by side, if the sweep has both. */
export function contrastChart({ rows }: BoundsResult): Chart | undefined {
  const sizes = rows.filter(
    ({ family, bound }) => family === CONTRAST_FAMILY && /^(simttog|gtog)-size$/.test(bound),
  );
  const series = groupBy(sizes, ({ algorithm }) => algorithm).map((members) => ({
    name: algorithmName(members[0].algorithm),
    points: members.map(({ length, measured, n }) => ({ length, value: measured / n! })),
  }));
  return series.length < 2 ? undefined : { label: 'largest working grammar / n', series };
}

export function boundsSvg(result: BoundsResult): string | undefined {
  const [chart] = result.bounds.flatMap((summary) => ratioChart(result, summary) ?? []);
  return chart && chartFile(chart);
}

/** A chart as a file. It brings its own ground, so it is legible on any page. */
export function chartFile(chart: Chart): string {
  const ground = '<rect x="-12" y="-12" width="100%" height="100%" rx="8" fill="#ffffff"/>';
  const withMargin = (_: string, width: string, height: string): string =>
    `viewBox="-12 -12 ${Number(width) + 20} ${Number(height) + 20}"`;
  const svg = drawChart(chart)
    .replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg" color="#1b2028"')
    .replace(/viewBox="0 0 (\d+) (\d+)"/, withMargin)
    .replace('</style>', `</style>${ground}`);
  return `${svg}\n`;
}
