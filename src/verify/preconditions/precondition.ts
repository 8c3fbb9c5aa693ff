import { InputError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import type { Untested } from '../coverage.js';

/** What an implementation may declare that it needs of its input. `Own` is its part of the limits. */
export interface Precondition<Own> {
  /** Its greeting words, `KEY=VALUE`, by key. */
  readonly words: Readonly<Record<string, Word>>;
  /** One about the text holds for all its forms, and one about the form for each alone. */
  readonly about: 'text' | 'form';
  /** Gets the values that were declared. Throws an `InputError` for a bad one. */
  read(values: ReadonlyMap<string, string>, warn: (warning: string) => void): Own;
  holds(input: Input, limits: Own): boolean;
  /** An input like this one for which it holds, if there is one worth running. Its end stays its end. */
  repair(input: Input, limits: Own): Input | undefined;
  /** `inputs` are the kinds that the implementation takes. */
  untested(limits: Own, inputs: readonly Input['kind'][]): Iterable<Untested>;
  /** The word that rules out a counterexample with these traits. */
  suggest(input: Input, traits: readonly string[]): string | undefined;
}

export interface Word {
  /** The value in force without the word. Reports spell it out. */
  readonly default?: string;
  /** Whether less is tested with one value than with an earlier one. Either may be absent. */
  narrows(before: string | undefined, after: string | undefined): boolean;
}

export function lowerLimit(value: string): Word {
  return {
    default: value,
    narrows: (before = value, after = value) => BigInt(after) > BigInt(before),
  };
}

/** Without a default, there is no limit. */
export function upperLimit(value?: string): Word {
  return {
    default: value,
    narrows: (before = value, after = value) =>
      after !== undefined && (before === undefined || BigInt(after) < BigInt(before)),
  };
}

export function wholeNumber(key: string, value: string): bigint {
  if (/^\d+$/.test(value)) return BigInt(value);
  throw new InputError(`${key} must be a whole number in decimal, but is "${value}"`);
}

/** The values of `min-QUANTITY` and `max-QUANTITY`. */
export function interval(quantity: string, least: string, most: string): [bigint, bigint] {
  const ends: [bigint, bigint] = [
    wholeNumber(`min-${quantity}`, least),
    wholeNumber(`max-${quantity}`, most),
  ];
  if (ends[0] <= ends[1]) return ends;
  throw new InputError(`min-${quantity}=${ends[0]} is above max-${quantity}=${ends[1]}`);
}

export function ruledOut(what: string, word: string): Untested {
  return { what, why: `its limit is ${word}` };
}
