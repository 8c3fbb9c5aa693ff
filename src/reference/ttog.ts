import { GrammarBuilder } from '../model/grammar.js';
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

/** A letter that stays, or the right-hand side of a fresh one: (letter, count) or (left, right). */
type Piece = number | readonly [number, number];

/** TtoG: BComp and PComp by turns, until one letter is left. */
export function ttog(input: TextLike): TtogResult {
  const text = toText(input);
  const rules = new GrammarBuilder();
  const terminals = new Map(ascending(text).map((symbol) => [symbol, rules.terminal(symbol)]));
  const letterCounts = [rules.size];
  const levels: Level[] = [];
  let word: Word = Array.from(text, (symbol) => terminals.get(symbol)!);
  while (word.length > 1) {
    const level: Level =
      levels.length % 2 === 0
        ? { kind: 'bcomp', word, repeated: repeatedLetters(word) }
        : { kind: 'pcomp', word, ...partition(word) };
    word = replace(cut(word, level), (first, second) =>
      level.kind === 'bcomp' ? rules.run(first, second) : rules.pair(first, second),
    );
    levels.push(level);
    letterCounts.push(rules.size);
  }
  return { grammar: rules.build(), letterCounts, levels, top: word };
}

/** Algorithm 1: a partition that covers at least a quarter of the pairs of a word without runs. */
export function partition(word: Word): Partition {
  const neighbours = new Map(ascending(word).map((letter) => [letter, [] as number[]]));
  const pairs = word.slice(1).map((second, at) => [word[at], second]);
  for (const [first, second] of pairs) {
    neighbours.get(first)!.push(second);
    neighbours.get(second)!.push(first);
  }

  const left = new Set<number>();
  const right = new Set<number>();
  for (const [letter, adjacent] of neighbours) {
    const edgesTo = (set: Set<number>): number => adjacent.filter((other) => set.has(other)).length;
    if (edgesTo(right) >= edgesTo(left)) left.add(letter);
    else right.add(letter);
  }

  const occurrences = (from: Set<number>, to: Set<number>): number =>
    pairs.filter(([first, second]) => from.has(first) && to.has(second)).length;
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

/** Gives each distinct right-hand side a fresh letter, in increasing order. */
function replace(pieces: Piece[], freshLetter: (first: number, second: number) => number): Word {
  const sides = pieces.filter((piece) => typeof piece !== 'number');
  sides.sort((one, other) => one[0] - other[0] || one[1] - other[1]);
  const letters = new Map<string, number>();
  for (const side of sides) {
    if (!letters.has(side.join())) letters.set(side.join(), freshLetter(...side));
  }
  return pieces.map((piece) => (typeof piece === 'number' ? piece : letters.get(piece.join())!));
}

function repeatedLetters(word: Word): Set<number> {
  return new Set(ascending(word.filter((letter, at) => letter === word[at + 1])));
}

function ascending(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((one, other) => one - other);
}
