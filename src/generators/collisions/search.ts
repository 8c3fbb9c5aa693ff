// Finds a collision by Wagner's generalized birthday search.
//
// A block is cut into 2^levels slots, each with a list of about K candidates. Two neighbouring lists
// are joined into the K combinations whose hashes nearly cancel, which clears about lg 2K bits of
// the hash and doubles the length. The last join asks for exactly 0, and can clear twice as many.
// A collision stays one when it is shifted, so those of one hash fill the slots for the next.
import { lg } from '../../model/integer.js';
import { allDifferences, type Candidates, type Halves, joined, shared } from './candidates.js';
import { type Difference, hashOf, type PolynomialHash, power } from './hash.js';

/** Lists of 3^10 / 2 give a length of 20 for a modulus of 30 bits, and 80 for one of 61. */
const SLOT_WIDTH = 10;
const LIST_SIZE = 2 ** 15;
/** 2^8 slots take a few seconds, and clear about 140 bits. */
const MOST_LEVELS = 8;
/** A small base gives few different values, and so needs more slots. */
const SPARE_LEVELS = 3;
const LONGEST_PERIOD = 1024;

/** A difference of at most `longest` symbols under which all the hashes collide, if one is found. */
export function findCollision(
  hashes: readonly PolynomialHash[],
  longest: number,
): Difference | undefined {
  const invertible = hashes.map(withInvertibleBase);
  const periods = invertible.map(periodOf);
  // The last hash gets the most from its last join, so the largest modulus comes last.
  const searched = invertible
    .filter((_, at) => periods[at] === undefined)
    .sort((one, other) => Number(one.modulus - other.modulus));
  let difference =
    searched.length > 0 ? (search(searched, longest) ?? searchSparse(searched, longest)) : [1];
  if (!difference) return undefined;
  for (const [at, period] of periods.entries()) {
    if (period === undefined || hashOf(difference, invertible[at]) === 0n) continue;
    const gap = new Array<number>(period - 1 - ((difference.length - 1) % period)).fill(0);
    difference = [...difference, ...gap, ...difference.map((digit) => 0 - digit)];
    if (difference.length > longest) return undefined;
  }
  for (const { base, modulus } of hashes) {
    let value = hashOf(difference, { base, modulus });
    for (; value !== 0n; value = (value * base) % modulus) difference.push(0);
  }
  return difference.length > longest ? undefined : difference;
}

/** Drops the modulus's factors that the base shares: zeros at the end of a block clear those. */
function withInvertibleBase({ base, modulus }: PolynomialHash): PolynomialHash {
  while (gcd(base, modulus) > 1n) modulus /= gcd(base, modulus);
  return { base: base % modulus, modulus };
}

function gcd(one: bigint, other: bigint): bigint {
  return other ? gcd(other, one % other) : one;
}

/** The least k with base^k = 1, if it is small: moving a passage by k places then changes nothing. */
function periodOf({ base, modulus }: PolynomialHash): number | undefined {
  for (let period = 1, value = base; period <= LONGEST_PERIOD; period++, value *= base) {
    value %= modulus;
    if (value === 1n % modulus) return period;
  }
  return undefined;
}

function search(hashes: readonly PolynomialHash[], longest: number): number[] | undefined {
  let slots = shared(allDifferences(SLOT_WIDTH));
  for (const [at, hash] of hashes.entries()) {
    const found = collisionsOf(slots, hash, at === hashes.length - 1 ? 1 : LIST_SIZE / 8, longest);
    if (!found) return undefined;
    slots = shared(found);
  }
  const digits = slots.spell(0);
  return digits.slice(digits.findIndex(Boolean), digits.findLastIndex(Boolean) + 1);
}

/** In a base such as 2, most differences share their value with others. Two zeros after each digit part them. */
function searchSparse(hashes: readonly PolynomialHash[], longest: number): number[] | undefined {
  const cubed = hashes.map((hash) => ({ ...hash, base: power(hash, 3) }));
  return search(cubed, longest / 3)?.flatMap((digit, at) => (at > 0 ? [0, 0, digit] : [digit]));
}

