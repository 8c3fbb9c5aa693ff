import type { Count, Width } from '../width.js';
import { IS_RUN, IS_TERMINAL, Tree } from './tree.js';

/** The top of a derivation tree, with numbers of its own, and the number that each letter had. */
export interface PrunedTree {
  readonly tree: Tree;
  readonly originals: Int32Array;
}

/** Takes the inner letters from the bottom up. A child that is not one of them becomes a leaf. */
export class TreePruner {
  private readonly tree: Tree;
  private readonly originals: Int32Array;
  private readonly borrowed: Int32Array;
  private size = 0;

  constructor(
    /** `cells[2c]` is the length of c. Until `finish` it holds the complement of its new number. */
    private readonly cells: Int32Array,
    capacity: number,
    width: Width,
    levels: number,
  ) {
    this.tree = Tree.blank(capacity, width, levels);
    this.originals = new Int32Array(capacity);
    this.borrowed = new Int32Array(capacity);
  }

  addPair(letter: number, first: number, second: number): void {
    const { tree } = this;
    const left = this.numberOf(first);
    const right = this.numberOf(second);
    this.add(letter, left, right, tree.lengthOf(left) + tree.lengthOf(right));
  }

  addRun(letter: number, first: number, count: Count): void {
    const base = this.numberOf(first);
    this.add(letter, base, IS_RUN, this.tree.lengthOf(base) * count);
  }

  finish(root: number): PrunedTree {
    this.numberOf(root);
    const { cells, borrowed, size } = this;
    const originals = this.originals.subarray(0, size);
    for (let at = 0; at < size; at++) cells[2 * originals[at]] = borrowed[at];
    return { tree: this.tree.truncated(size), originals };
  }

  private numberOf(letter: number): number {
    const { cells, tree } = this;
    if (cells[2 * letter] > 0) this.add(letter, 0, IS_TERMINAL, tree.width.of(cells[2 * letter]));
    return ~cells[2 * letter];
  }

  private add(letter: number, left: number, right: number, length: Count): void {
    const number = this.size++;
    this.tree.set(number, left, right, length);
    this.originals[number] = letter;
    this.borrowed[number] = this.cells[2 * letter];
    this.cells[2 * letter] = ~number;
  }
}
