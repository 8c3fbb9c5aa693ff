// What is known of each letter's nodes in the derivation tree.
import { IS_RUN, type Tree } from '../query/tree.js';
import type { Column } from '../width.js';
import type { Parents } from './parents.js';

/** How many nodes each letter has: the paper's VOcc. */
export function nodeCounts(tree: Tree): Column {
  const counts = tree.width.column(tree.size);
  counts[tree.root] = tree.width.one;
  for (let rule = tree.root; rule >= tree.letterCounts[0]; rule--) {
    const right = tree.rightOf(rule);
    if (right === IS_RUN) {
      counts[tree.leftOf(rule)] += counts[rule] * tree.copiesIn(rule);
    } else {
      counts[tree.leftOf(rule)] += counts[rule];
      counts[right] += counts[rule];
    }
  }
  return counts;
}

export interface FirstNodes {
  /** Where each letter's leftmost node starts. */
  readonly positions: Column;
  /** `Parents.letters`, with each letter's in the order in which it first stands under them. */
  readonly parents: Int32Array;
}

/** Walks the tree from left to right, and opens only the first node of each letter. */
export function firstNodes(tree: Tree, { starts, letters }: Parents): FirstNodes {
  const positions = tree.width.column(tree.size);
  const sorted = new Int32Array(letters.length);
  const seen = new Int32Array(tree.size);
  const edges: number[] = [];
  const open = (rule: number): void => {
    if (rule < tree.letterCounts[0]) return;
    if (tree.rightOf(rule) !== IS_RUN) edges.push(rule, tree.rightOf(rule));
    edges.push(rule, tree.leftOf(rule));
  };
  for (open(tree.root); edges.length > 0;) {
    const child = edges.pop()!;
    const parent = edges.pop()!;
    sorted[starts[2 * child] + seen[child]] = parent;
    if (seen[child]++ > 0) continue;
    const left = tree.leftOf(parent);
    positions[child] = child === left ? positions[parent] : positions[parent] + tree.lengthOf(left);
    open(child);
  }
  return { positions, parents: sorted };
}
