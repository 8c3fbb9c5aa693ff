/** The hash of s1 ... sn is s1 * base^(n-1) + ... + sn, modulo `modulus`. */
export interface PolynomialHash {
  readonly base: bigint;
  readonly modulus: bigint;
}

/**
 * One block less another, symbol by symbol, for blocks of two letters: -1, 0 or 1, and not all 0.
 * If its hash is 0 the blocks collide, whichever numbers a program gives the two letters.
 */
export type Difference = readonly number[];

export function hashOf(difference: Difference, { base, modulus }: PolynomialHash): bigint {
  return difference.reduce((hash, digit) => (hash * base + BigInt(digit)) % modulus, 0n);
}

export function power({ base, modulus }: PolynomialHash, exponent: number): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result * (bit === '1' ? base : 1n)) % modulus;
  }
  return result;
}

/** As `hash=` declares them. */
export function hashWords(hashes: readonly PolynomialHash[]): string {
  return hashes.map(({ base, modulus }) => `${base}:${modulus}`).join(',');
}
