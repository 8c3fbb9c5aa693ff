// Places colliding blocks in texts so that a search for the LCE compares them whole.
//
// A text has two halves, which are equal but for the blocks:
//
//     padding  x1  padding  x2  padding ...  padding  y1  padding  y2  padding ...
//
// From p symbols before a block of length L, the hashes agree at every length up to p, and again
// from p + L to the end of the padding behind it. A search that tries any length in that second
// range goes wrong.
//
// - A search that halves its range, from whatever limit, lands in it if it spans a factor of two.
// - A search that doubles its step jumps into it if the block lies between two powers of two.
import { allocateText, type Text } from '../../model/text.js';
import type { Difference, PolynomialHash } from './hash.js';

export interface Collision {
  /** Those that it was made for, or one of a kind. */
  readonly hashes: readonly PolynomialHash[];
  /** For falling powers. Its reverse serves rising ones. */
  readonly difference: Difference;
  /** Also misleads a search that compares this many symbols directly before it turns to hashes. */
  readonly scanned?: number;
}

export interface CollidingBlocks {
  readonly hashes: readonly PolynomialHash[];
  readonly starts: readonly [number, number];
  readonly length: number;
}

export interface CollisionText {
  readonly text: Text;
  /** Starts for `lce` and `compare`. */
  readonly pairs: readonly (readonly [number, number])[];
  /** Ends for `lceBackward`. */
  readonly backwardPairs: readonly (readonly [number, number])[];
  /** A search by hashes alone takes each block for an occurrence of its partner. */
  readonly blocks: readonly CollidingBlocks[];
}

/** A difference with the padding that it needs on each side. */
export interface Placement {
  readonly hashes: readonly PolynomialHash[];
  readonly difference: Difference;
  readonly before: number;
  readonly after: number;
}

interface Placed extends Placement {
  readonly start: number;
}

/** A doubling search may start this many symbols in, after a direct look at the first ones. */
const LATE_START = 8;

/** Both directions of a collision, with as much padding as a text of `maxLength` has room for. */
export function placementsOf(
  { hashes, difference, scanned = 0 }: Collision,
  maxLength: number,
): Placement[] {
  const { length } = difference;
  const paddings = doublingOffsets(length, scanned).map((offset) => [offset, offset]);
  // Without room for more, only a search that halves is misled.
  const padding = [[0, length + 2], ...paddings].findLast(
    ([before, after]) => 2 * (before + length + after) <= maxLength,
  );
  if (!padding) return [];
  const [before, after] = padding;
  const reversed = difference.toReversed();
  const isOwnReverse = reversed.every((digit, at) => digit === -difference[at]);
  const directions = isOwnReverse ? [difference] : [difference, reversed];
  return directions.map((each) => ({ hashes, difference: each, before, after }));
}

/** The distances from which a block lies between two powers of two, up to the first past `scanned`. */
function doublingOffsets(length: number, scanned: number): number[] {
  const offsets: number[] = [];
  for (let power = 4; (offsets.at(-1) ?? -1) < scanned; power *= 2) {
    if (power > LATE_START + length) offsets.push(power + LATE_START);
  }
  return offsets;
}

/** As many placements to a text as keep it within `length`, and at least one. */
export function packed(
  placements: Iterable<Placement>,
  letters: readonly [number, number],
  length: number,
): (() => CollisionText)[] {
  const texts: Placed[][] = [];
  for (const placement of placements) {
    const last = texts.at(-1)?.at(-1);
    const start =
      last && last.start + last.difference.length + Math.max(last.after, placement.before);
    const placed = { ...placement, start: start ?? 0 };
    if (last && 2 * endOf(placed) <= length) texts.at(-1)!.push(placed);
    else texts.push([{ ...placement, start: placement.before }]);
  }
  return texts.map((placed) => () => textOf(placed, letters));
}

function endOf({ start, difference, after }: Placed): number {
  return start + difference.length + after;
}

function textOf(
  placed: readonly Placed[],
  [common, rare]: readonly [number, number],
): CollisionText {
  const half = endOf(placed.at(-1)!);
  const text = allocateText(2 * half, Math.max(common, rare)).fill(common);
  const pairs: [number, number][] = [];
  const backwardPairs: [number, number][] = [];
  const blocks = placed.map(({ hashes, difference, before, after, start }): CollidingBlocks => {
    const { length } = difference;
    difference.forEach((digit, at) => {
      if (digit !== 0) text[start + at + (digit > 0 ? 0 : half)] = rare;
    });
    const halving = Math.max(0, after - length - 2);
    for (const offset of new Set([halving, ...doublingOffsets(length, before)])) {
      if (offset > before) continue;
      pairs.push([start - offset, half + start - offset]);
      if (before > 0) backwardPairs.push([start + length + offset, half + start + length + offset]);
    }
    return { hashes, starts: [start, half + start], length };
  });
  return { text, pairs, backwardPairs, blocks };
}
