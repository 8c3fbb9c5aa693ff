import { nameSites } from './name-sites.js';
import type { Workspace } from './workspace.js';

/** PComp (Lemma 9), in place, on a text or an uncrossed grammar. Returns the shorter sequence. */
export function compressPairs(space: Workspace, items: Int32Array, sides: Uint8Array): Int32Array {
  const room = space.arena.take(items.length + 2);
  const pairs = joinPairs(items, sides, room);
  const sites = space.arena.trim(room, 2 * pairs);
  space.work += items.length;
  space.letters.addPairs(nameSites(space, items, sites, sides.length), sides);
  space.arena.clear();
  return items.subarray(0, items.length - pairs);
}

/**
 * Moves each right letter that follows a left one into a site, and returns how many there are.
 * No predictor could guess where, so it always writes to both, and advances only one.
 */
function joinPairs(items: Int32Array, sides: Uint8Array, sites: Int32Array): number {
  let pairs = 0;
  for (let at = 0, followsLeft = 0; at < items.length; at++) {
    const item = items[at];
    const letterMask = ~(item >> 31);
    const isRight = sides[item & letterMask];
    items[at - pairs] = item;
    sites[2 * pairs] = at - pairs - 1;
    sites[2 * pairs + 1] = item;
    pairs += followsLeft & isRight & letterMask;
    followsLeft = (isRight ^ 1) & letterMask;
  }
  return pairs;
}
