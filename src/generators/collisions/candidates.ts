// Lists of differences of one length, held as the joins that made them.
import { type PolynomialHash, power } from './hash.js';

export interface Candidates {
  /** The length of each. */
  readonly width: number;
  readonly size: number;
  /** The hash of each. */
  readonly hashes: (hash: PolynomialHash) => bigint[];
  readonly spell: (index: number) => number[];
}

/** Every difference of a length, but only one of each two that are each other's negative. */
export function allDifferences(width: number): Candidates {
  // The candidate at index k is k + 1 in balanced ternary.
  const size = (3 ** width - 1) / 2;
  const head = (value: number): number => Math.round(value / 3);
  return {
    width,
    size,
    hashes({ base, modulus }) {
      const hashes = [0n];
      for (let value = 1; value <= size; value++) {
        hashes.push((hashes[head(value)] * base + BigInt(value - 3 * head(value))) % modulus);
      }
      return hashes.slice(1);
    },
    spell(index) {
      const digits: number[] = [];
      for (let value = index + 1; digits.length < width; value = head(value)) {
        digits.unshift(value - 3 * head(value));
      }
      return digits;
    },
  };
}

/** For each candidate of a join: its two halves, and whether the right one is negated. */
export interface Halves {
  readonly lefts: number[];
  readonly rights: number[];
  readonly negated: boolean[];
}

export function joined(left: Candidates, right: Candidates, halves: Halves): Candidates {
  const [lefts, rights] = [Int32Array.from(halves.lefts), Int32Array.from(halves.rights)];
  const negated = Uint8Array.from(halves.negated, Number);
  return {
    width: left.width + right.width,
    size: lefts.length,
    hashes(hash) {
      const [high, low, shift] = [left.hashes(hash), right.hashes(hash), power(hash, right.width)];
      return Array.from(lefts, (index, at) => {
        const rest = negated[at] ? -low[rights[at]] : low[rights[at]];
        return (high[index] * shift + rest) % hash.modulus;
      });
    },
    spell: (index) => [
      ...left.spell(lefts[index]),
      ...right.spell(rights[index]).map((digit) => (negated[index] ? 0 - digit : digit)),
    ],
  };
}

/** For a list that many joins share: its hashes are computed once for each hash in turn. */
export function shared(candidates: Candidates): Candidates {
  let last: { hash: PolynomialHash; hashes: bigint[] } | undefined;
  return {
    ...candidates,
    hashes(hash) {
      if (last?.hash !== hash) last = { hash, hashes: candidates.hashes(hash) };
      return last.hashes;
    },
  };
}
