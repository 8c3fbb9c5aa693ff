import type { Input } from '../model/input.js';
import type { Counterexample, Failure, Profile, Shard } from './result.js';

export const DEFAULT_SEED = 1;
export const DEFAULT_PROFILE: Profile = 'standard';

export interface VerifyOptions {
  /** Chooses the random cases. The default is 1. */
  seed?: number;
  /** The default is `standard`. */
  profile?: Profile;
  /** After the profile's plan, go on with random cases until this many seconds have passed. */
  time?: number;
  /** Run only the checks with these names. */
  only?: readonly string[];
  /** Stop at the first failure. */
  bail?: boolean;
  /** Seconds allowed for a small request; 5 by default. A larger one gets more, in step with its work. */
  timeout?: number;
  /** Seconds allowed for shrinking one failure. Later ones get less. */
  shrinkTime?: number;
  /** The longest text that is written out. Past 2^20 + 1, or 2^24 + 1 in `deep`, a few are streamed. */
  maxText?: number;
  /** Go on shrinking the saved cases that fail. */
  shrinkSaved?: boolean;
  /** Greeting words that add to the implementation's own, and overrule them. */
  declare?: string;
  /** Run one share of the plan. Shard k of n is also shards k, k + n, ... of any multiple of n. */
  shard?: Shard;
  /** Texts, grammars or parses of your own, checked as well as the generated cases. */
  inputs?: readonly { name: string; input: Input }[];
  /** Earlier failures, which run first. */
  saved?: readonly { name: string; counterexample: Counterexample }[];
  /** Run `saved` and nothing else. */
  replay?: boolean;
  /** Run only the case with this name, as a failure's `foundIn.case` gives it. */
  case?: string;
  /** The ids of failures that `bail` passes over. They are still reported. */
  known?: readonly string[];
  /** Asked before each part of the shard, in order. Lets several workers share one plan. */
  claim?: (part: number) => boolean;
  /** Ends the run early, with the result so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** Parts of the plan. */
  done: number;
  total: number;
  cases: number;
  failures: readonly Failure[];
  /** The family being run, or `shrinking`. */
  activity: string;
}
