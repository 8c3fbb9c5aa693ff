// What a sweep finds, as plain JSON. A length is a decimal string, since it may pass 2^53.
import type { FamilyName } from '../generators/families.js';
import type { Fault } from '../verify/index.js';

/** The paper's four ways to a grammar. `lz77` makes a balanced SLP, and runs GtoG on it. */
export const BUILDS = ['ttog', 'simttog', 'gtog', 'lz77'] as const;
export type Build = (typeof BUILDS)[number];

/** The family that holds the search's finds. */
export const WORST_CASE: FamilyName = 'worst-case';

/** From best to worst. An envelope is a regression limit, which only the built-in engine has. */
export const VERDICTS = ['holds', 'above-envelope', 'broken'] as const;
export type Verdict = (typeof VERDICTS)[number];

/**
 * Where a row's z comes from: the greedy parse, a family's formula, a longer parse, or the
 * parse that a build was given. Under the last two the ratio to the true z may be higher.
 */
export type PhraseSource = 'exact' | 'closed-form' | 'upper-bound' | 'given-parse';

/** One quantity, measured on one input. */
export interface Row {
  readonly bound: string;
  /** The engine's algorithm, or the kind of input that another implementation was given. */
  readonly algorithm: string;
  /** A family, or the name of a user's file. */
  readonly family: string;
  /** Absent for an input that was given and not generated. */
  readonly seed?: number;
  /** N. */
  readonly length: string;
  /** n and z are present where the bound depends on them. */
  readonly n?: number;
  readonly z?: number;
  readonly zFrom?: PhraseSource;
  /** The length of the extract that was measured. */
  readonly extracted?: number;
  readonly measured: number;
  /** The value of the paper's expression, such as z lg(N/z). */
  readonly scale: number;
  readonly ratio: number;
  /** The most that the proof allows on this input: never more than `proved` times `scale`. */
  readonly limit: number;
  readonly verdict: Verdict;
  /** Why this row could not have passed its limit, if so. Its `holds` then says nothing. */
  readonly notExercised?: string;
  /** δ of the text, in a row of `rules`, where it is known. */
  readonly delta?: number;
}

export interface Fit {
  /** The constant c that fits measured = c * scale best on log axes. Absent if all is 0. */
  readonly fitted?: number;
  /** The t that fits ratio ~ (lg N)^t: 0 if the bound is tight, 1 if it lacks a logarithm. */
  readonly trend?: number;
  readonly highest: number;
}

/** One bound, over all rows of one algorithm. Its trend is the median of its families' trends. */
export interface Summary extends Fit {
  readonly bound: string;
  readonly algorithm: string;
  readonly quantity: string;
  readonly against: string;
  /** Where the paper states it. */
  readonly source: string;
  /** The proved constant. */
  readonly proved: number;
  /** The measured constant, which the built-in engine must stay under. */
  readonly envelope?: number;
  readonly verdict: Verdict;
  /** The row with the worst verdict, and among those the highest ratio. */
  readonly worst: Row;
  readonly families: readonly (Fit & { readonly family: string })[];
  /** Why no row could have broken the bound, if so. */
  readonly notExercised?: string;
  /** Absent if no family's ratio is seen to stay level. */
  readonly tightest?: Tightest;
}

/** Of the families whose ratio stays level up to the longest length, the highest there. */
export interface Tightest {
  readonly family: string;
  readonly length: string;
  readonly ratio: number;
}

/** An input on which the implementation failed. */
export interface SweepFault {
  readonly algorithm: string;
  readonly family: string;
  readonly seed?: number;
  readonly length: string;
  readonly kind: 'wrong-answer' | Fault['kind'];
  readonly message: string;
}

export interface BoundsResult {
  readonly version: 1;
  /** No fault, no broken bound, and no input of the default sweep above an envelope. */
  readonly ok: boolean;
  readonly implementation: string;
  readonly seeds: readonly number[];
  /** How many texts were measured. */
  readonly inputs: number;
  readonly bounds: readonly Summary[];
  readonly faults: readonly SweepFault[];
  /** What was left out, and why. */
  readonly untested: readonly string[];
  readonly rows: readonly Row[];
}

/** Whether a row rests on a z that may be too large. */
export function isEstimate({ zFrom }: Pick<Row, 'zFrom'>): boolean {
  return zFrom === 'upper-bound' || zFrom === 'given-parse';
}
