import type { Block } from '../../model/recompression.js';
import { IS_RUN, type Tree } from '../query/tree.js';
import type { Count } from '../width.js';
import { Flank, MISMATCH } from './flank.js';
import type { Parents } from './parents.js';

/** Is told of the letters that hold a pattern while none of their children does. */
export interface PrimaryVisitor {
  /** In a run, the pattern occurs again every base's length after `offset`, as long as it fits. */
  found(letter: number, offset: Count): void;
  /** Whether to go on from a letter in which the pattern would start at `offset`, perhaps below 0. */
  wants?(letter: number, offset: Count): boolean;
}

/** Copies of a letter that hold the anchor, and agree with the pattern as far as they reach. */
interface Candidate {
  readonly letter: number;
  readonly copies: Count;
  /** From their start to the pattern's. */
  readonly offset: Count;
  /** The progress in each flank. */
  readonly left: number;
  readonly right: number;
}

/**
 * Finds each primary occurrence of a popped sequence once, and returns the steps that this took.
 * Every occurrence holds the sequence's latest letter, the anchor, at one place. The search climbs
 * from there through all parents that agree with the pattern, until they cover it.
 */
export function findPrimaryOccurrences(
  tree: Tree,
  parents: Parents,
  blocks: readonly Block<Count>[],
  visitor: PrimaryVisitor,
): number {
  return blocks.length === 0 ? 0 : new Climb(tree, parents, blocks, visitor).run();
}

class Climb {
  private readonly leftFlank: Flank;
  private readonly rightFlank: Flank;
  private readonly pending: Candidate[] = [];

  constructor(
    private readonly tree: Tree,
    private readonly parents: Parents,
    blocks: readonly Block<Count>[],
    private readonly visitor: PrimaryVisitor,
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
    if (copies > 1) this.pending.push({ letter, copies, offset, left: 0, right: 0 });
    else this.reach(letter, offset, 0, 0);
  }

  run(): number {
    const { pending, visitor } = this;
    const { starts } = this.parents;
    let steps = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (visitor.wants?.(next.letter, next.offset) === false) continue;
      this.climbFrom(next);
      steps += starts[2 * next.letter + 2] - starts[2 * next.letter];
    }
    return steps + this.leftFlank.steps + this.rightFlank.steps;
  }

  private climbFrom(child: Candidate): void {
    const { tree, leftFlank, rightFlank } = this;
    const { starts, letters } = this.parents;
    const { letter, offset, left, right } = child;
    const isSingle = child.copies === tree.width.one;
    for (let at = starts[2 * letter]; at < starts[2 * letter + 1]; at++) {
      const sibling = tree.rightOf(letters[at]);
      if (sibling === IS_RUN) this.climbToRun(child, letters[at]);
      else if (isSingle) this.reach(letters[at], offset, left, rightFlank.advance(sibling, right));
    }
    for (let at = starts[2 * letter + 1]; isSingle && at < starts[2 * letter + 2]; at++) {
      const sibling = tree.leftOf(letters[at]);
      const progress = leftFlank.advance(sibling, left);
      if (progress === MISMATCH) continue;
      this.reach(letters[at], offset + tree.lengthOf(sibling), progress, right);
    }
  }

  /**
   * The child may stand at any place in the run. But a copy beside it uses up at least one block, as
   * no block has a later letter, so only a few places leave the pattern hanging over an end.
   */
  private climbToRun(child: Candidate, run: number): void {
    const { tree, leftFlank, rightFlank } = this;
    const { width } = tree;
    const spare = tree.copiesIn(run) - child.copies;
    if (spare < 0) return;
    const lefts = progressByCopies(leftFlank, child.letter, child.left, spare);
    const rights = progressByCopies(rightFlank, child.letter, child.right, spare);
    const place = (before: Count, after: Count): void => {
      const left = lefts[Math.min(Number(before), lefts.length - 1)];
      const right = rights[Math.min(Number(after), rights.length - 1)];
      if (left === MISMATCH) return;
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
    if (right === MISMATCH) return;
    if (left === this.leftFlank.complete && right === this.rightFlank.complete) {
      this.visitor.found(letter, offset);
    } else {
      this.pending.push({ letter, copies: this.tree.width.one, offset, left, right });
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
