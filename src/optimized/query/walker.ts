import type { Text } from '../../model/text.js';
import type { Count } from '../width.js';
import { AT_END, Cursor } from './cursor.js';
import { Cut } from './cut.js';
import { Pool } from './pool.js';
import type { Tree } from './tree.js';

/**
 * Where walks stop descending. A letter of at most `maxLength` symbols is a leaf, and stands in the
 * pool at `places[letter]`. In the paper's tree the leaves are the terminals; longer leaves replace
 * the lowest levels, which have most of the rules and cost a walk most of its steps.
 */
export interface Leaves {
  readonly maxLength: number;
  readonly places: Int32Array;
  readonly pool: Pool;
}

/** The paper's walk, down to the terminals. */
export function plainWalker(tree: Tree, symbols: Uint32Array): Walker {
  const places = new Int32Array(symbols.length).map((_, letter) => letter);
  return new Walker(
    tree,
    { maxLength: 1, places, pool: Pool.ofTerminals(symbols) },
    Cut.atRoot(tree),
  );
}

/** The queries that walk the derivation tree. They trust their arguments, and allocate nothing. */
export class Walker {
  /** Of the last query: nodes opened, and blocks or leaves matched or written. */
  steps = 0;
  private readonly ahead: Cursor;
  private readonly behind: Cursor;

  constructor(
    private readonly tree: Tree,
    private readonly leaves: Leaves,
    cut: Cut,
  ) {
    this.ahead = new Cursor(tree, cut, leaves.maxLength);
    this.behind = new Cursor(tree, cut, leaves.maxLength);
  }

  /**
   * LCE of positions from 0 to N (Lemma 15). Equal letters are skipped, a whole block at a time; of two
   * different ones the longer is opened. A letter of the answer's popped sequence stands on both
   * sides, so it is opened only on the way down to i and j, and the walk stays on its ancestors.
   */
  lce(i: Count, j: Count): Count {
    const { ahead, behind, leaves } = this;
    const { lengths, width } = this.tree;
    const { maxLength, places, pool } = leaves;
    const later = i < j ? j : i;
    this.steps = 0;
    if (i === j || later === this.tree.length) return this.tree.length - later;
    behind.seek(i < j ? i : j);
    ahead.seek(later);
    let skipped = width.zero;
    let scanned = 0;
    let matches = 0;
    while (ahead.letter !== AT_END) {
      const aheadLength = lengths[2 * ahead.letter + 1];
      const behindLength = lengths[2 * behind.letter + 1];
      if (ahead.letter === behind.letter && ahead.offset === behind.offset) {
        const copies = ahead.copies < behind.copies ? ahead.copies : behind.copies;
        skipped += copies * aheadLength;
        scanned -= ahead.offset;
        ahead.skip(copies);
        behind.skip(copies);
        matches++;
      } else if (aheadLength > maxLength || behindLength > maxLength) {
        (aheadLength > behindLength ? ahead : behind).open();
      } else {
        const aheadRest = (Number(aheadLength) | 0) - ahead.offset;
        const behindRest = (Number(behindLength) | 0) - behind.offset;
        const count = Math.min(aheadRest, behindRest);
        const common = pool.commonPrefix(
          places[ahead.letter] + ahead.offset,
          places[behind.letter] + behind.offset,
          count,
        );
        scanned += common;
        matches++;
        if (common < count) break;
        ahead.offset += count;
        behind.offset += count;
        if (count === aheadRest) ahead.skip(width.one);
        if (count === behindRest) behind.skip(width.one);
      }
    }
    this.steps = matches + ahead.opened + behind.opened;
    return skipped + width.of(scanned);
  }

  symbolAt(position: Count): number {
    const { ahead: cursor, leaves } = this;
    cursor.seek(position);
    return leaves.pool.symbolAt(leaves.places[cursor.letter] + cursor.offset);
  }

  /** Fills `output` with the text from `start` on (Lemma 6). */
  extract(start: Count, output: Text): void {
    const { ahead: cursor, tree } = this;
    const { maxLength, places, pool } = this.leaves;
    this.steps = 0;
    if (output.length === 0) return;
    cursor.seek(start);
    let writes = 0;
    for (let end = 0; end < output.length; writes++) {
      while (tree.lengthOf(cursor.letter) > maxLength) cursor.open();
      const from = places[cursor.letter] + cursor.offset;
      const rest = (Number(tree.lengthOf(cursor.letter)) | 0) - cursor.offset;
      const count = Math.min(rest, output.length - end);
      pool.copyTo(from, count, output, end);

      const copies = cursor.offset === 0 ? cursor.copies : tree.width.one;
      const runEnd = Math.min(end + count * Number(copies), output.length);
      for (let done = count; end + done < runEnd; done *= 2, writes++) {
        output.copyWithin(end + done, end, Math.min(end + done, runEnd - done));
      }
      end = runEnd;
      cursor.skip(copies);
    }
    this.steps = writes + cursor.opened;
  }
}
