// The theorems on a finished grammar, with the constants that PROOFS.md proves.
import { type Integer, lg } from '../model/integer.js';
import type { Algorithm } from '../model/recompression.js';

/** Keeps a logarithm that rounding left just below a whole number on the safe side. */
const ROUNDING = 1e-9;

/** The levels from one PComp that must shrink the text to the next. GtoG's take turns. */
export function levelsPerShrinking(algorithm: Algorithm): number {
  return algorithm === 'gtog' ? 4 : 2;
}

/** The shrinking PComps after which a text of length N has at most `target` letters. */
export function shrinkingsToReach(N: Integer, target: number): number {
  if (N <= target) return 0;
  return Math.floor((lg(BigInt(N) - 1n) - lg(target)) / lg(4 / 3) + ROUNDING) + 1;
}

/** Algorithm 1 pairs a quarter of the |w| - 1 neighbours: the longest text that PComp can leave. */
export function shrunkLengthLimit(lengthBefore: bigint): bigint {
  return lengthBefore < 2n ? lengthBefore : 1n + (3n * (lengthBefore - 1n)) / 4n;
}

export function levelLimit(N: Integer, algorithm: Algorithm): number {
  return levelsPerShrinking(algorithm) * shrinkingsToReach(N, 1);
}

/** A path gains at most one edge a level, and at least one leaf an edge. */
export function heightLimit(N: Integer, algorithm: Algorithm): number {
  return Math.min(levelLimit(N, algorithm), Math.max(0, Number(N) - 1));
}

/**
 * Pair and run rules. Each phrase pays for three rules a level on average, until the text is so
 * short that one rule a letter is cheaper. Holds for the z phrases of any parse, greedy or not.
 */
export function ruleLimit(N: Integer, z: number, algorithm: Algorithm): number {
  if (N < 2) return 0;
  const perShrinking = 3 * levelsPerShrinking(algorithm) * z;
  const rest = 4 * perShrinking;
  return Math.min(Number(N) - 1, perShrinking * shrinkingsToReach(N, rest) + rest);
}

/** A level pops one block at each end; a text of one symbol has no level, and one block. */
export function poppedBlockLimit(N: Integer, algorithm: Algorithm): number {
  return Math.max(1, 2 * levelLimit(N, algorithm));
}

/** For each level, either walk opens at most five nodes, and together they match two blocks. */
export function lceStepLimit(N: Integer, algorithm: Algorithm): number {
  return 12 * levelLimit(N, algorithm) + 1;
}

/** The paths to both ends, fewer than `length` nodes between them, and the symbols themselves. */
export function extractStepLimit(N: Integer, length: number, algorithm: Algorithm): number {
  return 2 * heightLimit(N, algorithm) + 2 * length;
}
