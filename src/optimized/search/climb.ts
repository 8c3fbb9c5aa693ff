import type { Block } from '../../model/recompression.js';
import { IS_RUN, type Tree } from '../query/tree.js';
import type { Count } from '../width.js';
import { Flank, MISMATCH } from './flank.js';

/**
 * Gets a primary occurrence: a letter that holds the pattern while none of its children does. In a
 * run, the pattern occurs again every base's length after `offset`, as long as it fits.
 */
export type OnPrimary = (letter: number, offset: Count) => void;

/** Copies of a letter that hold the anchor, and agree with the pattern as far as they reach. */
export interface Candidate {
  readonly letter: number;
  readonly copies: Count;
  /** From their start to the pattern's, which may lie before it. */
  readonly offset: Count;
  /** The progress in each flank. */
  readonly left: number;
  readonly right: number;
}

/**
 * The search for a popped sequence. Every occurrence holds the sequence's latest letter, the anchor,
 * at one place. So climbing from there, through all parents that agree with the pattern and until
 * they cover it, finds each primary occurrence once. The caller chooses the order.
 */
export class Climb {
  /** Those whose parents are still to be tried. The caller takes them out. */
  readonly candidates: Candidate[] = [];
  private readonly leftFlank: Flank;
  private readonly rightFlank: Flank;

  constructor(
    private readonly tree: Tree,
    blocks: readonly Block<Count>[],
    private readonly onPrimary: OnPrimary,
  ) {
    let anchor = 0;
    for (let at = 1; at < blocks.length; at++) {
      if (blocks[at].letter > blocks[anchor].letter) anchor = at;
    }
    const before = blocks.slice(0, anchor).reverse();
    this.leftFlank = new Flank(tree, before, true);
    this.rightFlank = new Flank(tree, blocks.slice(anchor + 1), false);
    let offset = tree.width.zero;
    for (const { letter, count } of before) offset -= count * tree.lengthOf(letter);
    const { letter, count: copies } = blocks[anchor];
    if (copies > 1) this.candidates.push({ letter, copies, offset, left: 0, right: 0 });
    else this.reach(letter, offset, 0, 0);
  }

  get steps(): number {
    return this.leftFlank.steps + this.rightFlank.steps;
  }

  /** Where the pattern would start in a parent, with the child at its first place there. */
  offsetIn(parent: number, child: Candidate): Count {
    const first = this.tree.leftOf(parent);
    return first === child.letter ? child.offset : child.offset + this.tree.lengthOf(first);
  }

  tryParent(parent: number, child: Candidate): void {
    const first = this.tree.leftOf(parent);
    const second = this.tree.rightOf(parent);
    if (second === IS_RUN) return this.tryRun(parent, child);
    if (child.copies !== this.tree.width.one) return;
    let { left, right } = child;
    if (first === child.letter) right = this.rightFlank.advance(second, right);
    else left = this.leftFlank.advance(first, left);
    if (left === MISMATCH || right === MISMATCH) return;
    this.reach(parent, this.offsetIn(parent, child), left, right);
  }

  /**
   * The child may stand at any place in the run. But a copy beside it uses up at least one block, as
   * no block has a later letter, so only a few places leave the pattern hanging over an end.
   */
  private tryRun(run: number, child: Candidate): void {
    const { tree, leftFlank, rightFlank } = this;
    const { width } = tree;
    const spare = tree.copiesIn(run) - child.copies;
    if (spare < 0) return;
    const lefts = progressByCopies(leftFlank, child.letter, child.left, spare);
    const rights = progressByCopies(rightFlank, child.letter, child.right, spare);
    const place = (before: Count, after: Count): void => {
      const left = lefts[Math.min(Number(before), lefts.length - 1)];
      const right = rights[Math.min(Number(after), rights.length - 1)];
      if (left === MISMATCH || right === MISMATCH) return;
      this.reach(run, child.offset + before * tree.lengthOf(child.letter), left, right);
    };
    // The last of these stands for all later places that cover the pattern.
    for (let before = 0; before < lefts.length; before++) {
      place(width.of(before), spare - width.of(before));
    }
    for (let after = 0; after < rights.length && rights[after] !== rightFlank.complete; after++) {
      const before = spare - width.of(after);
      if (before >= lefts.length) place(before, width.of(after));
    }
  }

  private reach(letter: number, offset: Count, left: number, right: number): void {
    if (left === this.leftFlank.complete && right === this.rightFlank.complete) {
      this.onPrimary(letter, offset);
    } else {
      this.candidates.push({ letter, copies: this.tree.width.one, offset, left, right });
    }
  }
}

/** The progress after 0, 1, 2 and so on copies of a letter, until more would change nothing. */
function progressByCopies(flank: Flank, letter: number, progress: number, most: Count): number[] {
  const all = [progress];
  while (progress !== MISMATCH && progress !== flank.complete && all.length <= most) {
    all.push((progress = flank.advance(letter, progress)));
  }
  return all;
}
