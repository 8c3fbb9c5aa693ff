import { InputError } from '../../model/errors.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { MAX_DIGITS, pastLimit } from '../limits.js';
import { quoted } from '../printable.js';
import { wholeNumber } from '../whole-number.js';

/** printf's `%g` rounds to one digit more than this. */
const LONGEST_TRUSTED_FRACTION = 4;

/** A cell as a number, in a notation of the command line or of a floating-point column. */
export function positionIn(cell: string): Integer | undefined {
  const digits = digitsOf(cell);
  if (digits === undefined) return typedNumber(cell);
  if (digits.length > MAX_DIGITS) throw pastLimit(MAX_DIGITS, 'digits');
  return narrowed(BigInt(digits));
}

export function notAPosition(cell: string): InputError {
  return new InputError(
    `a position must be a whole number of 0 or more with all its digits, but is ${quoted(cell)}`,
  );
}

function typedNumber(cell: string): Integer | undefined {
  try {
    const value = wholeNumber(cell);
    return value === undefined ? undefined : narrowed(value);
  } catch (error) {
    if (error instanceof InputError) error.message = `${quoted(cell)} ${error.message}`;
    throw error;
  }
}

/**
 * Floating-point columns hold "12.0", "1.2e+07" (R, which drops only zeros) and "1.2000e+01"
 * (NumPy). But "12.000" may mean twelve thousand, and a spreadsheet's "1.2E+11" has lost digits.
 */
function digitsOf(cell: string): string | undefined {
  const plain = /^\+?(\d+)(?:\.0)?$/.exec(cell);
  if (plain) return plain[1];
  const [, lead, fraction = '', letter, power] =
    /^(\d)(?:\.(\d+))?(e)\+?(\d\d?)$/i.exec(cell) ?? [];
  const shift = Number(power);
  const isExact =
    fraction.length >= shift || (letter === 'e' && fraction.length <= LONGEST_TRUSTED_FRACTION);
  if (!isExact || /[1-9]/.test(fraction.slice(shift))) return undefined;
  const digits = lead + fraction.slice(0, shift).padEnd(shift, '0');
  return Number.isSafeInteger(Number(digits)) ? digits : undefined;
}
