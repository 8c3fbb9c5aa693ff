import { LimitError } from '../model/errors.js';

/** The decimal digits of a length, a count or a position. */
export const MAX_DIGITS = 10_000;
/** Those of all rules' lengths, which would otherwise take 250 times the size of their file. */
export const MAX_TOTAL_DIGITS = 10 ** 9;
/** The rules of a binary grammar. */
export const MAX_RULES = 2 ** 27;
/** The rules of a typed grammar, and the items that they hold. */
export const MAX_TYPED_RULES = 2 ** 24;
export const MAX_TYPED_ITEMS = 2 ** 26;
export const MAX_TYPED_BYTES = 2 ** 28;
/** The phrases of a parse. */
export const MAX_PHRASES = 2 ** 25;
/** What one typed array holds in Node 20. A text that is streamed may be longer. */
const MAX_HELD_BYTES = 2 ** 32 - 1;
export const HELD_IN_MEMORY = {
  bytes: MAX_HELD_BYTES,
  count: MAX_HELD_BYTES,
  things: 'bytes held in memory',
};
/** The symbols of a text that is written to a file. */
export const MAX_WRITTEN_SYMBOLS = 2 ** 40;
/** A compressed file may unpack to the larger of these. Real data shrinks tenfold, a bomb a thousandfold. */
export const UNPACKED_FREE_BYTES = 2 ** 30;
export const UNPACKED_MAX_RATIO = 200;

export function pastLimit(limit: number, things: string, place?: string): LimitError {
  const cause = `it passes the limit of ${limit.toLocaleString('en-US')} ${things}`;
  return new LimitError(place ? `${place}: ${cause}` : cause);
}
