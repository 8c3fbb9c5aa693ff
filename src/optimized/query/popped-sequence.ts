import { InputError } from '../../model/errors.js';
import type { Block } from '../../model/recompression.js';
import type { Count } from '../width.js';
import { IS_RUN, type Tree } from './tree.js';

/** Popped sequences (Lemma 11), in O(lg N) visits and one binary search for each. */
export class Popper {
  /** For each level, sorted: the letters that have a block, or those of the right set. */
  private readonly sets: Int32Array[];

  constructor(
    private readonly tree: Tree,
    partitions: readonly Uint8Array[],
  ) {
    this.sets = levelSets(tree, partitions);
  }

  /** The popped sequence of T[start..end). */
  pop(start: Count, end: Count): Block<Count>[] {
    const { tree, sets } = this;
    const { one } = tree.width;
    const front: Block<Count>[] = [];
    const back: Block<Count>[] = [];
    const first = new Finger(tree);
    const last = new Finger(tree);
    for (let level = 0; level < tree.levels && start < end; level++) {
      const isBlockLevel = level % 2 === 0;
      let letter = first.moveTo(start, level);
      if (contains(sets[level], letter)) {
        const length = tree.lengthOf(letter);
        const blockEnd = isBlockLevel ? first.spanAbove(level)[1] : start + length;
        const stop = blockEnd < end ? blockEnd : end;
        front.push({ letter, count: (stop - start) / length });
        start = stop;
      }
      if (start === end) break;
      letter = last.moveTo(end - one, level);
      if (contains(sets[level], letter) === isBlockLevel) {
        const length = tree.lengthOf(letter);
        const stop = isBlockLevel ? last.spanAbove(level)[0] : end - length;
        back.push({ letter, count: (end - stop) / length });
        end = stop;
      }
    }
    if (start < end) front.push({ letter: tree.root, count: one });
    // No two neighbours have one letter: BComp would have made them one block.
    return [...front, ...back.reverse()];
  }
}

/** A path from the root that moves to nearby nodes without starting over. */
class Finger {
  private readonly letters: number[];
  private readonly starts: Count[];

  constructor(private readonly tree: Tree) {
    this.letters = [tree.root];
    this.starts = [tree.width.zero];
  }

  /** The letter of T_level over a position. */
  moveTo(position: Count, level: number): number {
    const { tree, letters, starts } = this;
    const firstAbove = tree.letterCounts[level];
    let letter: number;
    let start: Count;
    do {
      letter = letters.pop()!;
      start = starts.pop()!;
    } while (
      letters.length > 0 &&
      (letter < firstAbove || position < start || position >= start + tree.lengthOf(letter))
    );
    for (;;) {
      letters.push(letter);
      starts.push(start);
      if (letter < firstAbove) return letter;
      const right = tree.children[4 * letter + 1];
      letter = tree.children[4 * letter];
      const length = tree.lengthOf(letter);
      if (right === IS_RUN) {
        start += tree.width.quotient(position - start, length) * length;
      } else if (position >= start + length) {
        start += length;
        letter = right;
      }
    }
  }

  /** Where the node of T_(level + 1) over the current one starts and ends. */
  spanAbove(level: number): [Count, Count] {
    const { tree, letters, starts } = this;
    const depth = letters.at(-2)! < tree.letterCounts[level + 1] ? -2 : -1;
    return [starts.at(depth)!, starts.at(depth)! + tree.lengthOf(letters.at(depth)!)];
  }
}

/** A letter occurs from the level that makes it up to the level that makes its last parent. */
function levelSets(tree: Tree, partitions: readonly Uint8Array[]): Int32Array[] {
  const { children, letterCounts, size } = tree;
  const lastParent = new Int32Array(size);
  for (let letter = letterCounts[0]; letter < size; letter++) {
    lastParent[children[4 * letter]] = letter;
    if (children[4 * letter + 1] !== IS_RUN) lastParent[children[4 * letter + 1]] = letter;
  }
  let occurring: number[] = [];
  return letterCounts.slice(0, -1).map((firstFresh, level) => {
    for (let letter = letterCounts[level - 1] ?? 0; letter < firstFresh; letter++) {
      occurring.push(letter);
    }
    occurring = occurring.filter((letter) => lastParent[letter] >= firstFresh);
    if (level % 2 === 0) {
      const runs = new Int32Array(letterCounts[level + 1] - firstFresh);
      return runs.map((_, run) => children[4 * (firstFresh + run)]);
    }
    const bits = partitions[level >> 1];
    if (bits.length !== Math.ceil(occurring.length / 8)) {
      throw new InputError(`the index's partition of level ${level} does not fit its rules`);
    }
    return Int32Array.from(occurring.filter((_, at) => (bits[at >> 3] >> (at & 7)) & 1));
  });
}

function contains(sorted: Int32Array, letter: number): boolean {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < letter) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === letter;
}
