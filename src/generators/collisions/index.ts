// Texts on which polynomial hashes with fixed constants give a wrong LCE.
import { BASES, COMMON_BASES, LARGE_BASES, LARGEST_SMALL_BASE, MODULI } from './constants.js';
import { type Difference, hashWords, type PolynomialHash } from './hash.js';
import { type Collision, type CollisionText, packed, placementsOf } from './layout.js';
import { unpack } from './packing.js';
import { findCollision } from './search.js';
import { TABLE } from './table.js';

export { hashWords, type PolynomialHash } from './hash.js';
export type { CollidingBlocks, CollisionText } from './layout.js';

export interface CollisionOptions {
  /** The symbols that a text may hold. Two are used: `a` and `b`, or else the two lowest. */
  readonly alphabet: readonly number[] | { readonly min: number; readonly max: number };
  readonly maxLength: number;
  /** Collisions share a text up to this length. The default is 2^13. */
  readonly preferredLength?: number;
}

export interface CollisionSet {
  /** Each makes its text anew, so that a set takes little memory. */
  readonly texts: readonly (() => CollisionText)[];
  /** For a report. Empty if nothing fits. */
  readonly tried: readonly string[];
  readonly notTried: readonly { readonly what: string; readonly why: string }[];
}

interface Group {
  readonly name: string;
  readonly collisions: readonly Collision[];
}

/** How far the searches of real libraries compare symbols before they turn to hashes, at most. */
const SCANNED = 512;
const WIDEST_WORD = 128;
const MODULI_WORDS = 'modulo 10^9 + 7, 10^9 + 9, 998244353, 2^31 - 1 or 2^61 - 1';

/** A few of the most used hashes, in 36,000 symbols. */
export function commonCollisions(options: CollisionOptions): CollisionSet {
  const groups = [
    {
      name: `${COMMON_BASES.length} common bases ${MODULI_WORDS}`,
      collisions: tabled(COMMON_BASES),
    },
    { name: 'base 2 modulo 2^61 - 1 or 2^127 - 1', collisions: [61, 127].map(mersenne) },
  ];
  return setOf(groups, options, 'hashes with other constants');
}

/** All the constants in the table, and the moduli 2^w and 2^w - 1, in 4.7 million symbols. */
export function standardCollisions(options: CollisionOptions): CollisionSet {
  const common = tabled(COMMON_BASES).map((collision) => ({ ...collision, scanned: SCANNED }));
  const others = tabled(BASES.filter((base) => !COMMON_BASES.includes(base)));
  const widths = Array.from({ length: WIDEST_WORD - 1 }, (_, at) => at + 2);
  const groups = [
    {
      name: `every base up to ${LARGEST_SMALL_BASE} and ${LARGE_BASES.length} larger ones ${MODULI_WORDS}`,
      collisions: [...common, ...others],
    },
    { name: `base 2 modulo 2^w - 1 for w up to ${WIDEST_WORD}`, collisions: widths.map(mersenne) },
    { name: 'every base modulo 2^32 or 2^64', collisions: overflowing() },
  ];
  return setOf(groups, options, 'hashes with other constants, and several together');
}

/** Blocks that collide under all the hashes at once. The search takes up to a few seconds. */
export function declaredCollisions(
  hashes: readonly PolynomialHash[],
  options: CollisionOptions,
): CollisionSet {
  const name = `hash=${hashWords(hashes)}`;
  const difference = findCollision(hashes, options.maxLength / 4);
  if (difference)
    return setOf([{ name, collisions: [{ hashes, difference, scanned: SCANNED }] }], options);
  const why = `no collision was found for a text of at most ${options.maxLength} symbols`;
  return { texts: [], tried: [], notTried: [{ what: name, why }] };
}

function setOf(groups: readonly Group[], options: CollisionOptions, rest?: string): CollisionSet {
  const { alphabet, maxLength, preferredLength = 2 ** 13 } = options;
  const letters = twoLetters(alphabet);
  if (!letters) {
    return {
      texts: [],
      tried: [],
      notTried: [{ what: 'hash collisions', why: 'they need two symbols' }],
    };
  }
  const tried: string[] = [];
  const notTried = rest ? [{ what: rest, why: 'they are tried when declared with hash=' }] : [];
  const placements = groups.flatMap(({ name, collisions }) => {
    const placed = collisions.map((collision) => placementsOf(collision, maxLength));
    const short = placed.filter(([first]) => !first?.before).length;
    const why = `they need texts of more than ${maxLength} symbols`;
    if (placed.some(([first]) => first)) tried.push(name);
    else notTried.push({ what: name, why });
    if (tried.at(-1) === name && short > 0) {
      notTried.push({ what: `some searches with ${short} of the hashes in "${name}"`, why });
    }
    return placed.flat();
  });
  const texts = packed(placements, letters, Math.min(maxLength, preferredLength));
  return { texts, tried, notTried };
}

function twoLetters(alphabet: CollisionOptions['alphabet']): [number, number] | undefined {
  const allowed =
    'min' in alphabet
      ? [alphabet.min, alphabet.min + 1, 97, 98].filter(
          (symbol) => alphabet.min <= symbol && symbol <= alphabet.max,
        )
      : alphabet;
  if (allowed.includes(97) && allowed.includes(98)) return [97, 98];
  const [lowest, next] = [...new Set(allowed)].sort((one, other) => one - other);
  return next === undefined ? undefined : [lowest, next];
}

function tabled(bases: readonly bigint[]): Collision[] {
  const rows = new Map(TABLE.split('\n').map((row, at) => [BASES[at], row]));
  return bases.flatMap((base) =>
    rows
      .get(base)!
      .split(' ')
      .map((word, at) => ({ hashes: [{ base, modulus: MODULI[at] }], difference: unpack(word) })),
  );
}

/** One symbol, moved by w places. That also serves any base 2^k, as when symbols are packed as bits. */
function mersenne(width: number): Collision {
  const hashes = [{ base: 2n, modulus: 2n ** BigInt(width) - 1n }];
  return { hashes, difference: [1, ...zeros(width - 1), -1], scanned: SCANNED };
}

/** An odd base cannot tell Thue-Morse from its complement, and an even one forgets all but 64 symbols. */
function overflowing(): Collision[] {
  const thueMorse = (order: number): Difference =>
    order === 0 ? [1] : thueMorse(order - 1).flatMap((digit) => [digit, -digit]);
  return [
    { hashes: [{ base: 3n, modulus: 2n ** 32n }], difference: thueMorse(7) },
    { hashes: [{ base: 3n, modulus: 2n ** 64n }], difference: thueMorse(10) },
    { hashes: [{ base: 2n, modulus: 2n ** 64n }], difference: [1, ...zeros(64)] },
  ];
}

function zeros(count: number): number[] {
  return new Array<number>(count).fill(0);
}
