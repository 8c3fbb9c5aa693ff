import type { Figure } from '../coverage.js';
import { type Failure, type Profile, PROFILES, type VerifyResult } from '../result.js';

/**
 * A result, judged against known failures and a baseline. Every report is worded from this, and
 * the JSON report is this itself: schema/report.schema.json describes it.
 */
export interface Report extends VerifyResult {
  /** `ok` is true for `pass` alone. */
  verdict: Verdict;
  run: Run;
  /** Those that fail the run. The known ones are in `known`. */
  failures: ReportedFailure[];
  known: KnownOutcome[];
  baseline?: BaselineOutcome;
}

/** A run is inconclusive if it checked nothing, or was cut short without finding a fault. */
export type Verdict = 'pass' | 'fail' | 'inconclusive';

/** What was asked for, besides the seed, the profile and the shard. */
export interface Run {
  /** The version of this package, on which the plan depends. */
  verifier: string;
  /** The words after `--`; none for the built-in engine. */
  command: string[];
  files: string[];
  only: string[];
  /** The ids of the saved cases that it was given. */
  savedIds: string[];
  from?: string;
  declare?: string;
  timeout?: number;
  maxText?: number;
  time?: number;
  case?: string;
  replay?: string;
}

export interface ReportedFailure extends Failure {
  /** A shell command that meets it again. */
  replay: string;
  /** One that goes on shrinking it, if that was left unfinished. */
  shrinkFurther?: string;
  savedAs?: string;
}

/** One line of a file of known failures. Its conditions say which runs are sure to meet it. */
export interface KnownEntry {
  id: string;
  profile?: Profile;
  seed?: number;
  /** Only its saved case is sure to meet it. */
  savedCase?: true;
  note?: string;
}

export interface KnownOutcome extends KnownEntry {
  /** `passing` fails the run; `undecided` means that this run was not sure to meet it. */
  status: 'failing' | 'passing' | 'undecided';
  /** The failures that it accepted. */
  failures: ReportedFailure[];
}

export type Measure = Exclude<keyof Figure, 'case'>;

export interface Baseline {
  version: 1;
  /** How far a figure may move, in percent. */
  tolerance: number;
  covered: {
    profile: Profile;
    words: string[];
    checks: string[];
    /** The requests that it answered with `unsupported`. */
    unsupported: string[];
  };
  figures: Record<string, Record<Measure, number>>;
}

export interface BaselineOutcome {
  file: string;
  expected: Baseline;
  /** How many figures were compared. */
  compared: number;
  changes: BaselineChange[];
  /** The file was written by this run. */
  updated?: true;
}

export interface BaselineChange {
  /** Only `worse` fails the run. */
  status: 'worse' | 'better' | 'tolerated';
  /** A fixed case, a greeting word, a check or a request. */
  subject: string;
  measure: Measure | 'figures' | 'limit' | 'word' | 'check' | 'request';
  /** Decimal for a figure or a limit; otherwise `yes` or `no`: whether it is covered. */
  before: string;
  after: string;
}

export function knownFailuresOf({ known }: Report): ReportedFailure[] {
  return known.flatMap(({ failures }) => failures);
}

/** Whether a run went through all of its plan, so that what it did not meet is not there. */
export function isWhole(result: VerifyResult, run: Run): boolean {
  const isShare = (result.shard?.count ?? 1) > 1;
  const isOneCase = run.case !== undefined || run.replay !== undefined;
  return (
    result.cases > 0 &&
    !result.stopped &&
    !isShare &&
    !isOneCase &&
    !result.untested.some(({ slow }) => slow)
  );
}

export function isAtLeast(profile: Profile, least: Profile): boolean {
  return PROFILES.indexOf(profile) >= PROFILES.indexOf(least);
}
