import { InvalidArgumentError } from 'commander';
import { wholeNumber } from '../formats/whole-number.js';

/** Parses a whole number of any size: `1000`, `1_000`, `1e3`, `2^200` or `2^200-1`. */
export function bigInteger(word: string): bigint {
  let cause = 'must be a whole number of 0 or more, such as 1000 or 2^64';
  try {
    const value = wholeNumber(word);
    if (value !== undefined) return value;
  } catch (error) {
    cause = (error as Error).message;
  }
  throw new InvalidArgumentError(`It ${cause}.`);
}

/** A parser of whole numbers from `least` to `most`, in the notations of `bigInteger`. */
export function integerIn(least: number, most = Number.MAX_SAFE_INTEGER): (word: string) => number {
  return (word) => {
    const value = /^-\d+$/.test(word) ? BigInt(word) : bigInteger(word);
    if (value < least) throw new InvalidArgumentError(`It must be at least ${least}.`);
    if (value > most) throw new InvalidArgumentError(`It must be at most ${most}.`);
    return Number(value);
  };
}

/** Parses a number above 0 that may have a fraction, such as seconds. */
export function positiveNumber(word: string): number {
  const value = Number(word);
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError('It must be a number above 0, such as 30 or 0.5.');
}

/** Parses a number of bytes, with an optional binary unit: `512M`, `1.5GiB`. */
export function byteCount(word: string): number {
  const parts = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?)?B?$/i.exec(word);
  if (!parts) throw new InvalidArgumentError('It must be a size, such as 512M or 4G.');
  const power = parts[2] ? 'KMGT'.indexOf(parts[2].toUpperCase()) + 1 : 0;
  return Math.floor(Number(parts[1]) * 1024 ** power);
}

/** A parser of a flag that takes a list with commas, and may be repeated. */
export function listOf<Item>(
  parse: (word: string) => Item | Item[],
): (words: string, earlier?: Item[]) => Item[] {
  return (words, earlier = []) =>
    earlier.concat(words.split(',').flatMap((word) => parse(word.trim())));
}

/** Parses a length, or a range of them that doubles: `2^6..2^20`. */
export function lengthRange(word: string): bigint[] {
  const ends = word.split('..').map(bigInteger);
  const [least, most = least] = ends;
  if (ends.length > 2 || least < 2 || least > most) {
    throw new InvalidArgumentError('A length is 2 or more, and a range runs upward: 2^6..2^20.');
  }
  const doubled = [];
  for (let length = least; length <= most; length *= 2n) doubled.push(length);
  return doubled;
}
