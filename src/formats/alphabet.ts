import { needMemory } from '../model/memory.js';
import type { Text } from '../model/text.js';

/** The distinct symbols in increasing order, and each one's place among them. */
export interface Alphabet {
  readonly symbols: Uint32Array;
  readonly rank: (symbol: number) => number;
}

/** The alphabet of the values under `bound`. Its memory follows `values`, never `bound`. */
export function alphabetOf(values: Text, bound = 256 ** values.BYTES_PER_ELEMENT): Alphabet {
  if (bound > 2 ** 16) return sortedAlphabet(values, bound);
  const ranks = new Uint32Array(bound);
  for (let at = 0; at < values.length; at++) if (values[at] < bound) ranks[values[at]] = 1;
  const symbols: number[] = [];
  for (let symbol = 0; symbol < bound; symbol++) {
    if (ranks[symbol]) ranks[symbol] = symbols.push(symbol) - 1;
  }
  return { symbols: Uint32Array.from(symbols), rank: (symbol) => ranks[symbol] };
}

function sortedAlphabet(values: Text, bound: number): Alphabet {
  needMemory(4 * values.length, 'the alphabet');
  const sorted = new Uint32Array(values).sort();
  let count = 0;
  for (let at = 0; at < sorted.length && sorted[at] < bound; at++) {
    if (count === 0 || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  }
  const symbols = sorted.slice(0, count);
  const rank = (symbol: number): number => {
    let low = 0;
    for (let high = count - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (symbols[middle] < symbol) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return { symbols, rank };
}
