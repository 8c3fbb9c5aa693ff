// What a warm index answers from. Each part takes O(rules) words.
import type { PackedRules } from '../packed-rules.js';
import type { Tuning } from '../tuning.js';
import { NARROW, type Width } from '../width.js';
import { Cut } from './cut.js';
import { placeInTextOrder, placeLeaves } from './layout.js';
import { Pool } from './pool.js';
import { Segments } from './segments.js';
import { Speller } from './speller.js';
import { Walker } from './walker.js';

/** Keeps the offsets of bits in the pool within 31 bits. */
const MAX_POOL_BITS = 2 ** 31 - 2 ** 7;
const MAX_POOL_SYMBOLS = 2 ** 29;

export interface Shortcuts {
  /** Over the tree down to its leaves, and from a cut through that. */
  readonly walker: Walker;
  /** Unless the text is too long for its rules. */
  readonly segments?: Segments;
}

/** For a text that is not empty, or for its reverse. There are none if not even its alphabet fits. */
export function buildShortcuts(
  rules: PackedRules,
  width: Width,
  isMirrored: boolean,
  tuning: Tuning,
): Shortcuts | undefined {
  const shift = Pool.shiftFor(rules.symbols.length);
  const poolBits = Math.min(8 * tuning.poolBytes(rules.size), MAX_POOL_BITS);
  const room = Math.min(poolBits >> shift, MAX_POOL_SYMBOLS);
  if (room < rules.symbols.length) return undefined;
  const maxPieces = tuning.segments(rules.size);
  const speller = new Speller(rules, isMirrored, shift, room, tuning);
  for (let maxLength = Math.max(tuning.leafBits >> shift, 1); ; maxLength >>= 1) {
    const { tree, originals } = speller.pruned(maxLength, width);
    const layout =
      (width === NARROW && placeInTextOrder(tree, maxLength, shift, room, maxPieces)) ||
      placeLeaves(tree, maxLength);
    // This ends at the terminals, which fit.
    if (layout.size > room) continue;
    const pool = speller.spell(layout, originals);
    // A long match reaches equal segments only past a piece or two. If it cannot, it gives up early.
    const effort = tuning.scanEffort / (2 * layout.pieceLength! <= tuning.scanEffort ? 1 : 16);
    const segments = layout.records && new Segments(layout.records, pool, Math.ceil(effort));
    // Few queries come as far as the tree if there are segments.
    const cutNodes = tuning.cutNodes(segments ? tree.size / 4 : rules.size);
    const cut = width === NARROW ? Cut.within(tree, cutNodes, maxLength) : Cut.atRoot(tree);
    return { walker: new Walker(tree, { maxLength, places: layout.places, pool }, cut), segments };
  }
}
