import { checkPositions } from './range.js';

/** A string serves as well as an array. */
export type Symbols = ArrayLike<number> | string;

/** The length of the longest common prefix of T[i..N) and T[j..N). */
export function lce(text: Symbols, i: number, j: number): number {
  checkPositions(text.length, i, j);
  const limit = text.length - Math.max(i, j);
  let length = 0;
  while (length < limit && text[i + length] === text[j + length]) length++;
  return length;
}

/** The length of the longest common suffix of T[0..i) and T[0..j). */
export function lceBackward(text: Symbols, i: number, j: number): number {
  checkPositions(text.length, i, j);
  const limit = Math.min(i, j);
  let length = 0;
  while (length < limit && text[i - length - 1] === text[j - length - 1]) length++;
  return length;
}

/** The order of T[i..N) and T[j..N). A proper prefix comes first. */
export function compare(text: Symbols, i: number, j: number): -1 | 0 | 1 {
  const length = lce(text, i, j);
  if (i === j) return 0;
  if (i + length === text.length) return -1;
  if (j + length === text.length) return 1;
  return text[i + length] < text[j + length] ? -1 : 1;
}
