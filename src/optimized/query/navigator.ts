import type { Text } from '../../model/text.js';
import type { Tuning } from '../tuning.js';
import { type Count, NARROW } from '../width.js';
import { Cut } from './cut.js';
import { Leaves } from './leaves.js';
import type { Tree } from './tree.js';
import { Walker } from './walker.js';

/** The paper's walk: from the root, down to the terminals. */
export function plainWalker(tree: Tree): Walker {
  return new Walker(tree, Leaves.terminals(tree), Cut.atRoot(tree));
}

/**
 * Answers with the plain walk until that has cost about what the shortcuts cost to build, and then
 * builds them. So a single query never pays for them, and many queries pay at most twice.
 */
export class Navigator {
  private walker: Walker;
  private isWarm = false;
  private stepsToWarm: number;

  constructor(
    private readonly tree: Tree,
    private readonly tuning: Tuning,
  ) {
    this.walker = plainWalker(tree);
    this.stepsToWarm = tuning.warmAfter * tree.size;
    if (this.stepsToWarm === 0) this.warm();
  }

  lce(i: Count, j: Count): Count {
    const answer = this.walker.lce(i, j);
    if (!this.isWarm) this.charge();
    return answer;
  }

  extract(start: Count, output: Text): void {
    if (output.length > this.stepsToWarm) this.warm();
    this.walker.extract(start, output);
    if (!this.isWarm) this.charge();
  }

  /** The symbol at a position, or -1 at N. */
  symbolAt(position: Count): number {
    return position < this.tree.length ? this.walker.symbolAt(position) : -1;
  }

  warm(): void {
    const { tree, tuning } = this;
    if (this.isWarm || tree.size === 0) return;
    const leaves = Leaves.spelledOut(tree, tuning);
    const cut =
      tree.width === NARROW
        ? Cut.within(tree, tuning.cutNodes(tree.size), leaves.maxLength)
        : Cut.atRoot(tree);
    this.walker = new Walker(tree, leaves, cut);
    this.isWarm = true;
  }

  private charge(): void {
    this.stepsToWarm -= this.walker.steps;
    if (this.stepsToWarm < 0) this.warm();
  }
}
