import { join, type Rope } from './rope.js';

/** Joins two AVL trees into one. */
export function joinBalanced(left: Rope, right: Rope): Rope {
  if (left.height > right.height + 1) return rotated(left.left!, joinBalanced(left.right!, right));
  if (right.height > left.height + 1) return rotated(joinBalanced(left, right.left!), right.right!);
  return join(left, right);
}

/** Joins two AVL trees whose heights differ by at most two. */
function rotated(left: Rope, right: Rope): Rope {
  if (left.height > right.height + 1) {
    const [outer, inner] = [left.left!, left.right!];
    if (outer.height >= inner.height) return join(outer, join(inner, right));
    return join(join(outer, inner.left!), join(inner.right!, right));
  }
  if (right.height > left.height + 1) {
    const [inner, outer] = [right.left!, right.right!];
    if (outer.height >= inner.height) return join(join(left, inner), outer);
    return join(join(left, inner.left!), join(inner.right!, outer));
  }
  return join(left, right);
}
