/** The boundary between callers' numbers and the width of a text. */
import { type Integer, isNatural } from '../../model/integer.js';
import type { Count, Width } from '../width.js';

/** N, and the width of the numbers in a text of that length. */
interface Extent {
  readonly length: Count;
  readonly width: Width;
}

export function checkPosition(text: Extent, position: Integer, name: string): Count {
  if (isNatural(position) && position <= text.length) return text.width.of(position);
  throw outOfRange(`position ${name}`, position, text.length);
}

/** Where a part of the text starts and ends. */
export function checkRange(text: Extent, start: Integer, length: Integer): [Count, Count] {
  const from = checkPosition(text, start, 'start');
  const rest = text.length - from;
  if (isNatural(length) && length <= rest) return [from, from + text.width.of(length)];
  throw outOfRange(`the length from position ${start}`, length, rest);
}

export function asResult(
  value: Count,
  wantsBigint: boolean,
  remedy = 'pass the positions as bigint',
): Integer {
  if (wantsBigint) return BigInt(value);
  if (value <= Number.MAX_SAFE_INTEGER) return Number(value);
  throw new RangeError(`a number cannot hold ${value} exactly; ${remedy} to get a bigint`);
}

function outOfRange(what: string, value: unknown, most: Count): RangeError {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  const isUnsafe = Number.isInteger(value) && (value as number) > 0 && (value as number) <= most;
  return new RangeError(
    isUnsafe
      ? `${what} is ${shown}, past the integers that a number holds exactly; pass a bigint`
      : `${what} must be a whole number from 0 to ${most}, but is ${shown}`,
  );
}
