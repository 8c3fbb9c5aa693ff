import seedrandom from 'seedrandom';
import { LimitError } from '../model/errors.js';

/** Exponents e for which 2^e - 1 is prime. */
const MERSENNE_EXPONENTS = [127, 521, 607, 1279, 2203, 4423, 9689, 19937, 44497, 86243, 132049];

/** Two different strings get one fingerprint for fewer than one base in 2^80. */
const SAFETY_BITS = 80;

/** The map x -> offset + factor * x. Putting a string in front of another is such a map. */
export interface Affine {
  readonly offset: bigint;
  readonly factor: bigint;
}

/**
 * Karp-Rabin arithmetic: the fingerprint of S is the sum of S[k] * base^k, modulo a prime. Two
 * different strings of length N agree only where the base is a root of their difference, which
 * has fewer than N roots. So the prime is chosen above N * 2^80.
 */
export class Fingerprints {
  readonly prime: bigint;
  private readonly exponent: bigint;
  /** base^(2^k), by k. */
  private readonly squares: bigint[];

  constructor(longest: bigint, seed: number | string) {
    const bits = longest.toString(2).length;
    const exponent = MERSENNE_EXPONENTS.find((candidate) => candidate > bits + SAFETY_BITS);
    if (exponent === undefined) {
      throw new LimitError(`a length of ${bits} bits is too large to fingerprint`);
    }
    this.exponent = BigInt(exponent);
    this.prime = 2n ** this.exponent - 1n;
    const random = seedrandom(`fingerprint ${seed}`);
    let base = 0n;
    for (let bit = 0; bit < exponent; bit++) base = 2n * base + (random() < 0.5 ? 0n : 1n);
    this.squares = [base];
    while (this.squares.length < bits) this.squares.push(this.reduce(this.squares.at(-1)! ** 2n));
  }

  /** As 2^e is 1 modulo the prime, the high bits are added to the low ones, with no division. */
  reduce(value: bigint): bigint {
    const { prime, exponent } = this;
    while (value > prime || value < 0n) value = (value & prime) + (value >> exponent);
    return value === prime ? 0n : value;
  }

  /** base^exponent, for an exponent up to the longest length. */
  power(exponent: bigint): bigint {
    const digits = exponent.toString(2);
    let power = 1n;
    for (let bit = 0; bit < digits.length; bit++) {
      if (digits.at(-1 - bit) === '1') power = this.reduce(power * this.squares[bit]);
    }
    return power;
  }

  /** Applies a map `times` times, by repeated squaring. */
  apply({ offset, factor }: Affine, times: bigint, value: bigint): bigint {
    for (; times > 1n; times /= 2n) {
      if (times % 2n === 1n) value = this.reduce(offset + factor * value);
      offset = this.reduce(offset + factor * offset);
      factor = this.reduce(factor * factor);
    }
    return this.reduce(offset + factor * value);
  }
}
