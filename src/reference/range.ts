import { type Integer, isNatural } from '../model/integer.js';

/** Throws unless every position is a whole number from 0 to N. */
export function checkPositions(N: Integer, ...positions: Integer[]): void {
  for (const position of positions) {
    if (!isNatural(position) || position > N) {
      throw new RangeError(`position ${position} is not a whole number from 0 to ${N}`);
    }
  }
}

/** Throws unless [start, start + length) lies in a text of N symbols. */
export function checkRange(N: Integer, start: Integer, length: Integer): void {
  checkPositions(N, start);
  if (!isNatural(length) || BigInt(start) + BigInt(length) > N) {
    throw new RangeError(`a text of ${N} symbols has no ${length} symbols from position ${start}`);
  }
}
