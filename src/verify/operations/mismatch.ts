import type { Mismatch } from './operation.js';

type Shown = string | number | bigint;

export function wrong(message: string, expected?: Shown, actual?: Shown): Mismatch {
  return {
    kind: 'wrong-answer',
    message,
    expected: expected?.toString(),
    actual: actual?.toString(),
  };
}

/** No mismatch, or one if `measured` passes `limit`. */
export function atMost(
  what: string,
  measured: number | bigint,
  limit: number | bigint,
): Mismatch[] {
  if (measured <= limit) return [];
  const [expected, actual] = [`at most ${limit}`, String(measured)];
  return [{ kind: 'bound', message: `the bound on ${what} is broken`, expected, actual }];
}

const LISTED = 40;

/** The first items of a list, for a report. */
export function listing<Item>(
  items: Iterable<Item>,
  words: (item: Item, at: number) => string = (item) => String(item),
  separator = ', ',
): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === LISTED) return [...shown, '...'].join(separator);
    shown.push(words(item, shown.length));
  }
  return shown.join(separator) || 'nothing';
}

/** No mismatch, or one if the two differ. */
export function equal<Value extends number | bigint>(
  what: string,
  expected: Value,
  actual: Value,
): Mismatch[] {
  return expected === actual ? [] : [wrong(`${what} is wrong`, expected, actual)];
}
