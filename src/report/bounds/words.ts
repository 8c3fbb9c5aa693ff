// The phrases and figures that the reports of a sweep share.
import { groupBy } from '../../experiments/group-by.js';
import {
  type BoundsResult,
  type Row,
  type Summary,
  type SweepFault,
  type Verdict,
  VERDICTS,
  WORST_CASE,
} from '../../experiments/result.js';
import { lg } from '../../model/integer.js';
import { ALGORITHM_NAMES, counted, grouped } from '../words.js';

const ALGORITHMS: Readonly<Record<string, string>> = {
  ...ALGORITHM_NAMES,
  text: 'from text',
  slp: 'from SLP',
  lz77: 'from LZ77',
};

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  holds: 'holds',
  'above-envelope': 'above envelope',
  broken: 'broken',
};

export const UNTESTED_TITLE = 'Not measured';
export const PROBLEMS_TITLE = 'Past a line, or failed';

export const PROVED_MEANS = 'the constant that the proof gives; no right recompression exceeds it';
export const TREND_MEANS =
  't in ratio ~ (lg N)^t, the median over families; 0 is tight, below 0 is slack';
export const ENVELOPE_MEANS =
  "measured, not proved: 5% above the built-in engine's highest known ratio";
export const ESTIMATE_MEANS = 'z was out of reach, so n or the size of a given parse stands in';

export function algorithmName(algorithm: string): string {
  return ALGORITHMS[algorithm];
}

/** Three digits, or more where the number is whole and large. */
export function figure(value: number | undefined): string {
  if (value === undefined) return '-';
  if (value >= 1000) return grouped(Math.round(value));
  return value > 0 && value < 1e-3 ? value.toExponential(1) : String(Number(value.toPrecision(3)));
}

export function trendFigure(trend: number | undefined): string {
  if (trend === undefined) return '-';
  const digits = Math.abs(trend).toFixed(2);
  return Number(digits) === 0 ? digits : `${trend < 0 ? '-' : '+'}${digits}`;
}

/** `2^20`, `1,000` or `~2^70`. */
export function lengthWords(length: string): string {
  const N = BigInt(length);
  if ((N & (N - 1n)) === 0n) return `2^${Math.round(lg(N))}`;
  return N < 1e12 ? grouped(N) : `~2^${Math.round(lg(N))}`;
}

/** `2^20` as `2²⁰`. */
export function raised(text: string): string {
  const glyph = (digit: string): string => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)];
  return text.replace(/\^(\d+)/g, (_, exponent: string) => exponent.replace(/./g, glyph));
}

/** An expression, in brackets unless it is one term. */
export function factor(expression: string): string {
  return /^(\w+|lg N|min\(.*)$/.test(expression) ? expression : `(${expression})`;
}

export function titleOf({ implementation }: BoundsResult): string {
  return `The paper's bounds, measured on ${implementation}`;
}

export function hasEnvelopes({ bounds }: BoundsResult): boolean {
  return bounds.some(({ envelope }) => envelope !== undefined);
}

/** By increasing length. */
export function rowsOf({ rows }: BoundsResult, { bound, algorithm }: Summary): Row[] {
  return rows.filter((row) => row.bound === bound && row.algorithm === algorithm);
}

function placeOf({ family, length }: Row | SweepFault, spell = lengthWords): string {
  return `${family}, N = ${spell(length)}`;
}

/** The search's finds top most bounds, so the family that comes next says more than their length. */
export function worstOf({ worst, families }: Summary, spell = lengthWords): string {
  const next = byHighest(families).find(({ family }) => family !== WORST_CASE);
  const isFind = worst.family === WORST_CASE && next;
  return isFind ? `${WORST_CASE}, then ${next.family}` : placeOf(worst, spell);
}

export function byHighest(families: Summary['families']): Summary['families'] {
  return families.toSorted((one, other) => other.highest - one.highest);
}

export function headlineOf({ bounds, faults }: BoundsResult): string {
  const having = (...verdicts: Verdict[]): number =>
    new Set(bounds.flatMap(({ bound, verdict }) => (verdicts.includes(verdict) ? bound : []))).size;
  const all = having(...VERDICTS);
  if (having('broken') > 0) return `Broken: ${having('broken')} of ${counted(all, 'bound')}`;
  const failed = `implementation failed on ${counted(faults.length, 'input')}`;
  if (all === 0) return faults.length > 0 ? `The ${failed}` : 'Nothing could be measured';
  const holds = all === 1 ? 'The bound holds' : `All ${all} bounds hold`;
  if (faults.length > 0) return `${holds}, but the ${failed}`;
  if (having('above-envelope') === 0) return holds;
  return `${holds}, but the engine exceeds the envelope of ${having('above-envelope')}`;
}

export function toneOf({ ok, bounds }: BoundsResult): 'pass' | 'warn' | 'fail' {
  if (!ok) return 'fail';
  return bounds.every(({ verdict }) => verdict === 'holds') ? 'pass' : 'warn';
}

export function lengthRange({ rows }: BoundsResult): string {
  const ends = rows.length > 0 ? [rows[0], rows.at(-1)!].map((row) => lengthWords(row.length)) : [];
  return [...new Set(ends)].join(' to ') || '-';
}

/** A sentence for each bound that did not simply hold, and for the shortest fault of each kind. */
export function problemsOf(result: BoundsResult): string[] {
  const breached = result.bounds.filter(({ verdict }) => verdict !== 'holds');
  const alike = groupBy(result.faults, ({ algorithm, kind }) => `${algorithm} ${kind}`);
  return [
    ...breached.map((summary) => breach(result, summary)),
    ...alike.map(([first]) => fault(first)),
  ];
}

/** It names the shortest input, which is the easiest to study. */
function breach(result: BoundsResult, summary: Summary): string {
  const { bound, algorithm, verdict, envelope } = summary;
  const first = rowsOf(result, summary).find((row) => row.verdict === verdict)!;
  const cause =
    verdict === 'broken'
      ? `measured ${figure(first.measured)}, where the proof allows ${figure(first.limit)}`
      : `a ratio of ${first.ratio.toPrecision(4)}, above the envelope of ${figure(envelope)}`;
  return `${bound}, ${algorithmName(algorithm)}: ${cause} (first on ${seededPlaceOf(first)})`;
}

function fault(found: SweepFault): string {
  const [cause] = found.message.split('\n');
  return `${found.kind}, ${algorithmName(found.algorithm)}: ${cause} (${seededPlaceOf(found)})`;
}

function seededPlaceOf(found: Row | SweepFault): string {
  return placeOf(found) + (found.seed === undefined ? '' : `, seed ${found.seed}`);
}
