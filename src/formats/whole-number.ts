import { InputError, LimitError } from '../model/errors.js';
import { MAX_DIGITS } from './limits.js';

/** A number of any size as people type it: `1000`, `1_000`, `1e3`, `2^200` or `2^200-1`. */
export function wholeNumber(word: string): bigint | undefined {
  const parts = /^(\d+)(?:([e^])(\d+)([+-]\d+)?)?$/.exec(word.replace(/(?<=\d)_(?=\d)/g, ''));
  if (!parts) return undefined;
  const [, digits, operator = 'e', exponent = '0', offset = '0'] = parts;
  const [factor, base] = operator === 'e' ? [digits, '10'] : ['1', digits];
  const size = factor.length + Math.max(Math.log10(Number(base)), 0.1) * Number(exponent);
  if (Math.max(size, offset.length) > MAX_DIGITS) {
    throw new LimitError(`must have at most ${MAX_DIGITS} digits`);
  }
  const value = BigInt(factor) * BigInt(base) ** BigInt(exponent) + BigInt(offset);
  if (value < 0n) throw new InputError('must not be negative');
  return value;
}
