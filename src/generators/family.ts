import type { Input } from '../model/input.js';
import type { Random } from './random.js';
import { concat, leaf, type Rope } from './rope.js';

/** What a family makes one member from. */
export interface Recipe {
  /** At least 1. */
  readonly length: bigint;
  /** How many symbols to draw from. */
  readonly alphabet: number;
  readonly random: Random;
}

export interface Family {
  readonly summary: string;
  /** What it is a family of: texts, or a certain shape of grammar or parse. */
  readonly kind: Input['kind'];
  readonly maxLength: bigint;
  /** What its members of one length depend on. */
  readonly variesWith: readonly ('seed' | 'alphabet')[];
  /** A member of exactly the recipe's length, in whichever form is cheapest. */
  make(recipe: Recipe): Input;
  /** The phrases of the paper's LZ77 factorization, where a closed form is known. */
  z?(length: bigint): number;
  /** The same, where the closed form holds only for members longer than 2^24. */
  hugeZ?(length: bigint): number;
  /** δ, at the lengths for which a closed form is known. */
  delta?(length: bigint): number | undefined;
}

/** The longest member of a family that takes a few rules or phrases for each doubling. */
export const HUGE = 2n ** 1024n;

export const A = 'a'.charCodeAt(0);
export const B = A + 1;

/** Small alphabets are letters from "a" on, so that they can be read. Larger ones start at 0. */
export function firstSymbol(alphabet: number): number {
  return alphabet <= 26 ? A : 0;
}

export function drawSymbol({ alphabet, random }: Recipe): number {
  return firstSymbol(alphabet) + random.below(alphabet);
}

export function drawWord(recipe: Recipe, length: number): Rope {
  return concat(Array.from({ length }, () => leaf(drawSymbol(recipe))));
}

/** z of a prefix of an infinite word, from the lengths of that word's own phrases. */
export function phrasesToCover(
  length: bigint,
  first: readonly number[],
  next: (earlier: readonly bigint[]) => bigint,
): number {
  const lengths: bigint[] = [];
  for (let covered = 0n; covered < length; covered += lengths.at(-1)!) {
    lengths.push(lengths.length < first.length ? BigInt(first[lengths.length]) : next(lengths));
  }
  return lengths.length;
}
