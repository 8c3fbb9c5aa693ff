import type { Input } from '../../model/input.js';
import type { Figure, Untested } from '../coverage.js';
import type { Limits } from '../preconditions/index.js';
import type { TestCase } from '../test-case.js';
import type { Answer, Arguments } from '../values/value.js';

/** A query that an implementation may offer, and all that the verifier knows of it. */
export interface Operation<
  Name extends string = string,
  Args = object,
  Data = object,
  Value = unknown,
> {
  /** The request, the greeting word, the object's function and the check all have this name. */
  readonly name: Name;
  /** What holds if the check passes. */
  readonly summary: string;
  readonly arguments: Arguments<Args, Data>;
  readonly answer: Answer<Value, Args>;
  /** The protocol has no such request. */
  readonly isLocal?: boolean;
  /** An object's function gets the text in place of an index. */
  readonly takesText?: boolean;
  /** Other operations that its check asks. */
  readonly needs?: readonly string[];
  /** Greeting words that vary its meaning, and whether each lets more or less be tested. */
  readonly words?: Readonly<Record<string, 'widens' | 'narrows'>>;
  /** A case that is limited to some checks runs this one with the one named here. */
  readonly runsWith?: string;
  /** The queries to ask about a test case. */
  draw(testCase: TestCase, declared: Declared): readonly Args[];
  /** Further queries, cheapest first, that together read every cell of a structure. */
  exhaustive?(testCase: TestCase): Iterable<Args>;
  /** Overrules the promise that its kind of arguments makes. */
  inRange?(args: Args, N: bigint, flags: ReadonlySet<string>): boolean;
  /** The symbols that a plain but right implementation may read, at `access` steps each. */
  cost?(args: Args, testCase: TestCase, access: number): number;
  /** Cheaper calls to add to a costly batch, on which a slow implementation shows itself first. */
  warmUps?(args: Args, testCase: TestCase): Args;
  /** It must judge any arguments in range, since shrinking invents them. */
  judge(args: Args, answer: Value, context: Context): Judgement<Args> | Promise<Judgement<Args>>;
}

/** Infers an operation's types from its parts. */
export function operation<const Name extends string, Args extends object, Data, Value>(
  parts: Operation<Name, Args, Data, Value>,
): Operation<Name, Args, Data, Value> {
  return parts;
}

/** What a greeting says. */
export interface Declared {
  /** Its inputs, operations and claims, each as its word. */
  readonly flags: ReadonlySet<string>;
  readonly limits: Limits;
}

/** The input that an implementation holds, and the way to ask more about it. */
export interface Context extends Declared {
  readonly testCase: TestCase;
  readonly input: Input;
  /** Throws a `Skip` if such a query has proved too much work. */
  ask<Args, Value>(operation: Operation<string, Args, object, Value>, args: Args): Promise<Value>;
  /** Asks whatever it costs, with the time for this much work. */
  send<Args, Value>(
    operation: Operation<string, Args, object, Value>,
    args: Args,
    work: number,
  ): Promise<Value>;
}

export interface Judgement<Args = object> {
  /** How many answers, symbols, rules or inequalities were judged. */
  readonly compared: number;
  readonly mismatches?: Iterable<Mismatch<Args>>;
  readonly figure?: Omit<Figure, 'case'>;
}

export interface Mismatch<Args = never> {
  readonly kind: 'wrong-answer' | 'bound';
  readonly message: string;
  readonly expected?: string;
  readonly actual?: string;
  /** The part of the query that shows it. */
  readonly focus?: Args;
  /** Sets it apart from the check's other failures, in the id and while shrinking. */
  readonly trait?: string;
  /** Another common convention, which gives just this answer. */
  readonly convention?: string;
  /** A greeting word under which this answer is right. */
  readonly hint?: string;
}

/** Ends a check that cannot be judged. */
export class Skip extends Error {
  constructor(readonly untested?: Untested) {
    super(untested?.why);
  }
}
