// The phrases and figures that the reports of a sweep share.
import { lgOver } from '../../bounds/theorems.js';
import { spansEnough } from '../../experiments/fit.js';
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
import { lengthWords } from '../../formats/printable.js';
import { ALGORITHM_NAMES, counted, grouped, plainLine } from '../words.js';

type Spell = (length: string) => string;

const ALGORITHMS: Readonly<Record<string, string>> = {
  ...ALGORITHM_NAMES,
  text: 'from text',
  slp: 'from SLP',
  lz77: 'from LZ77',
};

const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  holds: 'holds',
  'above-envelope': 'above regression limit',
  broken: 'broken',
};

export const UNTESTED_TITLE = 'Not measured, or not exercised';
export const PROBLEMS_TITLE = 'What failed';

export const TIGHTEST_MEANS =
  'the highest of those whose ratio stays level, and its ratio at the longest N';

export const EXERCISED_MEANS = 'the inputs on which the bound could have failed, and all inputs';
export const PROVED_MEANS = 'the constant that the proof gives; no right recompression exceeds it';
export const TREND_MEANS =
  't in ratio ~ (lg N)^t, the median over families; 0 is tight, below 0 is slack';
export const ENVELOPE_MEANS =
  "the regression limit, 5% above the built-in engine's highest known ratio";
export const ESTIMATE_MEANS = 'z was out of reach, so the size of a longer parse stands in';

export function algorithmName(algorithm: string): string {
  return Object.hasOwn(ALGORITHMS, algorithm) ? ALGORITHMS[algorithm] : plainLine(algorithm);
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

/** `2^20` as `2²⁰`. */
export function raised(text: string): string {
  const glyph = (digit: string): string => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)];
  return text.replace(/\^(\d+)/g, (_, exponent: string) => exponent.replace(/./g, glyph));
}

export function raisedLength(length: string): string {
  return raised(lengthWords(length));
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

function placeOf({ family, length }: Row | SweepFault, spell: Spell = lengthWords): string {
  return `${family}, N = ${spell(length)}`;
}

/** The search's finds top most bounds, so the family that comes next says more than their length. */
export function worstOf({ worst, families }: Summary, spell: Spell = lengthWords): string {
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
  const exercised = new Set(
    bounds.flatMap(({ bound, notExercised }) => (notExercised ? [] : bound)),
  );
  const holds = holdsWords(exercised.size, all);
  if (faults.length > 0) return `${holds}, but the ${failed}`;
  if (having('above-envelope') === 0) return holds;
  return `${holds}, but the engine exceeds the regression limit of ${having('above-envelope')}`;
}

function holdsWords(exercised: number, all: number): string {
  if (exercised === all) return all === 1 ? 'The bound holds' : `All ${all} bounds hold`;
  const idle = all - exercised;
  const were = `${idle === 1 ? 'was' : 'were'} not exercised`;
  if (exercised === 0) return `${all === 1 ? 'The bound' : `The ${all} bounds`} ${were}`;
  return `${counted(exercised, 'bound')} ${exercised === 1 ? 'holds' : 'hold'}, and ${idle} ${were}`;
}

export function verdictOf({ verdict, notExercised }: Summary): string {
  return notExercised ? 'not exercised' : VERDICT_WORDS[verdict];
}

/** Whether any family has lengths enough to tell if its ratio stays level. */
export function hasTrends({ bounds, rows }: BoundsResult): boolean {
  return spansEnough(rows) && bounds.some(({ trend }) => trend !== undefined);
}

export function tightestOf({ tightest }: Summary): string {
  return tightest ? `${tightest.family}, ${figure(tightest.ratio)}` : 'none known';
}

/** Rules over δ lg(N/δ), where δ is known. */
export function deltaRatio({ measured, length, delta }: Row): number | undefined {
  return delta === undefined ? undefined : measured / (delta * lgOver(BigInt(length), delta));
}

export function deltaFinding({ rows }: BoundsResult): string | undefined {
  const highest = rows.reduce((most, row) => Math.max(most, deltaRatio(row) ?? 0), 0);
  if (highest === 0) return undefined;
  return `rules / (δ lg(N/δ)) reaches ${figure(highest)}: a measurement, and not a theorem of this paper`;
}

export function toneOf({ ok, bounds }: BoundsResult): 'pass' | 'warn' | 'fail' {
  if (!ok) return 'fail';
  return bounds.every(({ verdict, notExercised }) => verdict === 'holds' && !notExercised)
    ? 'pass'
    : 'warn';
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
      : `a ratio of ${first.ratio.toPrecision(4)}, above the regression limit of ${figure(envelope)}`;
  return `${bound}, ${algorithmName(algorithm)}: ${cause} (first on ${seededPlaceOf(first)})`;
}

function fault(found: SweepFault): string {
  const [cause] = found.message.split('\n');
  return `${found.kind}, ${algorithmName(found.algorithm)}: ${cause} (${seededPlaceOf(found)})`;
}

function seededPlaceOf(found: Row | SweepFault): string {
  return placeOf(found) + (found.seed === undefined ? '' : `, seed ${found.seed}`);
}
