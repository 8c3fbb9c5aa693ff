import type { Count } from '../width.js';
import { IS_RUN, type Tree } from './tree.js';

/**
 * A chain of nodes across the derivation tree, so that a walk starts near its position instead of
 * at the root. For node k, `nodes[4k..]` holds
 *
 *     its letter | what starts where it starts: the highest letter, its copies, the node after them
 *
 * The last three are the stack that a walk from the root would have had there, as a linked list.
 * One more record, with no letter, marks the end of the text.
 */
export class Cut {
  /** For each stretch of 1 / `scale` symbols, a node that starts no later than it does. */
  private readonly buckets: Int32Array;
  private readonly scale: number;

  private constructor(
    readonly nodes: Int32Array,
    readonly starts: Float64Array,
  ) {
    const count = starts.length - 1;
    this.scale = count / starts[count];
    this.buckets = new Int32Array(count + 1);
    for (let bucket = 0, node = 0; bucket <= count; bucket++) {
      while (node + 1 < count && Math.floor(starts[node + 1] * this.scale) < bucket) node++;
      this.buckets[bucket] = node;
    }
  }

  /** The root alone: the paper's walk. Serves both widths, since it is never searched. */
  static atRoot(tree: Tree): Cut {
    return new Cut(Int32Array.of(tree.root, tree.root, 1, 1, -1, -1, 0, 0), Float64Array.of(0, 1));
  }

  /** The lowest cut of at most `maxNodes` nodes that opens no leaf. For narrow trees only. */
  static within(tree: Tree, maxNodes: number, leafLength: number): Cut {
    const budget = Math.max(maxNodes, 1);
    let threshold = Math.max(leafLength, tree.length / budget);
    let spans = countNodes(tree, threshold);
    while (spans[tree.root] > budget) spans = countNodes(tree, (threshold *= 2));

    const { children } = tree;
    const nodes = new Int32Array(4 * spans[tree.root] + 4).fill(-1);
    const starts = new Float64Array(spans[tree.root] + 1);
    const pending = [tree.root, 1];
    for (let node = 0; pending.length > 0; node++) {
      let copies = pending.pop()!;
      let letter = pending.pop()!;
      nodes[4 * node + 1] = letter;
      nodes[4 * node + 2] = copies;
      nodes[4 * node + 3] = node + copies * spans[letter];
      for (;;) {
        if (copies > 1) pending.push(letter, copies - 1);
        if (spans[letter] === 1) break;
        const right = children[4 * letter + 1];
        if (right !== IS_RUN) pending.push(right, 1);
        copies = right === IS_RUN ? tree.copiesIn(letter) : 1;
        letter = children[4 * letter];
      }
      nodes[4 * node] = letter;
      starts[node + 1] = starts[node] + tree.lengthOf(letter);
    }
    return new Cut(nodes, starts);
  }

  get isRoot(): boolean {
    return this.starts.length === 2;
  }

  /** The node that holds a position. Only O(height) nodes start within one bucket. */
  find(position: Count): number {
    const { starts } = this;
    let node = this.buckets[Math.floor(position * this.scale)];
    while (starts[node + 1] <= position) node++;
    return node;
  }
}

/** For each letter, the nodes that it falls into when all longer than the threshold are opened. */
function countNodes(tree: Tree, threshold: number): Float64Array {
  const { children, size } = tree;
  const spans = new Float64Array(size).fill(1);
  for (let letter = 0; letter < size; letter++) {
    if (tree.lengthOf(letter) <= threshold) continue;
    const left = children[4 * letter];
    const right = children[4 * letter + 1];
    if (right !== IS_RUN) spans[letter] = spans[left] + spans[right];
    // A run of short letters stays whole: one division finds a position in it.
    else if (tree.lengthOf(left) > threshold) spans[letter] = spans[left] * tree.copiesIn(letter);
  }
  return spans;
}
