/**
 * What a verification returns: plain data that survives JSON. An integer that may pass 2^53 is a
 * decimal string.
 */
export interface VerifyResult {
  version: 1;
  /** Something was checked, and nothing failed. */
  ok: boolean;
  seed: number;
  profile: Profile;
  implementation: { name: string; words: string[] };
  shard?: Shard;
  /** The inputs on which at least one check ran. Those of all shards add up to the whole. */
  cases: number;
  /** The checks that ran. */
  checks: CheckTally[];
  /** One for each cause. */
  failures: Failure[];
  coverage: Coverage;
  untested: Untested[];
  warnings: string[];
  /** Sorted by `case`. The same on every seed, profile and machine. */
  figures: Figure[];
  /** Why the run ended before its plan did. */
  stopped?: 'bail' | 'aborted' | 'restarts';
  seconds: number;
}

export const PROFILES = ['quick', 'standard', 'deep'] as const;
export type Profile = (typeof PROFILES)[number];

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface CheckTally {
  name: string;
  summary: string;
  cases: number;
  /** Answers, symbols, rules or inequalities that it judged. */
  comparisons: number;
}

export interface Coverage {
  /** Cases by family. */
  families: Record<string, number>;
  /** Cases by the form in which they were sent. */
  inputs: Partial<Record<InputData['kind'], number>>;
  /** The largest N. */
  longest: string;
}

export interface Untested {
  what: string;
  why: string;
  /** The request, if the cause is an `unsupported` reply to it. */
  unsupported?: string;
}

/** Measures of the grammar that the implementation gave for one fixed case. */
export interface Figure {
  case: string;
  rules: number;
  height: number;
  /** The most steps that one of a fixed set of queries takes on that grammar. */
  querySteps: number;
}

export const FAILURE_KINDS = [
  'wrong-answer',
  'bound',
  'crash',
  'timeout',
  'malformed-reply',
  'error',
] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];

/** All that is needed to meet a failure again. Every `Failure` is one. */
export interface Counterexample {
  check: string;
  /** Which of several configurations failed. */
  configuration?: string;
  input: InputData;
  /** Absent if starting, loading or exiting failed. */
  query?: QueryData;
  /** What a fresh instance must be sent first. If it holds any, the fault is one of stale state. */
  earlier: RequestData[];
}

export interface Failure extends Counterexample {
  /** `check/kind` or `check/kind/trait+trait`. It names the cause, not the case that met it. */
  id: string;
  kind: FailureKind;
  /** What is unusual about the counterexample and could not be shrunk away, such as `unused-rule`. */
  traits: string[];
  /** One plain sentence. */
  message: string;
  expected?: string;
  actual?: string;
  /** The last lines that the implementation logged. */
  log: string[];
  /** Other checks that fail for the same cause. */
  alsoFails: string[];
  /** False if a fresh instance did not fail again. */
  reproducible: boolean;
  /** The case that first met it: its name, its size before shrinking, and its part of the plan. */
  foundIn: { case: string; size: number; part: number };
}

/** `size` counts symbols, rules or phrases, and `length` is N. */
export type InputData = { size: number; length: string } & (
  | { kind: 'text'; symbols: number[] }
  /** Rules as the protocol writes them: `t 97`, `p 0 1`. */
  | { kind: 'slp'; rules: string[] }
  /** Phrases as the protocol writes them: `t 97`, `c 0 5`. */
  | { kind: 'lz77'; phrases: string[] }
);

export type QueryData =
  | { kind: 'length' | 'grammar' | 'factorize' | 'levels' }
  | { kind: 'lce' | 'lceBackward' | 'compare' | 'lceSteps'; pairs: [string, string][] }
  | { kind: 'extract' | 'extractSteps' | 'poppedSequence'; start: string; length: number };

export type RequestData = { load: InputData } | { ask: QueryData };
