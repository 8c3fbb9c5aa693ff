// Cutting a stream where its content says, and numbering the distinct chunks. Chunk k is
// `pool[bounds[k]..bounds[k + 1]]`. A slot has two cells: a chunk's hash, and its number plus one.
// Hashes only suggest: the bytes are compared.
import {
  type Bytes,
  equalBytes,
  type Int,
  type Ints,
  larger,
  multiply,
  READ_AHEAD,
  readFour,
} from './types.js';

/** The cells of `state`. The first three change. */
export const CUT_BYTES: Int = 0;
export const CHUNKS: Int = 1;
const PREVIOUS: Int = 2;
export const MIN_BYTES: Int = 3;
export const MAX_BYTES: Int = 4;
export const ELEMENT_BYTES: Int = 5;
/** A cut comes where half the rolling hash is below this. */
export const THRESHOLD: Int = 6;
/** The bytes that a cut depends on, a power of two: the rolling hash then has shifted each out. */
export const HASH_WINDOW: Int = 7;
/** Never read, but without it the compiler would drop the loads of `prefetchChunks`. */
const PREFETCHED: Int = 8;
export const SLOT_CELLS: Int = 9;

/** A chunk that is not found within this many slots is stored again. So no input is quadratic. */
const MAX_PROBES: Int = 8;

/** After this many right guesses, as many more chunks are fetched ahead. */
const LOOK_AHEAD: Int = 64;

/**
 * Numbers the chunks that start before `stop`, and returns how many they are. `successors` has the
 * chunk that last followed each. In a long repeat it is right, and saves the cut and the hash.
 */
export function cutChunks(
  bytes: Bytes,
  length: Int,
  stop: Int,
  numbers: Ints,
  pool: Bytes,
  bounds: Ints,
  successors: Ints,
  slots: Ints,
  state: Ints,
): Int {
  let previous = state[PREVIOUS];
  let count = 0;
  let start = 0;
  for (let streak = 0; start < stop; streak++) {
    if (streak % LOOK_AHEAD === LOOK_AHEAD - 1)
      state[PREFETCHED] = prefetchChunks(previous, pool, bounds, successors);
    let chunk = successors[previous];
    if (state[CHUNKS] === 0 || !standsAt(bytes, start, length, pool, bounds, chunk)) {
      // A change that leaves the next chunk in its place keeps the cut, and makes one new chunk.
      const next = successors[chunk];
      const guessedEnd = start + bounds[chunk + 1] - bounds[chunk];
      const keepsCut = state[CHUNKS] > 0 && standsAt(bytes, guessedEnd, length, pool, bounds, next);
      const end = keepsCut ? guessedEnd : findCut(bytes, start, length, state);
      chunk = intern(bytes, start, end - start, length, pool, bounds, slots, state);
      successors[previous] = chunk;
      if (keepsCut) successors[chunk] = next;
      streak = 0;
    }
    numbers[count++] = chunk;
    previous = chunk;
    start += bounds[chunk + 1] - bounds[chunk];
  }
  state[PREVIOUS] = previous;
  state[CUT_BYTES] = start;
  return count;
}

export function moveSlots(old: Ints, oldCells: Int, slots: Ints, cells: Int): void {
  for (let slot = 0; slot < oldCells; slot += 2) {
    if (old[slot + 1] > 0) fillSlot(slots, cells, old[slot], old[slot + 1]);
  }
}

/** These loads overlap, and leave in the cache what the comparisons would each wait for. */
function prefetchChunks(chunk: Int, pool: Bytes, bounds: Ints, successors: Ints): Int {
  let loaded = 0;
  for (let ahead = 0, next = chunk; ahead < LOOK_AHEAD; ahead++) {
    next = successors[next];
    loaded ^= pool[bounds[next]] ^ pool[bounds[next] + READ_AHEAD - 1];
  }
  return loaded;
}

function standsAt(
  bytes: Bytes,
  start: Int,
  length: Int,
  pool: Bytes,
  bounds: Ints,
  chunk: Int,
): boolean {
  const from = bounds[chunk];
  const size = bounds[chunk + 1] - from;
  return start + size <= length && equalBytes(bytes, start, pool, from, size);
}

/** A chunk that stands at `start`: a known one with the same hash, or a new one. */
function intern(
  bytes: Bytes,
  start: Int,
  size: Int,
  length: Int,
  pool: Bytes,
  bounds: Ints,
  slots: Ints,
  state: Ints,
): Int {
  let hash = size;
  for (let at = 0; at + 4 <= size; at += 4) hash = mix(hash ^ readFour(bytes, start + at));
  for (let at = size & ~3; at < size; at++) hash = mix(hash ^ bytes[start + at]);
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const slot = ((hash + probe) << 1) & (state[SLOT_CELLS] - 1);
    const known = slots[slot + 1] - 1;
    if (known < 0) break;
    if (slots[slot] === hash && standsAt(bytes, start, length, pool, bounds, known)) return known;
  }
  const chunk = state[CHUNKS];
  const used = bounds[chunk];
  for (let at = 0; at < size; at++) pool[used + at] = bytes[start + at];
  bounds[chunk + 1] = used + size;
  state[CHUNKS] = chunk + 1;
  fillSlot(slots, state[SLOT_CELLS], hash, chunk + 1);
  return chunk;
}

function findCut(bytes: Bytes, start: Int, length: Int, state: Ints): Int {
  const earliest = start + state[MIN_BYTES];
  const latest = start + state[MAX_BYTES] < length ? start + state[MAX_BYTES] : length;
  const threshold = state[THRESHOLD];
  const window = state[HASH_WINDOW];
  const shift = 32 / window;
  const elementMask = state[ELEMENT_BYTES] - 1;
  let hash = 0;
  for (let at = larger(earliest - window, start); at < latest;) {
    hash = ((hash << shift) + mix(mix(bytes[at++] + 1))) | 0;
    if (hash >>> 1 < threshold && at >= earliest && (at & elementMask) === 0) return at;
  }
  return latest;
}

export function alignUp(bytes: Int, elementBytes: Int): Int {
  return (bytes + elementBytes - 1) & -elementBytes;
}

function fillSlot(slots: Ints, cells: Int, hash: Int, value: Int): void {
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const slot = ((hash + probe) << 1) & (cells - 1);
    if (slots[slot + 1] > 0) continue;
    slots[slot] = hash;
    slots[slot + 1] = value;
    return;
  }
}

/** The multiplier is 2^32 over the golden ratio. */
export function mix(value: Int): Int {
  const product = multiply(value, -0x61c8864f);
  return product ^ (product >>> 15);
}
