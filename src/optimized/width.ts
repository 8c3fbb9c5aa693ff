import type { Integer } from '../model/integer.js';
import { needMemory } from '../model/memory.js';

/**
 * A length, position, run count or weight: a `number` throughout a text shorter than 2^53, and a
 * `bigint` throughout a longer one. JavaScript's operators serve both, so each algorithm is written
 * once. TypeScript cannot say "both operands of one type", so the alias names only `number`; a
 * slip that mixes the two throws at run time, and the checks run every input at both widths.
 */
export type Count = number;

export interface Column {
  [index: number]: Count;
  readonly length: number;
  fill(value: Count): Column;
}

/** The few operations whose spelling differs between the widths. */
export interface Width {
  readonly zero: Count;
  readonly one: Count;
  of(value: Integer): Count;
  /** Rounded down. The next multiple of the divisor must fit the width too. */
  quotient(dividend: Count, divisor: Count): Count;
  /** A column of zeros. */
  column(length: number): Column;
}

export const NARROW: Width = {
  zero: 0,
  one: 1,
  of: Number,
  quotient: (dividend, divisor) => Math.floor(dividend / divisor),
  column: (length) => new Float64Array(length),
};

/** A slot, and the `bigint` of two words that it will hold. */
const BYTES_PER_WIDE_CELL = 40;

export const WIDE: Width = {
  zero: 0n as unknown as Count,
  one: 1n as unknown as Count,
  of: BigInt as unknown as Width['of'],
  quotient: (dividend, divisor) => dividend / divisor,
  column(length) {
    needMemory(BYTES_PER_WIDE_CELL * length, 'lengths past 2^53', 'heap');
    return new Array<Count>(length).fill(WIDE.zero);
  },
};

/** Rounding is monotone, so a length summed in floating point reaches 2^53 only if the true one does. */
export function widthFor(roundedLength: number, forceWide: boolean): Width {
  return forceWide || roundedLength > Number.MAX_SAFE_INTEGER ? WIDE : NARROW;
}
