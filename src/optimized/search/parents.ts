import { sizesToStarts } from '../buffers.js';
import { IS_RUN, type Tree } from '../query/tree.js';
import type { Count } from '../width.js';

export const NO_LETTER = -1;

/**
 * The grammar's edges, reversed. `letters[starts[2c]..starts[2c + 1])` are the rules that begin with
 * c, runs of c too, and from there to `starts[2c + 2]` are the pairs that end with it. Both lists
 * ascend, so the first is sorted by level and then by right child or count, and serves as a
 * dictionary of the rules.
 */
export class Parents {
  readonly starts: Int32Array;
  readonly letters: Int32Array;

  constructor(private readonly tree: Tree) {
    const { size } = tree;
    const firstRule = tree.letterCounts[0];
    // Shifted by one cell, so that filling a list moves its start to where the next one's belongs.
    const starts = (this.starts = new Int32Array(2 * size + 1));
    const next = starts.subarray(1);
    for (let rule = firstRule; rule < size; rule++) {
      next[2 * tree.leftOf(rule)]++;
      if (tree.rightOf(rule) !== IS_RUN) next[2 * tree.rightOf(rule) + 1]++;
    }
    const letters = (this.letters = new Int32Array(sizesToStarts(next)));
    for (let rule = firstRule; rule < size; rule++) {
      letters[next[2 * tree.leftOf(rule)]++] = rule;
      if (tree.rightOf(rule) !== IS_RUN) letters[next[2 * tree.rightOf(rule) + 1]++] = rule;
    }
  }

  /** Whether a level makes a rule that begins with this letter. */
  beginsRuleAt(letter: number, level: number): boolean {
    return this.hasRuleAt(2 * letter, level);
  }

  endsPairAt(letter: number, level: number): boolean {
    return this.hasRuleAt(2 * letter + 1, level);
  }

  /** Whether the text still has this letter after a level: some later rule must take it up. */
  outlasts(letter: number, level: number): boolean {
    const { starts, letters } = this;
    const bound = this.tree.letterCounts[level + 1];
    const [middle, end] = [starts[2 * letter + 1], starts[2 * letter + 2]];
    if (middle > starts[2 * letter] && letters[middle - 1] >= bound) return true;
    return end > middle && letters[end - 1] >= bound;
  }

  /** The rule of a level for two letters, or for a base and a count; `NO_LETTER` if it has none. */
  ruleAt(level: number, first: number, second: number): number {
    const { tree, starts, letters } = this;
    const [least, bound] = [tree.letterCounts[level], tree.letterCounts[level + 1]];
    for (let low = starts[2 * first], high = starts[2 * first + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      const rule = letters[middle];
      let order = rule < least ? -1 : 1;
      if (rule >= least && rule < bound) {
        const key: Count = level % 2 === 0 ? tree.copiesIn(rule) : tree.rightOf(rule);
        order = Number(key) - second;
      }
      if (order === 0) return rule;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return NO_LETTER;
  }

  private hasRuleAt(list: number, level: number): boolean {
    const { starts, letters } = this;
    const { letterCounts } = this.tree;
    let low = starts[list];
    for (let high = starts[list + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (letters[middle] < letterCounts[level]) low = middle + 1;
      else high = middle;
    }
    return low < starts[list + 1] && letters[low] < letterCounts[level + 1];
  }
}
