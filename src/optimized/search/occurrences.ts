import { IS_RUN, type Tree } from '../query/tree.js';
import type { Count } from '../width.js';
import type { Parents } from './parents.js';

/** For each letter with primary occurrences, their offsets in it, ascending. */
export type Primaries = ReadonlyMap<number, readonly Count[]>;

/** Once this share of the letters holds the pattern, one pass over all of them is quicker. */
const DENSE_SHARE = 1 / 32;

/** How many occurrences a primary one stands for within its letter. */
export function repeatsIn(tree: Tree, letter: number, offset: Count, length: Count): Count {
  const { width } = tree;
  if (letter < tree.letterCounts[0] || tree.rightOf(letter) !== IS_RUN) return width.one;
  const room = tree.lengthOf(letter) - offset - length;
  return width.quotient(room, tree.lengthOf(tree.leftOf(letter))) + width.one;
}

/**
 * The occurrences of one pattern in the order of the text. It keeps how many each letter holds, so
 * a walk from the root enters no letter in vain.
 */
export class Occurrences {
  private readonly heldBy: (letter: number) => Count;

  constructor(
    private readonly tree: Tree,
    parents: Parents,
    private readonly primaries: Primaries,
    /** The pattern's length. */
    readonly length: Count,
  ) {
    const { zero } = tree.width;
    const holders = ancestorsOf(parents, primaries.keys(), DENSE_SHARE * tree.size);
    if (holders) {
      const counts = new Map<number, Count>();
      this.heldBy = (letter) => counts.get(letter) ?? zero;
      for (const letter of holders) counts.set(letter, this.ownIn(letter) + this.below(letter));
    } else {
      const counts = tree.width.column(tree.size);
      this.heldBy = (letter) => counts[letter];
      for (const letter of primaries.keys()) counts[letter] = this.ownIn(letter);
      for (let letter = 0; letter < tree.size; letter++) counts[letter] += this.below(letter);
    }
  }

  get total(): Count {
    return this.primaries.size > 0 ? this.heldBy(this.tree.root) : this.tree.width.zero;
  }

  /** How many start before a position, in O(height). */
  rank(position: Count): Count {
    const { tree, primaries, heldBy } = this;
    const { width } = tree;
    let rank = width.zero;
    // No position but 0 lies inside a terminal.
    for (let letter = tree.root; position > 0 && heldBy(letter) > 0;) {
      if (position >= tree.lengthOf(letter)) return rank + heldBy(letter);
      const left = tree.leftOf(letter);
      const right = tree.rightOf(letter);
      const leftLength = tree.lengthOf(left);
      let passed = position < leftLength ? width.zero : width.one;
      if (right === IS_RUN) passed = width.quotient(position, leftLength);
      position -= passed * leftLength;
      rank += passed * heldBy(left);
      for (const offset of primaries.get(letter) ?? []) {
        const begun = offset < position ? passed + width.one : passed;
        const repeats = repeatsIn(tree, letter, offset, this.length);
        rank += begun < repeats ? begun : repeats;
      }
      letter = right === IS_RUN || passed === width.zero ? left : right;
    }
    return rank;
  }

  /** The starts from a position on, ascending, each in O(height). */
  *from(position: Count): Generator<Count, void> {
    const { tree, primaries, heldBy, length } = this;
    const { width } = tree;
    // Letters whose left child, or one copy of whose base, is being walked, with that child's start.
    const open: { letter: number; start: Count; end: Count }[] = [];
    const descend = (letter: number, start: Count): void => {
      for (; heldBy(letter) > 0; letter = tree.leftOf(letter)) {
        const end = start + tree.lengthOf(letter);
        if (end <= position) return;
        const isRule = letter >= tree.letterCounts[0];
        if (isRule && start < position && tree.rightOf(letter) === IS_RUN) {
          const period = tree.lengthOf(tree.leftOf(letter));
          start += width.quotient(position - start, period) * period;
        }
        open.push({ letter, start, end });
        if (!isRule) return;
      }
    };
    if (primaries.size > 0) descend(tree.root, width.zero);
    for (let node = open.pop(); node; node = open.pop()) {
      const { letter, start, end } = node;
      const offsets = primaries.get(letter);
      for (let at = 0; offsets && at < offsets.length; at++) {
        const found = start + offsets[at];
        if (found >= position && found <= end - length) yield found;
      }
      if (letter < tree.letterCounts[0]) continue;
      const left = tree.leftOf(letter);
      const right = tree.rightOf(letter);
      const next = start + tree.lengthOf(left);
      if (right !== IS_RUN) {
        descend(right, next);
      } else if (length <= end - next) {
        open.push({ letter, start: next, end });
        descend(left, next);
      }
    }
  }

  private ownIn(letter: number): Count {
    let count = this.tree.width.zero;
    for (const offset of this.primaries.get(letter) ?? []) {
      count += repeatsIn(this.tree, letter, offset, this.length);
    }
    return count;
  }

  private below(letter: number): Count {
    const { tree, heldBy } = this;
    if (letter < tree.letterCounts[0]) return tree.width.zero;
    const right = tree.rightOf(letter);
    const inLeft = heldBy(tree.leftOf(letter));
    return right === IS_RUN ? inLeft * tree.copiesIn(letter) : inLeft + heldBy(right);
  }
}

/** These letters and all above them, ascending, unless they are more than `most`. */
function ancestorsOf(
  { starts, letters }: Parents,
  lowest: Iterable<number>,
  most: number,
): Int32Array | undefined {
  const found = new Set(lowest);
  for (const letter of found) {
    if (found.size > most) return undefined;
    for (let at = starts[2 * letter]; at < starts[2 * letter + 2]; at++) found.add(letters[at]);
  }
  return Int32Array.from(found).sort();
}
