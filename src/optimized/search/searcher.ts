import type { Block } from '../../model/recompression.js';
import type { Text } from '../../model/text.js';
import type { Tree } from '../query/tree.js';
import type { Column, Count } from '../width.js';
import { firstStarts, nodeCounts } from './letter-nodes.js';
import { Occurrences, repeatsIn } from './occurrences.js';
import { Parents } from './parents.js';
import { parsePattern } from './parse-pattern.js';
import { findPrimaryOccurrences } from './primary-occurrences.js';

/** A pattern as its popped sequence. With no block, it is known not to occur. */
export interface ParsedPattern {
  readonly blocks: readonly Block<Count>[];
  readonly length: Count;
}

/** The searches, and the tables that they share. It trusts its arguments. */
export class Searcher {
  /** The work of `leftmost` so far: levels popped, parents tried, and letters opened or matched. */
  steps = 0;
  private readonly parents: Parents;
  // Each is made when it is first needed.
  private nodeCounts?: Column;
  private firstStarts?: Column;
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
    findPrimaryOccurrences(tree, this.parents, blocks, {
      found: (letter, offset) => {
        this.nodeCounts ??= nodeCounts(tree);
        count += this.nodeCounts[letter] * repeatsIn(tree, letter, offset, length);
      },
    });
    return count;
  }

  occurrences(pattern: ParsedPattern): Occurrences {
    const { tree, parents, latest } = this;
    if (latest && isSame(latest.pattern, pattern)) return latest.occurrences;
    const primaries = new Map<number, Count[]>();
    findPrimaryOccurrences(tree, parents, pattern.blocks, {
      found(letter, offset) {
        const offsets = primaries.get(letter);
        if (offsets) offsets.push(offset);
        else primaries.set(letter, [offset]);
      },
    });
    for (const offsets of primaries.values()) offsets.sort((one, other) => (one < other ? -1 : 1));
    const occurrences = new Occurrences(tree, parents, primaries, pattern.length);
    this.latest = { pattern, occurrences };
    return occurrences;
  }

  /**
   * The leftmost occurrence if it starts before `bound`, and otherwise `bound`. Nothing above a
   * letter can come before that letter's own first node, which ends most climbs early.
   */
  leftmost({ blocks }: ParsedPattern, bound: Count): Count {
    const { tree } = this;
    const starts = (this.firstStarts ??= firstStarts(tree));
    let best = bound;
    const wants = (letter: number, offset: Count): boolean => starts[letter] + offset < best;
    this.steps += tree.levels;
    this.steps += findPrimaryOccurrences(tree, this.parents, blocks, {
      wants,
      found(letter, offset) {
        if (wants(letter, offset)) best = starts[letter] + offset;
      },
    });
    return best;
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