/** At least `wanted` collisions of one hash, each made of candidates from `slots`. */
function collisionsOf(
  slots: Candidates,
  hash: PolynomialHash,
  wanted: number,
  longest: number,
): Candidates | undefined {
  const bits = lg(hash.modulus) + Math.log2(wanted);
  const least = Math.max(1, Math.ceil(bits / Math.log2(2 * slots.size)) - 1);
  for (let levels = least; levels <= Math.min(least + SPARE_LEVELS, MOST_LEVELS); levels++) {
    // A near miss is likely, and one more digit a slot is cheaper than twice the slots.
    const tries =
      slots.width === SLOT_WIDTH && levels < 4 ? [slots, allDifferences(SLOT_WIDTH + 1)] : [slots];
    for (const each of tries) {
      if (each.width * 2 ** levels > longest) return undefined;
      const found = cancel(each, hash, levels);
      if (found.size >= wanted) return found;
    }
  }
  return undefined;
}

/** Candidates with what each adds to the hash of the whole block, from -modulus/2 to modulus/2. */
interface Weighted {
  readonly candidates: Candidates;
  readonly values: bigint[];
}

function cancel(slots: Candidates, hash: PolynomialHash, levels: number): Candidates {
  const { modulus } = hash;
  const half = modulus / 2n;
  const hashes = slots.hashes(hash);
  const spread = spreadingUnit(modulus);
  /** The join of 2^level slots that have `after` slots to their right. */
  const part = (level: number, after: number): Weighted => {
    if (level > 0) {
      const [left, right] = [part(level - 1, after + 2 ** (level - 1)), part(level - 1, after)];
      return join(left, right, level === levels);
    }
    const factor = (spread * power(hash, after * slots.width)) % modulus;
    const values = hashes.map((each) => {
      const value = (each * factor) % modulus;
      return value > half ? value - modulus : value < -half ? value + modulus : value;
    });
    return { candidates: slots, values };
  };
  return part(levels, 0).candidates;
}

/** A factor that keeps 0 and nothing else at 0, and spreads the small values of a small base. */
function spreadingUnit(modulus: bigint): bigint {
  let unit = (modulus * 0x9e3779b97f4a7c15f39cc0605cedc835n) >> 128n;
  while (gcd(unit, modulus) !== 1n) unit++;
  return unit;
}

/** Pairs the candidates whose values are near in size, or equal if `exact`, so that they cancel. */
function join(left: Weighted, right: Weighted, exact: boolean): Weighted {
  const [leftSizes, rightSizes] = [left, right].map(({ values }) => {
    const sizes = new Float64Array(values.length);
    values.forEach((value, at) => (sizes[at] = Math.abs(Number(value))));
    return sizes;
  });
  const wanted = Math.max(LIST_SIZE, leftSizes.length);
  // Evenly spread values in intervals of this width give about `wanted` pairs.
  const mean = rightSizes.reduce((sum, size) => sum + size, 0) / rightSizes.length;
  const interval = exact
    ? 1
    : Math.max(1, (2 * mean * wanted) / leftSizes.length / rightSizes.length);
  const keyOf = (size: number): number => Math.floor(size / interval);

  const first = new Int32Array(2 * wanted + 1).fill(-1);
  const next = new Int32Array(rightSizes.length);
  rightSizes.forEach((size, at) => {
    const bucket = keyOf(size) % first.length;
    [next[at], first[bucket]] = [first[bucket], at];
  });

  const halves: Halves = { lefts: [], rights: [], negated: [] };
  const values: bigint[] = [];
  for (let at = 0; at < leftSizes.length && values.length < 2 * wanted; at++) {
    const key = keyOf(leftSizes[at]);
    // A few partners each keep the list varied where many values are equal.
    for (let other = first[key % first.length], seen = 0; other >= 0 && seen < 16; seen++) {
      if (keyOf(rightSizes[other]) === key) {
        const [one, partner] = [left.values[at], right.values[other]];
        const negated = one < 0n === partner < 0n;
        const value = negated ? one - partner : one + partner;
        if (!exact || value === 0n) {
          halves.lefts.push(at);
          halves.rights.push(other);
          halves.negated.push(negated);
          values.push(value);
        }
      }
      other = next[other];
    }
  }
  return { candidates: joined(left.candidates, right.candidates, halves), values };
}
