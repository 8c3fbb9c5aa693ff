// What a warm index answers from. Each part takes O(rules) words.
import type { PackedRules } from '../../model/packed-rules.js';
import { codeShift, MAX_POOL_BYTES } from '../../model/stored-index.js';
import type { Tuning } from '../tuning.js';
import { NARROW, type Width } from '../width.js';
import { Cut } from './cut.js';
import { placeInTextOrder, placeLeaves } from './layout.js';
import { Segments } from './segments.js';
import { Speller } from './speller.js';
import { Walker } from './walker.js';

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
  const shift = codeShift(rules.symbols.length);
  const room = symbolsIn(tuning.poolBytes(rules.size), shift);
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
    const segments =
      layout.starts && new Segments(layout.starts, pool, Math.ceil(effort)).nameSpans();
    // Few queries come as far as the tree if there are segments.
    const cutNodes = tuning.cutNodes(segments ? tree.size / 4 : rules.size);
    const cut = width === NARROW ? Cut.within(tree, cutNodes, maxLength) : Cut.atRoot(tree);
    return { walker: new Walker(tree, { maxLength, places: layout.places, pool }, cut), segments };
  }
}

/** What a pool of at most this many bytes holds. */
export function symbolsIn(bytes: number, shift: number): number {
  return Math.min((8 * Math.min(bytes, MAX_POOL_BYTES)) >> shift, MAX_POOL_SYMBOLS);
}
