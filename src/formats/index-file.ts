// The bytes of a saved index. docs/formats.md gives the layout.
import { allocateColumns } from '../model/columns.js';
import { InputError } from '../model/errors.js';
import { Grammar, MAX_SMALL_COUNT, PAIR, RUN } from '../model/grammar.js';
import { type Integer, narrowed } from '../model/integer.js';
import type { Algorithm, StoredIndex } from '../model/recompression.js';
import { MAX_SYMBOL } from '../model/text.js';
import { viewOf } from './bytes.js';
import { crc32 } from './crc32.js';
import { ByteReader, ByteWriter } from './index-file-bytes.js';
import { readRecords, writeRecords } from './index-file-records.js';

/** As in PNG: a transfer that strips high bits or changes line ends is seen at once. */
const MAGIC = [0x89, 0x4c, 0x43, 0x45, 0x0d, 0x0a, 0x1a, 0x0a];
/** Version 2 adds records. An index without any stays at version 1, which every release reads. */
const [PLAIN_VERSION, RECORDS_VERSION] = [1, 2];
/** A file stores its algorithm's place in this list. */
const ALGORITHMS: readonly Algorithm[] = ['ttog', 'simttog', 'gtog'];
/** The magic number, the version and the checksum. */
const FRAME_BYTES = MAGIC.length + 1 + 4;

export function isIndexFile(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

/** The bytes of a right child, given the letters that exist before its level. */
function letterBytes(letters: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(letters - 1)) / 8));
}

export function encodeIndex(stored: StoredIndex): Uint8Array {
  const { grammar, letterCounts, partitions, records } = stored;
  const { first, second } = grammar.columns;
  const writer = new ByteWriter();
  for (const byte of MAGIC) writer.fixed(byte, 1);
  writer.fixed(records?.size ? RECORDS_VERSION : PLAIN_VERSION, 1);
  writer.fixed(ALGORITHMS.indexOf(stored.algorithm), 1);
  writer.fixed(Number(stored.fromString), 1);
  writer.varint(letterCounts.length - 1);
  letterCounts.forEach((count, at) => writer.varint(count - (letterCounts[at - 1] ?? 0)));
  // Group 0 is the terminals, and group h + 1 is level h. Within each, `first` never falls.
  letterCounts.forEach((end, group) => {
    const start = letterCounts[group - 1] ?? 0;
    const isPairs = group > 0 && group % 2 === 0;
    for (let letter = start; letter < end; letter++) {
      writer.varint(first[letter] - (letter === start ? 0 : first[letter - 1]));
      if (isPairs) writer.fixed(second[letter], letterBytes(start));
      else if (group > 0) writer.varint(second[letter]);
      if (group % 2 === 1 && second[letter] === 0) writer.bigint(BigInt(grammar.runCount(letter)));
    }
    if (isPairs) writer.sized(partitions[group / 2 - 1]);
  });
  if (records?.size) writeRecords(writer, records);
  writer.fixed(crc32(writer.written), 4);
  return writer.written.slice();
}

export function decodeIndex(bytes: Uint8Array): StoredIndex {
  const reader = openFrame(bytes);
  const algorithm = ALGORITHMS[reader.fixed(1)] ?? reader.reject('the algorithm is unknown');
  const fromString =
    [false, true][reader.fixed(1)] ?? reader.reject('the string flag is not 0 or 1');
  const letterCounts = readLetterCounts(reader);
  const columns = allocateColumns(letterCounts.at(-1)!);
  const { kinds, first, second, largeCounts } = columns;
  const partitions: Uint8Array[] = [];

  readTerminals(reader, first.subarray(0, letterCounts[0]), fromString ? 0xffff : MAX_SYMBOL);
  for (let level = 0; level + 1 < letterCounts.length; level++) {
    const [start, end] = [letterCounts[level], letterCounts[level + 1]];
    kinds.fill(level % 2 === 0 ? RUN : PAIR, start, end);
    if (level % 2 === 0) {
      readRuns(reader, first, second, largeCounts, start, end);
    } else {
      readPairs(reader, first, second, start, end);
      partitions.push(reader.sized());
    }
  }
  const records = bytes[MAGIC.length] === RECORDS_VERSION ? readRecords(reader) : undefined;
  if (reader.remaining > 0)
    reader.reject(`more bytes follow the last ${records ? 'record' : 'level'}`);
  return {
    grammar: new Grammar(columns),
    letterCounts,
    partitions,
    algorithm,
    fromString,
    records,
  };
}

