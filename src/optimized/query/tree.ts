import { needMemory } from '../../model/memory.js';
import type { PackedRules } from '../../model/packed-rules.js';
import { checkLengthLimit } from '../limits.js';
import { type Column, type Count, NARROW, WIDE, type Width, widthFor } from '../width.js';

/** In place of a right child. */
export const IS_RUN = -1;
export const IS_TERMINAL = -2;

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
    readonly levels: number,
    /** Empty in a pruned tree, whose letters are not in the order of their levels. */
    readonly letterCounts: readonly number[] = [],
  ) {}

  /** Of the text, or of its reverse. */
  static of(rules: PackedRules, width: Width, isMirrored = false): Tree {
    const { letterCounts } = rules;
    const tree = Tree.blank(rules.size, width, letterCounts.length - 1, letterCounts);
    rules.symbols.forEach((symbol, letter) => tree.set(letter, symbol, IS_TERMINAL, width.one));
    rules.forEachLevel((firsts, seconds, level) => {
      const start = letterCounts[level];
      if (level % 2 === 0) tree.fillRuns(start, firsts, seconds, rules);
      else if (isMirrored) tree.fillPairs(start, seconds, firsts);
      else tree.fillPairs(start, firsts, seconds);
    });
    rules.confirmLength(tree.length);
    return tree;
  }

  /** At the width that its text turns out to need. */
  static ofUnknownLength(rules: PackedRules): Tree {
    const narrow = Tree.of(rules, NARROW);
    if (widthFor(narrow.length, false) === NARROW) return narrow;
    checkLengthLimit(rules.toGrammar());
    return Tree.of(rules, WIDE);
  }

  /** To be filled by `set`. */
  static blank(size: number, width: Width, levels: number, letterCounts?: readonly number[]): Tree {
    needMemory(16 * size, 'the tables for queries');
    const children = new Int32Array(4 * size);
    const lengths = width === NARROW ? new Float64Array(children.buffer) : width.column(2 * size);
    return new Tree(children, lengths, width, levels, letterCounts);
  }

  /** The number of letters, terminals included. */
  get size(): number {
    return this.children.length / 4;
  }

  get root(): number {
    return this.size - 1;
  }

  /** N. */
  get length(): Count {
    return this.size === 0 ? this.width.zero : this.lengthOf(this.root);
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

  set(letter: number, left: number, right: number, length: Count): void {
    this.children[4 * letter] = left;
    this.children[4 * letter + 1] = right;
    this.lengths[2 * letter + 1] = length;
  }

  /** A copy of the first `size` letters. */
  truncated(size: number): Tree {
    const children = this.children.slice(0, 4 * size);
    const lengths = this.width === NARROW ? new Float64Array(children.buffer) : this.lengths;
    return new Tree(children, lengths, this.width, this.levels);
  }

  private fillRuns(start: number, bases: Int32Array, counts: Int32Array, rules: PackedRules): void {
    for (let at = 0; at < bases.length; at++) {
      const count = this.width.of(rules.runCount(start + at, counts[at]));
      this.set(start + at, bases[at], IS_RUN, this.lengthOf(bases[at]) * count);
    }
  }

  private fillPairs(start: number, lefts: Int32Array, rights: Int32Array): void {
    for (let at = 0; at < lefts.length; at++) {
      this.set(
        start + at,
        lefts[at],
        rights[at],
        this.lengthOf(lefts[at]) + this.lengthOf(rights[at]),
      );
    }
  }
}
