import type { Range } from '../generators/queries.js';
import type { Input } from '../model/input.js';
import type { PositionPair } from './implementation.js';

/** One text to try, and where to aim. */
export interface Case extends Aim {
  readonly input: Input;
  /** Send it as it is where possible, and not in every form that the implementation takes. */
  readonly ownForm?: boolean;
  /** Run only the checks with these names, in this order. */
  readonly checks?: readonly string[];
  /** The name of a check to leave out. */
  readonly except?: string;
}

/** A case that is made only if it is run. Its name starts with its family and a slash. */
export interface Planned {
  readonly name: string;
  /** Nothing, if it does not fit the limits. */
  make(): Case | undefined;
}

export interface Aim {
  /** Pairs to ask about. Those out of range are dropped. */
  readonly pairs?: readonly PositionPair[];
  readonly ranges?: readonly Range[];
  /** How many aimed pairs to add. A short text gets all pairs instead. */
  readonly aimed?: number;
  readonly seed?: string;
  /** Each long match is alike all along, so the time for a part of it bounds that for the whole. */
  readonly even?: boolean;
  /** A short match and a far longer one, whose queries should take about the same time. */
  readonly timed?: readonly [control: PositionPair, long: PositionPair];
  /** Whether its grammar is measured for baselines. */
  readonly figure?: boolean;
}
