import type { CheckTally, Coverage, Figure, Untested } from './coverage.js';
import type { QueryData } from './operations/index.js';
import type { InputData } from './values/input.js';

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
  /** For a fault that strikes by chance: how often a replay tries before it passes. */
  tries?: number;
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
  /** False if a fresh instance does not fail every time. */
  reproducible: boolean;
  /** How often a `flaky` failure recurred on fresh instances, each asked its query `repeats` times. */
  recurrence?: { failed: number; tries: number; repeats?: number };
  /** Traits of the id or of the counterexample that were not shown to be the cause. */
  incidental?: string[];
  /** Shrinking ran out of time. */
  unfinished?: true;
  /** A greeting word that would settle it, if it is a limit by design and no fault. */
  hint?: string;
  /** The case that first met it: its name, its size before shrinking, and its part of the plan. */
  foundIn: { case: string; size: number; part: number };
}

export type RequestData = { load: InputData } | { ask: QueryData };
