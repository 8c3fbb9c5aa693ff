import type { Block } from '../../model/recompression.js';
import type { Text } from '../../model/text.js';
import type { Tree } from '../query/tree.js';
import type { Column, Count } from '../width.js';
import { type Candidate, Climb, type OnPrimary } from './climb.js';
import { Heap } from './heap.js';
import { type FirstNodes, firstNodes, nodeCounts } from './letter-nodes.js';
import { Occurrences, repeatsIn } from './occurrences.js';
import { Parents } from './parents.js';
import { parsePattern } from './parse-pattern.js';

/** A pattern as its popped sequence. With no block, it is known not to occur. */
export interface ParsedPattern {
  readonly blocks: readonly Block<Count>[];
  readonly length: Count;
}

/** So that a step takes about the same time whatever it does. */
const STEPS_TO_POP_A_LEVEL = 4;

/** The searches, and the tables that they share. It trusts its arguments. */
export class Searcher {
  /** The work of `leftmost` so far: levels popped, parents tried, and letters opened or matched. */
  steps = 0;
  private readonly parents: Parents;
  // Each is made when it is first needed.
  private nodeCounts?: Column;
  private firstNodes?: FirstNodes;
  /** Kept so that a loop over `indexOf` searches once. */
  private latest?: { pattern: ParsedPattern; occurrences: Occurrences };

  constructor(
    readonly tree: Tree,
    private readonly pop: (start: Count, end: Count) => Block<Count>[],
  ) {
    this.parents = new Parents(tree);
  }

  parse(pattern: Text): ParsedPattern {
    const { tree, parents } = this;
    const blocks = pattern.length > tree.length ? [] : parsePattern(tree, parents, pattern);
    return { blocks, length: tree.width.of(pattern.length) };
  }

  parseRange(start: Count, end: Count): ParsedPattern {
    return { blocks: this.pop(start, end), length: end - start };
  }

  count({ blocks, length }: ParsedPattern): Count {
    const { tree } = this;
    let count = tree.width.zero;
    this.forEachPrimary(blocks, (letter, offset) => {
      this.nodeCounts ??= nodeCounts(tree);
      count += this.nodeCounts[letter] * repeatsIn(tree, letter, offset, length);
    });
    return count;
  }

  occurrences(pattern: ParsedPattern): Occurrences {
    const { tree, parents, latest } = this;
    if (latest && isSame(latest.pattern, pattern)) return latest.occurrences;
    const primaries = new Map<number, Count[]>();
    this.forEachPrimary(pattern.blocks, (letter, offset) => {
      const offsets = primaries.get(letter);
      if (offsets) offsets.push(offset);
      else primaries.set(letter, [offset]);
    });
    for (const offsets of primaries.values()) offsets.sort((one, other) => (one < other ? -1 : 1));
    const occurrences = new Occurrences(tree, parents, primaries, pattern.length);
    this.latest = { pattern, occurrences };
    return occurrences;
  }

  /**
   * The leftmost occurrence of a part of the text if it starts before `bound`, and otherwise `bound`.
   * Nothing above a letter comes before that letter's first node, so parents are tried in the order
   * of those, and none that lies past the answer is looked at.
   */
  leftmost(start: Count, end: Count, bound: Count): Count {
    const { tree } = this;
    const { starts } = this.parents;
    const { positions, parents } = (this.firstNodes ??= firstNodes(tree, this.parents));
    const blocks = this.pop(start, end);
    this.steps += STEPS_TO_POP_A_LEVEL * tree.levels;
    // A part that no earlier text has tends to have a letter that is new as well.
    let latestStart = bound;
    for (const { letter, count } of blocks) {
      if (positions[letter] >= latestStart) return bound;
      latestStart += count * tree.lengthOf(letter);
    }

    let best = bound;
    const climb = new Climb(tree, blocks, (letter, offset) => {
      if (positions[letter] + offset < best) best = positions[letter] + offset;
    });
    const queue = new Heap<{ key: Count; child: Candidate; at: number }>();
    const enqueue = (child: Candidate, at: number): void => {
      if (at === starts[2 * child.letter + 2]) return;
      const key = positions[parents[at]] + climb.offsetIn(parents[at], child);
      if (key < best) queue.push({ key, child, at });
    };
    for (; ; this.steps++) {
      for (let child; (child = climb.candidates.pop());) enqueue(child, starts[2 * child.letter]);
      const next = queue.pop();
      if (next === undefined || next.key >= best) break;
      climb.tryParent(parents[next.at], next.child);
      enqueue(next.child, next.at + 1);
    }
    this.steps += climb.steps;
    return best;
  }

  private forEachPrimary(blocks: readonly Block<Count>[], onPrimary: OnPrimary): void {
    if (blocks.length === 0) return;
    const { starts, letters } = this.parents;
    const climb = new Climb(this.tree, blocks, onPrimary);
    for (let child; (child = climb.candidates.pop());) {
      for (let at = starts[2 * child.letter]; at < starts[2 * child.letter + 2]; at++) {
        climb.tryParent(letters[at], child);
      }
    }
  }
}

function isSame(one: ParsedPattern, other: ParsedPattern): boolean {
  return (
    one.length === other.length &&
    one.blocks.length === other.blocks.length &&
    one.blocks.every(
      ({ letter, count }, at) =>
        letter === other.blocks[at].letter && count === other.blocks[at].count,
    )
  );
}
