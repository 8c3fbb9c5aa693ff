// What a run covered, and what it did not.
import type { InputData } from './values/input.js';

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
  /** It was left out because the implementation is slow, so another run may reach it. */
  slow?: true;
}

/** Measures of the grammar that the implementation gave for one fixed case. */
export interface Figure {
  case: string;
  rules: number;
  height: number;
  /** The most steps that one of a fixed set of queries takes on that grammar. */
  querySteps: number;
}
