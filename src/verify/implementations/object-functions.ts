// What a TypeScript object may offer.
import type { Grammar, GrammarLike } from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import type { Phrase } from '../../model/phrase.js';
import type { Block } from '../../model/recompression.js';
import type { Text, TextLike } from '../../model/text.js';
import type { Levels } from '../operations/levels.js';

export type Awaitable<Value> = Value | PromiseLike<Value>;

/** `Index` is whatever its builders return. It is tested on just the functions that it has. */
export interface IndexFunctions<Index, Position extends Integer> {
  readonly name?: string;
  /** Limits and claims in the words of the protocol, such as `max-length=4096 claim=ttog`. */
  readonly declare?: string;
  /** Clears what it keeps outside an index, so that a fault of stale state can be replayed. */
  reset?(): Awaitable<void>;
  fromText?(text: Text): Awaitable<Index>;
  fromSlp?(grammar: Grammar): Awaitable<Index>;
  fromLz77?(phrases: readonly Phrase[]): Awaitable<Index>;
  length?(index: Index): Awaitable<Integer>;
  lce?(index: Index, i: Position, j: Position): Awaitable<Integer>;
  extract?(index: Index, start: Position, length: number): Awaitable<TextLike>;
  grammar?(index: Index): Awaitable<GrammarLike>;
  factorize?(text: Text): Awaitable<readonly Phrase[]>;
  /** The longest common suffix of T[0..i) and T[0..j). */
  lceBackward?(index: Index, i: Position, j: Position): Awaitable<Integer>;
  /** -1, 0 or 1 as the suffix at i is before, equal to or after the suffix at j. */
  compare?(index: Index, i: Position, j: Position): Awaitable<number>;
  /** The starts of the suffixes, in order, with no sentinel. */
  suffixArray?(index: Index): Awaitable<ArrayLike<Integer>>;
  /** For each row of the suffix array, its LCE with the row before; 0 for the first. */
  lcpArray?(index: Index): Awaitable<ArrayLike<Integer>>;
  /** The number of occurrences, overlapping ones too. */
  count?(index: Index, pattern: Text): Awaitable<Integer>;
  /** Their starts, in any order. */
  locate?(index: Index, pattern: Text): Awaitable<ArrayLike<Integer>>;
  /** Blocks of the rules of `grammar`. */
  poppedSequence?(index: Index, start: Position, length: number): Awaitable<readonly Block[]>;
}

/** Positions are numbers, unless it asks for `bigint`. */
export type ImplementationObject<Index> =
  | (IndexFunctions<Index, number> & { readonly bigint?: false })
  | (IndexFunctions<Index, bigint> & { readonly bigint: true });

/** What only the engine tells of itself. */
export interface Counters<Index> {
  lceSteps?(index: Index, i: bigint, j: bigint): number;
  extractSteps?(index: Index, start: bigint, length: number): number;
  levels?(index: Index): Levels;
}

export type Functions<Index> = IndexFunctions<Index, Integer> &
  Counters<Index> & { bigint?: boolean };
