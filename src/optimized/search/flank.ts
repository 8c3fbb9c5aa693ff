import type { Block } from '../../model/recompression.js';
import { IS_RUN, type Tree } from '../query/tree.js';
import type { Count } from '../width.js';

export const MISMATCH = -1;

/** With fewer blocks, a descent is cheaper than remembering its outcome. */
const REMEMBER_FROM = 16;

/**
 * The blocks of a popped sequence on one side of its anchor, nearest first. In an occurrence each
 * is made of nodes of the derivation tree (Lemma 11). So a letter is matched by opening it down to
 * them and no further, as the LCE walk does, and progress is just the number of blocks matched.
 */
export class Flank {
  /** The progress once the pattern's end is reached. */
  readonly complete: number;
  /** Letters opened or matched so far. */
  steps = 0;
  /** The outcomes of letters already opened, by letter and progress. */
  private readonly outcomes?: Map<number, number>;
  /** The stack. A negative entry closes the letter ~entry, and holds the progress at its opening. */
  private readonly letters: number[] = [];
  private readonly counts: Count[] = [];

  constructor(
    private readonly tree: Tree,
    private readonly blocks: readonly Block<Count>[],
    private readonly isLeft: boolean,
  ) {
    this.complete = blocks.length;
    if (blocks.length >= REMEMBER_FROM) this.outcomes = new Map();
  }

  /** The progress after one more letter of the text, or `MISMATCH`. */
  advance(letter: number, progress: number): number {
    const { tree, blocks, complete, outcomes, letters, counts, isLeft } = this;
    const { one } = tree.width;
    const firstRule = tree.letterCounts[0];
    let copies = one;
    let top = 0;
    for (; progress !== complete; this.steps++) {
      if (letter >= 0) {
        const block = blocks[progress];
        const isBlock = letter === block.letter;
        // Only a later letter can be an ancestor, and a block never spans two parents.
        if (isBlock ? copies < block.count : letter < block.letter || letter < firstRule) {
          progress = MISMATCH;
          break;
        }
        const used = isBlock ? block.count : one;
        if (copies > used) {
          letters[top] = letter;
          counts[top++] = copies - used;
        }
        const outcome = isBlock ? progress + 1 : outcomes?.get(letter * complete + progress);
        if (outcome === undefined) {
          if (outcomes) {
            letters[top] = ~letter;
            counts[top++] = progress;
          }
          const left = tree.leftOf(letter);
          const right = tree.rightOf(letter);
          copies = right === IS_RUN ? tree.copiesIn(letter) : one;
          if (right !== IS_RUN) {
            letters[top] = isLeft ? left : right;
            counts[top++] = one;
          }
          letter = isLeft && right !== IS_RUN ? right : left;
          continue;
        }
        progress = outcome;
        if (progress === MISMATCH) break;
      } else {
        outcomes!.set(~letter * complete + copies, progress);
      }
      if (top === 0) break;
      letter = letters[--top];
      copies = counts[top];
      // The loop may end before it looks at this entry.
      if (progress === complete) top++;
    }
    while (outcomes && top-- > 0) {
      if (letters[top] < 0) outcomes.set(~letters[top] * complete + counts[top], progress);
    }
    return progress;
  }
}
