/** What is known of each letter's nodes in the derivation tree. Parents come later, so go down. */
import { IS_RUN, type Tree } from '../query/tree.js';
import type { Column } from '../width.js';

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

/** Where each letter's leftmost node starts. */
export function firstStarts(tree: Tree): Column {
  const starts = tree.width.column(tree.size);
  for (let letter = 0; letter < tree.root; letter++) starts[letter] = tree.length;
  for (let rule = tree.root; rule >= tree.letterCounts[0]; rule--) {
    const left = tree.leftOf(rule);
    const right = tree.rightOf(rule);
    if (starts[rule] < starts[left]) starts[left] = starts[rule];
    if (right === IS_RUN) continue;
    const middle = starts[rule] + tree.lengthOf(left);
    if (middle < starts[right]) starts[right] = middle;
  }
  return starts;
}
