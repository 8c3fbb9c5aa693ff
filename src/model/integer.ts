/** An exact whole number. As a `number` it is always a safe integer. */
export type Integer = number | bigint;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Whether a value is an `Integer` and not negative. */
export function isNatural(value: unknown): value is Integer {
  if (typeof value === 'bigint') return value >= 0n;
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** The same value as a `number` where that is exact. */
export function narrowed(value: Integer): Integer {
  return typeof value === 'bigint' && value <= MAX_SAFE ? Number(value) : value;
}

/** The binary logarithm, also of values past the range of a `number`. */
export function lg(value: Integer): number {
  const approximate = Number(value);
  if (approximate < Infinity) return Math.log2(approximate);
  const dropped = value.toString(16).length * 4 - 64;
  return Math.log2(Number(BigInt(value) >> BigInt(dropped))) + dropped;
}

/** lg(one + other), from their logarithms. */
export function lgOfSum(lgOne: number, lgOther: number): number {
  return Math.max(lgOne, lgOther) + Math.log2(1 + 2 ** -Math.abs(lgOne - lgOther));
}

/** The binary digits of a value, of which 0 has one. */
export function bitLength(value: Integer): number {
  return value.toString(2).length;
}

export function min(one: bigint, other: bigint): bigint {
  return one < other ? one : other;
}

export function max(one: bigint, other: bigint): bigint {
  return one > other ? one : other;
}
