// Which letters of a pruned tree get a place of their own in the pool.
import { UNSPELLED } from '../../model/stored-index.js';
import { UNPLACED } from '../kernels/spelling.js';
import { IS_RUN, type Tree } from './tree.js';

export interface Layout {
  readonly places: Int32Array;
  /** The symbols in the pool. */
  readonly size: number;
  /** As in a `SegmentTable`. */
  readonly starts?: Float64Array;
  /** Of the longest letter from which a segment was joined. */
  readonly pieceLength?: number;
}

/** Adds each letter of up to `maxLength` symbols that has no place yet. */
export function placeLeaves(tree: Tree, maxLength: number, layout = emptyLayout(tree)): Layout {
  const { places } = layout;
  let { size } = layout;
  for (let letter = 0; letter < tree.size; letter++) {
    if (tree.lengthOf(letter) > maxLength || places[letter] !== UNPLACED) continue;
    places[letter] = size;
    size += Number(tree.lengthOf(letter));
  }
  return { ...layout, size };
}

function emptyLayout(tree: Tree): Layout {
  return { places: new Int32Array(tree.size).fill(UNPLACED), size: 0 };
}

/**
 * Cuts the text into at most `maxPieces` letters, and places each where it first occurs. So what is
 * new in the text stays together, and so do its copies. Fails if that takes more than `room`.
 */
export function placeInTextOrder(
  tree: Tree,
  leafLength: number,
  shift: number,
  room: number,
  maxPieces: number,
): Layout | undefined {
  const maxLength = Math.max(leafLength, (4 * tree.length) / maxPieces);
  const { places } = emptyLayout(tree);
  const starts: number[] = [];
  let size = 0;
  let position = 0;
  /** The place that would go on with the last segment. */
  let next = UNPLACED;
  // Letters, each with its copies.
  const pending = [tree.root, 1];
  for (let pieces = 0; pending.length > 0; pieces++) {
    const copies = pending.pop()!;
    let letter = pending.pop()!;
    if (copies > 1) pending.push(letter, copies - 1);
    let length = tree.lengthOf(letter);
    for (; tree.lengthOf(letter) > maxLength; letter = tree.leftOf(letter)) {
      const left = tree.leftOf(letter);
      const isRun = tree.rightOf(letter) === IS_RUN;
      if (!isRun) pending.push(tree.rightOf(letter), 1);
      else if (tree.lengthOf(left) > maxLength / 4) pending.push(left, tree.copiesIn(letter) - 1);
      length = isRun && tree.lengthOf(left) <= maxLength / 4 ? length : tree.lengthOf(left);
    }
    if (places[letter] === UNPLACED) {
      places[letter] = size;
      size += tree.lengthOf(letter);
    }
    if (size > room || pieces >= maxPieces) return undefined;
    const place = length > maxLength ? UNSPELLED : places[letter];
    if (place !== next || place === UNSPELLED) starts.push(position, place);
    next = place === UNSPELLED ? UNPLACED : place + length;
    position += length;
  }
  starts.push(position, UNSPELLED);
  const pieces = { places, size, starts: Float64Array.from(starts), pieceLength: maxLength };
  // A leaf inside a piece will find its place there, unless it fits in a word.
  const layout = placeLeaves(tree, Math.min(leafLength, 32 >> shift), pieces);
  return layout.size <= room ? layout : undefined;
}
