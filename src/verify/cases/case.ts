import type { Input } from '../../model/input.js';
import type { Aim } from '../test-case.js';

/** One text to try, what to ask about it, and how to send it. */
export interface CaseSpec extends Aim {
  readonly input: Input;
  /** Send it as it is where possible, and not in every form that the implementation takes. */
  readonly ownForm?: boolean;
  /** Run only the checks with these names, in this order, and those that run with them. */
  readonly checks?: readonly string[];
  /** The names of checks to leave out. */
  readonly except?: readonly string[];
}

/** A case that is made only if it is run. Its name starts with its family and a slash. */
export interface PlannedCase {
  readonly name: string;
  /** Nothing, if it does not fit the limits. */
  make(): CaseSpec | undefined;
}
