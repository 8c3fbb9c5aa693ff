// The segments that an index file may hold, from which a loaded index answers at once.
import { LimitError } from '../../model/errors.js';
import type { PackedRules } from '../../model/packed-rules.js';
import { codeShift, type SegmentTable } from '../../model/stored-index.js';
import { IS_LITTLE_ENDIAN } from '../buffers.js';
import type { Tuning } from '../tuning.js';
import { NARROW } from '../width.js';
import { placeInTextOrder } from './layout.js';
import { Pool } from './pool.js';
import { Segments } from './segments.js';
import { symbolsIn } from './shortcuts.js';
import { Speller } from './speller.js';

/** A smaller grammar warms up in less time than Node takes to start. */
const MANY_RULES = 2 ** 18;
/** What segments may add to a file unless they are asked for. Its rules take about four. */
const BYTES_PER_RULE = 2;
/** A short length and a long place, in the file. */
const BYTES_PER_SEGMENT = 5;
/** Shorter pieces repeat more often, so their pool is smaller. They are the second try. */
const PIECE_DIVISORS = [1, 8];

/** `requested` is `SaveOptions.segments`. */
export function segmentsToSave(
  rules: PackedRules,
  requested: boolean | undefined,
  tuning: Tuning,
): SegmentTable | undefined {
  const isPossible = IS_LITTLE_ENDIAN && rules.size > 0 && rules.length! <= Number.MAX_SAFE_INTEGER;
  if (!isPossible || !(requested ?? rules.size >= MANY_RULES)) return undefined;
  try {
    return segmentsWithin(requested ? Infinity : BYTES_PER_RULE * rules.size, rules, tuning);
  } catch (error) {
    // What nobody asked for is no reason to lose a build.
    if (error instanceof LimitError && !requested) return undefined;
    throw error;
  }
}

function segmentsWithin(
  bytes: number,
  rules: PackedRules,
  tuning: Tuning,
): SegmentTable | undefined {
  const shift = codeShift(rules.symbols.length);
  const room = symbolsIn(Math.min(bytes, tuning.poolBytes(rules.size)), shift);
  const speller = new Speller(rules, false, shift, room, tuning);
  for (const divisor of PIECE_DIVISORS) {
    const maxLength = Math.max((tuning.leafBits / divisor) >> shift, 1);
    const { tree, originals } = speller.pruned(maxLength, NARROW);
    const layout = placeInTextOrder(tree, maxLength, shift, room, tuning.segments(rules.size));
    if (!layout?.starts) continue;
    const { starts, size } = layout;
    if ((size << shift) / 8 + (BYTES_PER_SEGMENT * starts.length) / 2 > bytes) continue;
    return { starts, pool: speller.spell(layout, originals).bytes(size) };
  }
  return undefined;
}

export function loadedSegments(
  { starts, pool }: SegmentTable,
  rules: PackedRules,
  tuning: Tuning,
): Segments | undefined {
  if (!IS_LITTLE_ENDIAN) return undefined;
  return new Segments(starts, Pool.ofBytes(pool, rules.symbols), tuning.scanEffort);
}
