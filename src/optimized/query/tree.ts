import { type Grammar, GrammarBuilder } from '../../model/grammar.js';
import { checkLengthLimit } from '../limits.js';
import { type Column, type Count, NARROW, WIDE, type Width, widthFor } from '../width.js';

/** In place of a right child. */
export const IS_RUN = -1;
const IS_TERMINAL = -2;

/**
 * A recompression laid out for walking. Each letter has 16 bytes, so a visit touches one cache line:
 *
 *     children[4c]   children[4c + 1]   lengths[2c + 1]
 *     left           right              the length of c
 *     base           IS_RUN
 *     symbol         IS_TERMINAL
 *
 * Narrow lengths are a view of the same buffer; wide ones are an array with the same indices.
 */
export class Tree {
  private constructor(
    readonly children: Int32Array,
    readonly lengths: Column,
    readonly width: Width,
    readonly letterCounts: readonly number[],
  ) {}

  static of(grammar: Grammar, letterCounts: readonly number[], forceWide: boolean): Tree {
    const children = new Int32Array(4 * grammar.size);
    const narrow = new Tree(children, new Float64Array(children.buffer), NARROW, letterCounts);
    narrow.fill(grammar);
    if (widthFor(narrow.length, forceWide) === NARROW) return narrow;
    checkLengthLimit(grammar);
    const wide = new Tree(children, WIDE.column(2 * grammar.size), WIDE, letterCounts);
    wide.fill(grammar);
    return wide;
  }

  /** The number of letters, terminals included. */
  get size(): number {
    return this.children.length / 4;
  }

  get root(): number {
    return this.size - 1;
  }

  get levels(): number {
    return this.letterCounts.length - 1;
  }

  /** N. */
  get length(): Count {
    return this.size === 0 ? this.width.zero : this.lengthOf(this.root);
  }

  get largestSymbol(): number {
    return this.children[4 * (this.letterCounts[0] - 1)] >>> 0;
  }

  lengthOf(letter: number): Count {
    return this.lengths[2 * letter + 1];
  }

  /** The left child, or the base of a run. */
  leftOf(letter: number): number {
    return this.children[4 * letter];
  }

  /** The right child, or `IS_RUN`. */
  rightOf(letter: number): number {
    return this.children[4 * letter + 1];
  }

  symbolOf(terminal: number): number {
    return this.children[4 * terminal] >>> 0;
  }

  /** The count of a run. The division leaves no remainder, so it is exact at both widths. */
  copiesIn(run: number): Count {
    return this.lengthOf(run) / this.lengthOf(this.children[4 * run]);
  }

  height(): number {
    const { children, size } = this;
    const heights = new Int32Array(size);
    for (let letter = this.letterCounts[0]; letter < size; letter++) {
      const right = children[4 * letter + 1];
      const rightHeight = right === IS_RUN ? 0 : heights[right];
      heights[letter] = 1 + Math.max(heights[children[4 * letter]], rightHeight);
    }
    return heights.at(-1) ?? 0;
  }

  /** The tree of the reversed text. */
  mirrored(): Tree {
    const children = this.children.slice();
    for (let at = 0; at < children.length; at += 4) {
      if (children[at + 1] < 0) continue;
      children[at] = this.children[at + 1];
      children[at + 1] = this.children[at];
    }
    const lengths = this.width === NARROW ? new Float64Array(children.buffer) : this.lengths;
    return new Tree(children, lengths, this.width, this.letterCounts);
  }

  toGrammar(): Grammar {
    const { children, size } = this;
    const builder = new GrammarBuilder();
    for (let letter = 0; letter < size; letter++) {
      const left = children[4 * letter];
      const right = children[4 * letter + 1];
      if (right === IS_TERMINAL) builder.terminal(left >>> 0);
      else if (right === IS_RUN) builder.run(left, this.copiesIn(letter));
      else builder.pair(left, right);
    }
    return builder.build();
  }

  private fill(grammar: Grammar): void {
    const { children, lengths, width, letterCounts } = this;
    const { first, second } = grammar.columns;
    for (let letter = 0; letter < letterCounts[0]; letter++) {
      children[4 * letter] = first[letter];
      children[4 * letter + 1] = IS_TERMINAL;
      lengths[2 * letter + 1] = width.one;
    }
    for (let level = 0; level < this.levels; level++) {
      const [start, end] = [letterCounts[level], letterCounts[level + 1]];
      if (level % 2 === 0) this.fillRuns(grammar, start, end);
      else this.fillPairs(first, second, start, end);
    }
  }

  private fillRuns(grammar: Grammar, start: number, end: number): void {
    const { children, lengths, width } = this;
    for (let letter = start; letter < end; letter++) {
      const base = (children[4 * letter] = grammar.columns.first[letter]);
      children[4 * letter + 1] = IS_RUN;
      lengths[2 * letter + 1] = lengths[2 * base + 1] * width.of(grammar.runCount(letter));
    }
  }

  private fillPairs(lefts: Uint32Array, rights: Uint32Array, start: number, end: number): void {
    const { children, lengths } = this;
    for (let letter = start; letter < end; letter++) {
      const left = (children[4 * letter] = lefts[letter] | 0);
      const right = (children[4 * letter + 1] = rights[letter] | 0);
      lengths[2 * letter + 1] = lengths[2 * left + 1] + lengths[2 * right + 1];
    }
  }
}