function openFrame(bytes: Uint8Array): ByteReader {
  if (!isIndexFile(bytes)) throw new InputError('byte 0: this is not an index: no magic number');
  if (bytes.length < FRAME_BYTES) {
    throw new InputError(`byte ${bytes.length}: the index is truncated inside its header`);
  }
  const version = bytes[MAGIC.length];
  if (version !== PLAIN_VERSION && version !== RECORDS_VERSION) {
    throw new InputError(
      `byte ${MAGIC.length}: the index has format version ${version}, and this release reads versions ${PLAIN_VERSION} and ${RECORDS_VERSION}; it is damaged, or from a newer release`,
    );
  }
  const end = bytes.length - 4;
  const stated = viewOf(bytes).getUint32(end, true);
  if (stated !== crc32(bytes.subarray(0, end))) {
    throw new InputError(
      `byte ${end}: the checksum does not match, so the index is truncated or damaged`,
    );
  }
  return new ByteReader(bytes, MAGIC.length + 1);
}

function readLetterCounts(reader: ByteReader): number[] {
  const levels = reader.varint();
  const counts = [reader.varint()];
  let added = counts[0];
  for (let level = 0; level < levels; level++) {
    added = reader.varint();
    if (added === 0 && level % 2 === 1) reader.reject(`level ${level} makes no pair`);
    counts.push(counts[level] + added);
  }
  if (added !== 1 && (levels > 0 || added > 0)) reader.reject('the last level is not one letter');
  // Every letter takes a byte at least, so nothing is allocated that the file does not back.
  if (counts[levels] > reader.remaining) {
    reader.reject(`the index states ${counts[levels]} letters, more than its bytes can hold`);
  }
  return counts;
}

function readTerminals(reader: ByteReader, symbols: Uint32Array, largest: number): void {
  for (let letter = 0, symbol = 0; letter < symbols.length; letter++) {
    const gap = reader.varint();
    symbols[letter] = symbol += gap;
    if (gap === 0 && letter > 0) reader.reject(`rule ${letter} repeats the symbol ${symbol}`);
    if (symbol > largest) reader.reject(`rule ${letter} has the symbol ${symbol}, past ${largest}`);
  }
}

function readPairs(
  reader: ByteReader,
  lefts: Uint32Array,
  rights: Uint32Array,
  start: number,
  end: number,
): void {
  const count = letterBytes(start);
  for (let letter = start, left = 0, previous = -1; letter < end; letter++) {
    const gap = reader.varint();
    const right = reader.fixed(count);
    left += gap;
    if (left >= start || right >= start) rejectForward(reader, letter);
    // Negative only if the gap is 0 and the right child has not risen: one branch, never taken.
    if (gap * start + right - previous <= 0) rejectOrder(reader, letter);
    lefts[letter] = left;
    rights[letter] = previous = right;
  }
}

function readRuns(
  reader: ByteReader,
  bases: Uint32Array,
  counts: Uint32Array,
  largeCounts: Map<number, Integer>,
  start: number,
  end: number,
): void {
  let previous: Integer = 0;
  for (let letter = start, base = 0; letter < end; letter++) {
    const gap = reader.varint();
    bases[letter] = base += gap;
    const small = (counts[letter] = reader.varint());
    const count = small || narrowed(reader.bigint());
    if (base >= start) rejectForward(reader, letter);
    if (count <= (small ? 1 : MAX_SMALL_COUNT)) reader.reject(`rule ${letter} has a bad count`);
    if (gap === 0 && count <= previous) rejectOrder(reader, letter);
    if (!small) largeCounts.set(letter, count);
    previous = count;
  }
}

function rejectForward(reader: ByteReader, letter: number): never {
  return reader.reject(`rule ${letter} names a letter that is not from an earlier level`);
}

function rejectOrder(reader: ByteReader, letter: number): never {
  return reader.reject(`rule ${letter} is repeated or out of order`);
}
