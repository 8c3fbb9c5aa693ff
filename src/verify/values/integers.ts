import { InputError } from '../../model/errors.js';
import { type Integer, min, narrowed } from '../../model/integer.js';
import { WireError } from './tokens.js';
import type { Answer } from './value.js';

/** `what` names it in the complaint about a garbled reply. */
export function integer<Args>(what: string): Answer<bigint, Args> {
  return {
    from: exact,
    write: (line, value) => line.put(value),
    read: (line) => BigInt(line.integer(what)),
  };
}

export function exact(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  if (Number.isInteger(value)) return BigInt(value as number);
  throw new InputError(`${String(value)} is not a whole number`);
}

/** Up to this many, a list's length is bounded by N. No longer one is asked for. */
const LONGEST_LIST = 2n ** 26n;

/**
 * A count, and then that many integers, each a `number` wherever that is exact. A permutation that
 * starts with N - 1 and lacks its count would pass for a shorter list, and is told by its entries.
 */
export function integerList<Args>(
  things: string,
  isPermutation = false,
): Answer<readonly Integer[], Args> {
  return {
    from(result) {
      if (!Array.isArray(result) && !ArrayBuffer.isView(result)) {
        throw new InputError(`the ${things} must be an array or a typed array`);
      }
      return Array.from(result as unknown[], (item) =>
        Number.isSafeInteger(item) ? (item as number) : narrowed(exact(item)),
      );
    },
    write(line, list) {
      line.put(list.length);
      for (const item of list) line.put(item);
    },
    read(line, _, N) {
      const numbers = line.rest(() => line.integer('an integer'));
      const [count] = numbers.splice(0, 1);
      const lacksCount =
        isPermutation &&
        BigInt(numbers.length + 1) === N() &&
        new Set([count, ...numbers]).size > numbers.length;
      if (count === numbers.length && !lacksCount) return numbers;
      const flaw = count < numbers.length ? 'overlong' : 'short';
      throw new WireError(flaw, `it must start with the number of ${things} that follow`);
    },
    longest: (_args, _inputBytes, N) => 2 ** 24 + 32 * Number(min(N(), LONGEST_LIST)),
  };
}
