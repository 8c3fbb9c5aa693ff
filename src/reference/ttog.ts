import { GrammarBuilder } from '../model/grammar.js';
import type { Integer } from '../model/integer.js';
import type { Block, Recompression } from '../model/recompression.js';
import { type TextLike, toText } from '../model/text.js';

export type Word = readonly number[];

export interface Partition {
  readonly left: ReadonlySet<number>;
  readonly right: ReadonlySet<number>;
}

/** T_h, and the sets by which it becomes T_(h+1). */
export type Level =
  | { readonly kind: 'bcomp'; readonly word: Word; readonly repeated: ReadonlySet<number> }
  | ({ readonly kind: 'pcomp'; readonly word: Word } & Partition);

export interface TtogResult extends Recompression {
  /** One entry for each BComp and PComp. */
  readonly levels: readonly Level[];
  /** The word after the last level: the start letter, or nothing for the empty text. */
  readonly top: Word;
}

/** The right-hand side of a fresh letter: (letter, count) or (left, right). */
export type RightSide = readonly [number, Integer];

/** A letter that stays, or what a fresh one replaces. */
type Piece = number | RightSide;

/** Two neighbouring letters, and how often they count. */
export type WeightedPair = readonly [first: number, second: number, weight: bigint];

/** The letters made so far, and the levels that made them. */
export class Letters {
  readonly levels: Level[] = [];
  private readonly rules = new GrammarBuilder();
  private readonly terminals: Map<number, number>;
  private readonly letterCounts: number[];

  /** The first letters are the ranks of the symbols. */
  constructor(symbols: Iterable<number>) {
    const { rules } = this;
    this.terminals = new Map(ascending(symbols).map((symbol) => [symbol, rules.terminal(symbol)]));
    this.letterCounts = [rules.size];
  }

  ofSymbol(symbol: number): number {
    return this.terminals.get(symbol)!;
  }

  /** Gives each distinct right-hand side a fresh letter, in increasing order. */
  addLevel(level: Level, sides: readonly RightSide[]): (side: RightSide) => number {
    const { rules } = this;
    const fresh = new Map<string, number>();
    for (const side of sides.toSorted(byFirstThenSecond)) {
      if (fresh.has(side.join())) continue;
      const letter =
        level.kind === 'bcomp' ? rules.run(...side) : rules.pair(side[0], Number(side[1]));
      fresh.set(side.join(), letter);
    }
    this.levels.push(level);
    this.letterCounts.push(rules.size);
    return (side) => fresh.get(side.join())!;
  }

  result(top: Word): TtogResult {
    const { rules, letterCounts, levels } = this;
    return { grammar: rules.build(), letterCounts, levels, top };
  }
}

/** TtoG (Section 3.1). */
export function ttog(input: TextLike): TtogResult {
  const text = toText(input);
  const letters = new Letters(text);
  return recompressWord(
    Array.from(text, (symbol) => letters.ofSymbol(symbol)),
    letters,
  );
}

/** BComp and PComp by turns, until one letter is left. */
export function recompressWord(word: Word, letters: Letters): TtogResult {
  while (word.length > 1) {
    const level: Level =
      letters.levels.length % 2 === 0
        ? { kind: 'bcomp', word, repeated: repeatedLetters(word) }
        : { kind: 'pcomp', word, ...partition(word) };
    const pieces = cut(word, level);
    const sides = pieces.filter((piece) => typeof piece !== 'number');
    const freshLetter = letters.addLevel(level, sides);
    word = pieces.map((piece) => (typeof piece === 'number' ? piece : freshLetter(piece)));
  }
  return letters.result(word);
}

/** A partition that covers at least a quarter of the pairs of a word without runs. */
export function partition(word: Word): Partition {
  const pairs = word.slice(1).map((second, at): WeightedPair => [word[at], second, 1n]);
  return partitionByWeight(word, pairs);
}

/** Algorithm 1: the pairs from the left set to the right one have a quarter of all weight. */
export function partitionByWeight(alphabet: Word, pairs: readonly WeightedPair[]): Partition {
  const adjacency = new Map(ascending(alphabet).map((letter) => [letter, [] as WeightedPair[]]));
  for (const pair of pairs) adjacency.get(Math.max(pair[0], pair[1]))!.push(pair);

  const left = new Set<number>();
  const right = new Set<number>();
  for (const [letter, adjacent] of adjacency) {
    const edgesTo = (set: Set<number>): bigint =>
      weightOf(adjacent.filter(([first, second]) => set.has(Math.min(first, second))));
    if (edgesTo(right) >= edgesTo(left)) left.add(letter);
    else right.add(letter);
  }

  const occurrences = (from: Set<number>, to: Set<number>): bigint =>
    weightOf(pairs.filter(([first, second]) => from.has(first) && to.has(second)));
  const switched = occurrences(left, right) < occurrences(right, left);
  return switched ? { left: right, right: left } : { left, right };
}

/** The maximal runs of a word, those of one letter included. */
export function blocksOf(word: Word): Block<number>[] {
  const blocks: { letter: number; count: number }[] = [];
  for (const letter of word) {
    const last = blocks.at(-1);
    if (last?.letter === letter) last.count++;
    else blocks.push({ letter, count: 1 });
  }
  return blocks;
}

/** Cuts a word into the pieces that a level turns into one letter each. */
export function cut(word: Word, level: Level): Piece[] {
  if (level.kind === 'bcomp') {
    return blocksOf(word).map(({ letter, count }) => (count > 1 ? [letter, count] : letter));
  }
  const pieces: Piece[] = [];
  for (let at = 0; at < word.length; at++) {
    const paired = level.left.has(word[at]) && level.right.has(word[at + 1]);
    pieces.push(paired ? [word[at], word[++at]] : word[at]);
  }
  return pieces;
}

function weightOf(pairs: readonly WeightedPair[]): bigint {
  return pairs.reduce((sum, [, , weight]) => sum + weight, 0n);
}

function byFirstThenSecond(one: RightSide, other: RightSide): number {
  return one[0] - other[0] || Number(one[1] > other[1]) - Number(one[1] < other[1]);
}

function repeatedLetters(word: Word): Set<number> {
  return new Set(ascending(word.filter((letter, at) => letter === word[at + 1])));
}

export function ascending(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((one, other) => one - other);
}
