import { InputError } from '../../model/errors.js';
import { type Integer, min, narrowed } from '../../model/integer.js';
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

/** A count, and then that many integers, each a `number` wherever that is exact. */
export function integerList<Args>(things: string): Answer<readonly Integer[], Args> {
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
    read: (line) => line.list(line.count(things), things, () => line.integer('an integer')),
    longest: (_args, _inputBytes, N) => 2 ** 24 + 32 * Number(min(N(), LONGEST_LIST)),
  };
}
