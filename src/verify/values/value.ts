// What an operation takes and gives. Each kind of value knows all its forms, so an operation needs none.
import type { Variant } from '../../generators/shrink/index.js';
import { InputError } from '../../model/errors.js';
import type { Integer } from '../../model/integer.js';
import type { TestCase } from '../test-case.js';
import type { TokenReader, TokenWriter } from './tokens.js';

/** The arguments of a query. `Data` is their form in JSON. */
export interface Arguments<Args, Data> {
  write(line: TokenWriter, args: Args): void;
  read(line: TokenReader): Args;
  toData(args: Args): Data;
  /** Throws an `InputError` that names the cause. */
  fromData(data: Data): Args;
  /** The form between the brackets of a replay. Commas separate the calls of a batch. */
  toWords(data: Data): string;
  fromWords(words: string): Data;
  /** Calls an object's function, whose positions `position` converts. */
  call(args: Args, to: (...values: unknown[]) => unknown, position: Position): unknown;
  /** Whether they keep the protocol's promise on a text of length N. */
  inRange(args: Args, N: bigint): boolean;
  /** The places that they are about, which shrinking cuts between. */
  marks(args: Args, testCase: TestCase): bigint[];
  /** The same question about a simpler input. `marks` are its own, on the old one. */
  follow(args: Args, variant: Variant, marks: readonly bigint[]): Args;
  simpler(args: Args): Iterable<Args>;
  /** What shrinking lessens, compared from the left. */
  weight(args: Args): bigint[];
  /** What is unusual about them, for a failure's id. */
  traits?(args: Args, testCase: TestCase): string[];
  /** The symbols that they hold, which must lie in the alphabet. */
  symbols?(args: Args): Iterable<number>;
  /** For a batch of independent calls. */
  readonly batch?: { split(args: Args): Args[]; join(calls: readonly Args[]): Args };
}

type Position = (position: bigint) => Integer;

/** The answer to a query. */
export interface Answer<Value, Args = unknown> {
  /** Reads what an object returned. Throws an `InputError` if that is of another type. */
  from(result: unknown): Value;
  /** An answer without these two is given only in this process. */
  write?(line: TokenWriter, value: Value): void;
  read?(line: TokenReader, args: Args, N: () => bigint): Value;
  /** Far more characters than a right reply has, where that does not follow from the request's. */
  longest?(args: Args, inputBytes: number, N: () => bigint): number;
}

export const noArguments: Arguments<object, object> = {
  write() {},
  read: () => ({}),
  toData: () => ({}),
  fromData: () => ({}),
  toWords: () => '',
  fromWords(words) {
    if (words.trim() === '') return {};
    throw new InputError('this query takes no arguments');
  },
  call: (_, to) => to(),
  inRange: () => true,
  marks: () => [],
  follow: (args) => args,
  simpler: () => [],
  weight: () => [],
};

/** Where a position is once some stretches are gone. */
export function moved(position: bigint, { removed = [] }: Variant): bigint {
  const before = removed.filter(([start]) => start < position);
  return before.reduce(
    (now, [start, end]) => now + start - (position < end ? position : end),
    position,
  );
}

export function listed<Item>(items: Item[], field: string): Item[] {
  if (Array.isArray(items)) return items;
  throw new InputError(`"${field}" must be a list`);
}

export function natural(word: unknown): bigint {
  if (/^\d+$/.test(String(word))) return BigInt(String(word));
  throw new InputError(`${JSON.stringify(word)} is not a whole number in decimal`);
}

/** The items of a replay's list. */
export function commaSeparated(words: string): string[] {
  return words.trim() === '' ? [] : words.split(',').map((item) => item.trim());
}

export function twoNumbers(words: string): [string, string] {
  const numbers = words.trim().split(/\s+/);
  if (numbers.length === 2) return numbers as [string, string];
  throw new InputError('this query takes two numbers with a space between them');
}
