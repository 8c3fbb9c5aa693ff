import type { Column, Count, Width } from '../width.js';
import type { Cut } from './cut.js';
import { IS_RUN, type Tree } from './tree.js';

/** The cursor's letter once the text is used up. */
export const AT_END = -1;

/**
 * A position, kept as the rest of the text: `copies` of `letter`, less the first `offset` symbols;
 * then the stack, from its top; then the cut, from `nextNode`. The offset is 0 except in a leaf.
 */
export class Cursor {
  letter = AT_END;
  offset = 0;
  /** Nodes opened so far. */
  opened = 0;

  /** The stack's top entry holds the copies of `letter`; its letter is not read. */
  private readonly letters: Int32Array;
  private readonly counts: Column;
  private top = 0;
  private nextNode = 0;
  private readonly children: Int32Array;
  private readonly lengths: Column;
  private readonly width: Width;

  constructor(
    tree: Tree,
    private readonly cut: Cut,
    private readonly leafLength: number,
  ) {
    this.children = tree.children;
    this.lengths = tree.lengths;
    this.width = tree.width;
    // Each level that is opened leaves at most one entry behind.
    this.letters = new Int32Array(tree.levels + 2);
    this.counts = tree.width.column(tree.levels + 2);
  }

  get copies(): Count {
    return this.counts[this.top];
  }

  /** Goes down to the leaf that holds a position, which is below N. */
  seek(position: Count): void {
    const { children, lengths, letters, counts, cut, width, leafLength } = this;
    const { one } = width;
    const node = cut.isRoot ? 0 : cut.find(position);
    let rest = node === 0 ? position : position - cut.starts[node];
    let letter = cut.nodes[4 * node];
    let copies = one;
    let top = 0;
    let opened = 0;
    for (; lengths[2 * letter + 1] > leafLength; opened++) {
      if (copies > one) {
        letters[top] = letter;
        counts[top++] = copies - one;
      }
      copies = one;
      const left = children[4 * letter];
      const right = children[4 * letter + 1];
      const leftLength = lengths[2 * left + 1];
      if (right === IS_RUN) {
        const skipped = width.quotient(rest, leftLength);
        rest -= skipped * leftLength;
        copies = lengths[2 * letter + 1] / leftLength - skipped;
        letter = left;
      } else if (rest < leftLength) {
        letters[top] = right;
        counts[top++] = one;
        letter = left;
      } else {
        rest -= leftLength;
        letter = right;
      }
    }
    counts[top] = copies;
    this.top = top;
    this.letter = letter;
    this.offset = Number(rest) | 0;
    this.nextNode = node + 1;
    this.opened = opened;
  }

  /** Replaces one copy of the letter, which is no leaf, by its children. */
  open(): void {
    const { children, lengths, letters, counts, letter } = this;
    const { one } = this.width;
    let { top } = this;
    if (counts[top] > one) {
      letters[top] = letter;
      counts[top++] -= one;
    }
    const left = children[4 * letter];
    const right = children[4 * letter + 1];
    if (right === IS_RUN) {
      counts[top] = lengths[2 * letter + 1] / lengths[2 * left + 1];
    } else {
      letters[top] = right;
      counts[top++] = one;
      counts[top] = one;
    }
    this.top = top;
    this.letter = left;
    this.opened++;
  }

  /** Moves to the end of this many copies of the letter. */
  skip(copies: Count): void {
    const { counts, top } = this;
    this.offset = 0;
    if (counts[top] > copies) {
      counts[top] -= copies;
    } else if (top > 0) {
      this.letter = this.letters[--this.top];
    } else {
      const { nodes } = this.cut;
      const record = 4 * this.nextNode;
      this.letter = nodes[record + 1];
      counts[0] = this.width.of(nodes[record + 2]);
      this.nextNode = nodes[record + 3];
    }
  }
}
