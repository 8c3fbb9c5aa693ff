// The rules of a saved index. docs/formats.md gives the layout.
import { MAX_SMALL_COUNT } from '../model/grammar.js';
import { type Integer, narrowed } from '../model/integer.js';
import { needMemory } from '../model/memory.js';
import { PackedLevel } from '../model/packed-level.js';
import { PackedRules } from '../model/packed-rules.js';
import type { ByteReader, ByteWriter } from './index-file-bytes.js';

/** The bytes of a right child, given the letters that exist before its level. */
function letterBytes(letters: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(letters - 1)) / 8));
}

export function writeRules(writer: ByteWriter, rules: PackedRules): void {
  const { letterCounts, partitions, symbols } = rules;
  writer.varint(letterCounts.length - 1);
  letterCounts.forEach((count, at) => writer.varint(count - (letterCounts[at - 1] ?? 0)));
  symbols.forEach((symbol, at) => writer.varint(symbol - (symbols[at - 1] ?? 0)));
  rules.forEachLevel((firsts, seconds, level) => {
    const start = letterCounts[level];
    const isPairs = level % 2 === 1;
    const bytes = letterBytes(start);
    for (let at = 0, previous = 0; at < firsts.length; previous = firsts[at++]) {
      writer.varint(firsts[at] - previous);
      if (isPairs) writer.fixed(seconds[at], bytes);
      else writer.varint(seconds[at] >>> 0);
      if (!isPairs && seconds[at] === 0) writer.bigint(BigInt(rules.runCount(start + at, 0)));
    }
    if (isPairs) writer.sized(partitions[level >> 1]);
  });
}

export function readRules(reader: ByteReader, largestSymbol: number): PackedRules {
  const [alphabet, ...levelSizes] = readSizes(reader);
  const rules = new PackedRules();
  rules.addTerminals(readTerminals(reader, alphabet, largestSymbol));
  levelSizes.forEach((size, level) => {
    const start = rules.size;
    if (level % 2 === 0) return rules.addLevel(readRuns(reader, start, size, rules.largeCounts));
    rules.addLevel(readPairs(reader, start, size));
    rules.partitions.push(reader.sized());
  });
  return rules;
}

/** The number of terminals, and of each level's new letters. */
function readSizes(reader: ByteReader): number[] {
  const levels = reader.varint();
  const sizes = [reader.varint()];
  let letters = sizes[0];
  for (let level = 0; level < levels; level++) {
    const added = reader.varint();
    if (added === 0 && level % 2 === 1) reader.reject(`level ${level} makes no pair`);
    sizes.push(added);
    letters += added;
  }
  if (sizes[levels] !== 1 && (levels > 0 || letters > 0)) {
    reader.reject('the last level is not one letter');
  }
  // Every letter takes a byte at least, so nothing is allocated that the file does not back.
  if (letters > reader.remaining) {
    reader.reject(`the index states ${letters} letters, more than its bytes can hold`);
  }
  needMemory(5 * letters, `${letters} rules`);
  return sizes;
}

function readTerminals(reader: ByteReader, count: number, largest: number): Uint32Array {
  const symbols = new Uint32Array(count);
  for (let letter = 0, symbol = 0; letter < count; letter++) {
    const gap = reader.varint();
    symbols[letter] = symbol += gap;
    if (gap === 0 && letter > 0) reader.reject(`rule ${letter} repeats the symbol ${symbol}`);
    if (symbol > largest) reader.reject(`rule ${letter} has the symbol ${symbol}, past ${largest}`);
  }
  return symbols;
}

function readPairs(reader: ByteReader, start: number, size: number): PackedLevel {
  const level = PackedLevel.forPairs(size, start);
  const bytes = letterBytes(start);
  for (let at = 0, left = 0, previous = -1; at < size; at++) {
    const gap = reader.varint();
    const right = reader.fixed(bytes);
    left += gap;
    if (left >= start || right >= start) rejectForward(reader, start + at);
    // Negative only if the gap is 0 and the right child has not risen: one branch, never taken.
    if (gap * start + right - previous <= 0) rejectOrder(reader, start + at);
    level.set(at, gap, right);
    previous = right;
  }
  return level;
}

function readRuns(
  reader: ByteReader,
  start: number,
  size: number,
  largeCounts: Map<number, Integer>,
): PackedLevel {
  const level = PackedLevel.forRuns(size);
  let previous: Integer = 0;
  for (let at = 0, base = 0; at < size; at++) {
    const gap = reader.varint();
    const small = reader.varint();
    const count = small || narrowed(reader.bigint());
    const letter = start + at;
    base += gap;
    if (base >= start) rejectForward(reader, letter);
    if (count <= (small ? 1 : MAX_SMALL_COUNT)) reader.reject(`rule ${letter} has a bad count`);
    if (gap === 0 && count <= previous) rejectOrder(reader, letter);
    if (!small) largeCounts.set(letter, count);
    level.set(at, gap, small);
    previous = count;
  }
  return level;
}

function rejectForward(reader: ByteReader, letter: number): never {
  return reader.reject(`rule ${letter} names a letter that is not from an earlier level`);
}

function rejectOrder(reader: ByteReader, letter: number): never {
  return reader.reject(`rule ${letter} is repeated or out of order`);
}
