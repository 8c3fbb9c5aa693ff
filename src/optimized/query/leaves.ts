import { allocateText, type Text } from '../../model/text.js';
import type { Tuning } from '../tuning.js';
import { IS_RUN, type Tree } from './tree.js';

/** Spare symbols at the end of a pool, since comparisons read four bytes at a time. */
const PADDING = 4;
const MAX_POOL_BYTES = 2 ** 30;

/**
 * Where walks stop descending. A letter of at most `maxLength` symbols is a leaf, and its symbols
 * stand at `pool[offsets[letter]..]`. In the paper's tree the leaves are the terminals; longer
 * leaves replace the lowest levels, where a walk spends most of its steps, by a short scan.
 */
export class Leaves {
  /** The pool as bytes, and the shift from symbols to bytes. */
  private readonly view: DataView;
  private readonly shift: number;

  private constructor(
    readonly maxLength: number,
    readonly offsets: Int32Array,
    readonly pool: Text,
  ) {
    this.view = new DataView(pool.buffer);
    this.shift = pool.BYTES_PER_ELEMENT >> 1;
  }

  static terminals(tree: Tree): Leaves {
    const offsets = new Int32Array(tree.letterCounts[0]).map((_, letter) => letter);
    const pool = allocateText(offsets.length + PADDING, tree.largestSymbol);
    for (const letter of offsets) pool[letter] = tree.children[4 * letter];
    return new Leaves(1, offsets, pool);
  }

  /** The longest leaves whose pool stays within O(rules) bytes. */
  static spelledOut(tree: Tree, tuning: Tuning): Leaves {
    const { size, largestSymbol } = tree;
    const symbolBytes = allocateText(0, largestSymbol).BYTES_PER_ELEMENT;
    const room = Math.min(tuning.leafBytes * size, MAX_POOL_BYTES) / symbolBytes;
    const { lengths, parents } = shortLengths(tree, tuning.leafLength + 1);
    let maxLength = tuning.leafLength;
    // A walk stops at the first leaf on its way down, so only those with a longer parent are spelled.
    const isReached = (letter: number): boolean =>
      lengths[letter] <= maxLength && parents[letter] > maxLength;
    const poolSize = (): number => {
      let total = 0;
      for (let letter = 0; letter < size; letter++) if (isReached(letter)) total += lengths[letter];
      return total;
    };
    while (maxLength > 1 && poolSize() > room) maxLength >>= 1;

    const pool = allocateText(poolSize() + PADDING, largestSymbol);
    const offsets = new Int32Array(size).fill(-1);
    const pending: number[] = [];
    for (let letter = size - 1, end = 0; letter >= 0; letter--) {
      if (!isReached(letter) || offsets[letter] >= 0) continue;
      pending.push(letter);
      end = spell(tree, pending, offsets, pool, end);
    }
    return new Leaves(maxLength, offsets, pool);
  }

  /** How many of the next `count` symbols agree, from two places in the pool. */
  commonPrefix(one: number, other: number, count: number): number {
    if (one === other) return count;
    const { view, shift } = this;
    const bytes = count << shift;
    const oneByte = one << shift;
    const otherByte = other << shift;
    for (let at = 0; at < bytes; at += 4) {
      const difference = view.getInt32(oneByte + at, true) ^ view.getInt32(otherByte + at, true);
      if (difference === 0) continue;
      const lowestBit = 31 - Math.clz32(difference & -difference);
      return Math.min((at + (lowestBit >> 3)) >> shift, count);
    }
    return count;
  }
}

/** Each letter's length and that of its longest parent, both capped. The root's parent is `cap`. */
function shortLengths(tree: Tree, cap: number): { lengths: Int32Array; parents: Int32Array } {
  const { children, size } = tree;
  const lengths = new Int32Array(size).fill(1);
  const parents = new Int32Array(size);
  parents[tree.root] = cap;
  for (let letter = tree.letterCounts[0]; letter < size; letter++) {
    const length = (lengths[letter] = Math.min(Number(tree.lengthOf(letter)), cap));
    const left = children[4 * letter];
    const right = children[4 * letter + 1];
    parents[left] = Math.max(parents[left], length);
    if (right !== IS_RUN) parents[right] = Math.max(parents[right], length);
  }
  return { lengths, parents };
}

/** Appends the pending letters to the pool. Each is derived once, and copied from then on. */
function spell(
  tree: Tree,
  pending: number[],
  offsets: Int32Array,
  pool: Text,
  start: number,
): number {
  const { children } = tree;
  let end = start;
  while (pending.length > 0) {
    const letter = pending.pop()!;
    const from = offsets[letter];
    if (from >= 0) {
      const length = Number(tree.lengthOf(letter));
      for (let at = 0; at < length; at++) pool[end++] = pool[from + at];
      continue;
    }
    offsets[letter] = end;
    const left = children[4 * letter];
    const right = children[4 * letter + 1];
    if (right >= 0) {
      pending.push(right, left);
    } else if (right === IS_RUN) {
      for (let copies = Number(tree.copiesIn(letter)); copies > 0; copies--) pending.push(left);
    } else {
      pool[end++] = left;
    }
  }
  return end;
}
