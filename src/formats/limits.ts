/** The decimal digits of a length, a count or a position. */
export const MAX_DIGITS = 10_000;
