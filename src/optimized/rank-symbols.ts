import type { Text } from '../model/text.js';
import { sizesToStarts } from './buffers.js';

export interface RankedText {
  /** The symbols that occur, in increasing order. */
  readonly symbols: Uint32Array;
  /** The text, with each symbol replaced by its index in `symbols`. */
  readonly ranks: Int32Array;
}

/** The paper's T0, in linear time. It is written to the start of `room`. */
export function rankSymbols(
  text: Text,
  room: Int32Array = new Int32Array(text.length),
): RankedText {
  // One copy up front keeps the loops below to one type of array.
  const ranks = room.subarray(0, text.length);
  ranks.set(text);
  const bound = text.BYTES_PER_ELEMENT === 1 ? 0xff : unionOfBits(ranks) >>> 0;
  const fitsTable = bound <= Math.max(0xff, text.length);
  const symbols = fitsTable ? rankByTable(ranks, bound + 1) : rankBySorting(ranks);
  return { symbols: Uint32Array.from(symbols), ranks };
}

function unionOfBits(values: Int32Array): number {
  let union = 0;
  for (let at = 0; at < values.length; at++) union |= values[at];
  return union;
}

function rankByTable(values: Int32Array, range: number): number[] {
  const table = new Int32Array(range);
  for (let at = 0; at < values.length; at++) table[values[at]] = 1;
  const symbols: number[] = [];
  for (let symbol = 0; symbol < range; symbol++) {
    if (table[symbol]) table[symbol] = symbols.push(symbol) - 1;
  }
  translate(values, table);
  return symbols;
}

function translate(values: Int32Array, table: Int32Array): void {
  for (let at = 0; at < values.length; at++) values[at] = table[values[at]];
}

/** A radix sort of the positions, one byte of the symbol at a time. */
function rankBySorting(values: Int32Array): number[] {
  let order = values.map((_, position) => position);
  let sorted = new Int32Array(values.length);
  const starts = new Int32Array(256);
  for (let shift = 0; shift < 32; shift += 8) {
    starts.fill(0);
    for (let at = 0; at < values.length; at++) starts[(values[at] >>> shift) & 0xff]++;
    sizesToStarts(starts);
    for (let at = 0; at < values.length; at++) {
      sorted[starts[(values[order[at]] >>> shift) & 0xff]++] = order[at];
    }
    [order, sorted] = [sorted, order];
  }
  const symbols: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const symbol = values[order[at]] >>> 0;
    if (symbol !== symbols.at(-1)) symbols.push(symbol);
    values[order[at]] = symbols.length - 1;
  }
  return symbols;
}
