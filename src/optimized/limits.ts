import { LimitError } from '../model/errors.js';
import { type Grammar, PAIR, RUN, SEQUENCE } from '../model/grammar.js';
import { lg, lgOfSum } from '../model/integer.js';
import { needMemory } from '../model/memory.js';

/** Half a gibibyte. A million doubling rules would need 60 GB for their lengths alone. */
const MAX_TOTAL_BITS = 2 ** 32;

/** Three times as many cells still have 31-bit indices. */
export const MAX_SEQUENCE_SIZE = 700_000_000;

export function checkSequenceSize(size: number): void {
  if (size <= MAX_SEQUENCE_SIZE) return;
  throw new LimitError(
    `this needs ${size} symbols in memory at once, and the limit is ${MAX_SEQUENCE_SIZE}`,
  );
}

/** Refuses, before any is computed, lengths that would fill the memory. Skips rules with no uses. */
export function checkLengthLimit(grammar: Grammar, uses?: Uint8Array): void {
  const { kinds, first, second, items } = grammar.columns;
  needMemory(8 * grammar.size, 'the lengths of the rules');
  const bits = new Float64Array(grammar.size);
  let total = 0;
  for (let id = 0; id < grammar.size; id++) {
    if (uses?.[id] === 0) continue;
    if (kinds[id] === PAIR) {
      bits[id] = lgOfSum(bits[first[id]], bits[second[id]]);
    } else if (kinds[id] === RUN) {
      const countBits = lg(grammar.runCount(id));
      bits[id] = bits[first[id]] + countBits;
      // A build unrolls the run into one rule for each bit of its count.
      if (uses) total += countBits * (bits[id] - countBits / 2);
    } else if (kinds[id] === SEQUENCE && second[id] > 0) {
      const parts = items.subarray(first[id] + 1, first[id] + second[id]);
      bits[id] = parts.reduce((sum, item) => lgOfSum(sum, bits[item]), bits[items[first[id]]]);
    }
    total += bits[id];
    if (total > MAX_TOTAL_BITS) {
      throw new LimitError(
        `rule ${id}: the lengths of the rules up to here need more than the limit of ${MAX_TOTAL_BITS} bits in all`,
      );
    }
  }
  // A length below 2^53 takes no room on the heap.
  if (bits[grammar.size - 1] >= 53) needMemory(total / 8, 'lengths past 2^53', 'heap');
}
