import { childAt, childCount, roundedLengths } from '../model/columns.js';
import { type Grammar, RUN } from '../model/grammar.js';
import { lg, lgOfSum } from '../model/integer.js';
import { MemoryMeter, needMemory } from '../model/memory.js';
import { MAX_DIGITS, MAX_TOTAL_DIGITS, pastLimit } from './limits.js';

/** Besides its digits: a `bigint`'s header, and a slot in an array that may be sparse. */
const BYTES_PER_LARGE_LENGTH = 80;

/** Gives each rule's exact length, keeping a `bigint` only where `rounded` is not exact. */
export function exactLengths(grammar: Grammar, rounded: Float64Array): (id: number) => bigint {
  const { columns } = grammar;
  const large: bigint[] = [];
  const meter = new MemoryMeter('the lengths of the rules', 'heap');
  const lengthOf = (id: number): bigint => large[id] ?? BigInt(rounded[id]);
  for (let id = 0; id < rounded.length; id++) {
    if (rounded[id] <= Number.MAX_SAFE_INTEGER) continue;
    let length = 0n;
    for (let at = childCount(columns, id) - 1; at >= 0; at--) {
      length += lengthOf(childAt(columns, id, at));
    }
    large[id] = columns.kinds[id] === RUN ? length * BigInt(grammar.runCount(id)) : length;
    meter.add(BYTES_PER_LARGE_LENGTH + lg(large[id]) / 8);
  }
  return lengthOf;
}

/**
 * Refuses lengths with too many digits, in one rule or in all. It works on logarithms, because the
 * exact lengths of n doubling rules would take n^2 bits.
 */
export function checkDigits(grammar: Grammar, place: (id: number) => string): void {
  const { columns } = grammar;
  const lengths = roundedLengths(grammar);
  if (!lengths.includes(Infinity)) return;
  needMemory(lengths.byteLength, 'the lengths of the rules');
  const bits = lengths.map(Math.log2);
  for (let id = 0, total = 0; id < bits.length; id++) {
    if (bits[id] < Infinity) continue;
    let sum = -Infinity;
    for (let at = childCount(columns, id) - 1; at >= 0; at--) {
      const child = bits[childAt(columns, id, at)];
      if (child === -Infinity) continue;
      sum = lgOfSum(sum, child);
    }
    bits[id] = columns.kinds[id] === RUN ? sum + lg(grammar.runCount(id)) : sum;
    const digits = bits[id] * Math.log10(2);
    if (digits > MAX_DIGITS) throw pastLimit(MAX_DIGITS, 'digits in a length', place(id));
    total += digits;
    if (total > MAX_TOTAL_DIGITS) {
      throw pastLimit(MAX_TOTAL_DIGITS, 'digits in all lengths together', place(id));
    }
  }
}
