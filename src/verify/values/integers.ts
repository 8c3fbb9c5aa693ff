import { InputError } from '../../model/errors.js';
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
