import { grown } from '../buffers.js';

/** A chunk that is not found within this many slots is stored again. So no input is quadratic. */
const MAX_PROBES = 8;

/** Bytes that a cut depends on: the rolling hash shifts each out after this many steps. */
const WINDOW = 16;

const GEAR = new Int32Array(256).map((_, byte) => mix(mix(byte + 1)));

function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * Cuts a stream where its content says, so that repeats are cut alike, and numbers the distinct
 * chunks. Chunk k is `pool[bounds[k]..bounds[k + 1]]`. Hashes only suggest: bytes are compared.
 */
export class ChunkTier {
  count = 0;
  pool: Uint8Array = new Uint8Array(0);
  bounds: Int32Array = new Int32Array(2);
  private poolView: DataView = new DataView(this.pool.buffer);
  /** Two cells a slot: a chunk's hash, and its number plus one. */
  private slots = new Int32Array(32);
  /** The chunk that last followed each. In a long repeat it is right, and saves cut and hash. */
  private successors: Int32Array = new Int32Array(1);
  private previous = 0;
  /** The `filled` bytes that are being cut, or that came too late in their piece to be cut. */
  private buffer: Uint8Array = new Uint8Array(0);
  private filled = 0;
  private readonly minBytes: number;
  private readonly maxBytes: number;

  constructor(
    readonly elementBytes: number,
    [minBytes, maxBytes]: readonly [number, number],
  ) {
    this.minBytes = this.aligned(Math.max(minBytes, 2 * elementBytes));
    this.maxBytes = this.aligned(Math.max(maxBytes, 3 * elementBytes));
  }

  /** The elements in the distinct chunks. */
  get distinctLength(): number {
    return this.bounds[this.count] / this.elementBytes;
  }

  /** The numbers of the chunks that this piece completes. The last piece completes all. */
  cut(piece: Uint8Array, isLast: boolean): Uint32Array {
    const length = this.filled + piece.length;
    const bytes = (this.buffer = grown(this.buffer, length)).subarray(0, length);
    bytes.set(piece, this.filled);
    this.filled = length;
    const view = new DataView(bytes.buffer, 0, length);
    const numbers = new Uint32Array(Math.ceil(bytes.length / this.minBytes));
    const stop = isLast ? bytes.length : bytes.length - this.maxBytes;
    let count = 0;
    let start = 0;
    while (start < stop) {
      let chunk = this.successors[this.previous];
      if (this.count === 0 || !this.standsAt(chunk, view, start)) {
        chunk = this.intern(bytes, view, start, this.findCut(bytes, start));
        this.successors[this.previous] = chunk;
      }
      numbers[count++] = this.previous = chunk;
      start += this.bounds[chunk + 1] - this.bounds[chunk];
    }
    bytes.copyWithin(0, start);
    this.filled = length - start;
    return numbers.subarray(0, count);
  }

  private findCut(bytes: Uint8Array, start: number): number {
    const earliest = start + this.minBytes;
    const latest = Math.min(start + this.maxBytes, bytes.length);
    // On average a cut comes a quarter of the way from the earliest to the latest.
    const threshold = Math.min(2 ** 33 / (this.maxBytes - this.minBytes), 2 ** 30) | 0;
    let hash = 0;
    for (let at = Math.max(start, earliest - WINDOW); at < latest;) {
      hash = ((hash << 2) + GEAR[bytes[at++]]) | 0;
      if (hash >>> 1 < threshold && at >= earliest) return this.aligned(at);
    }
    return latest;
  }

  private standsAt(chunk: number, view: DataView, start: number): boolean {
    const { poolView } = this;
    const from = this.bounds[chunk];
    const length = this.bounds[chunk + 1] - from;
    if (start + length > this.filled) return false;
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      if (view.getInt32(start + at, true) !== poolView.getInt32(from + at, true)) return false;
    }
    while (at < length && view.getUint8(start + at) === poolView.getUint8(from + at)) at++;
    return at === length;
  }

  /** A chunk that stands at `start`: a known one with the same hash, or a new one up to `end`. */
  private intern(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    let hash = end - start;
    for (let at = start; at + 4 <= end; at += 4) hash = mix(hash ^ view.getInt32(at, true));
    for (let at = end - ((end - start) & 3); at < end; at++) hash = mix(hash ^ bytes[at]);
    const { slots } = this;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = ((hash + probe) << 1) & (slots.length - 1);
      const chunk = slots[slot + 1] - 1;
      if (chunk < 0) break;
      if (slots[slot] === hash && this.standsAt(chunk, view, start)) return chunk;
    }
    this.store(bytes.subarray(start, end));
    if (4 * this.count > slots.length) this.growSlots();
    place(this.slots, hash, this.count);
    return this.count - 1;
  }

  private store(chunk: Uint8Array): void {
    const used = this.bounds[this.count++];
    if (used + chunk.length > this.pool.length) {
      this.pool = grown(this.pool, used + chunk.length);
      this.poolView = new DataView(this.pool.buffer);
    }
    this.pool.set(chunk, used);
    this.bounds = grown(this.bounds, this.count + 1);
    this.bounds[this.count] = used + chunk.length;
    this.successors = grown(this.successors, this.count);
  }

  private growSlots(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] > 0) place(this.slots, old[slot], old[slot + 1]);
    }
  }

  private aligned(bytes: number): number {
    return (bytes + this.elementBytes - 1) & -this.elementBytes;
  }
}

function place(slots: Int32Array, hash: number, value: number): void {
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const slot = ((hash + probe) << 1) & (slots.length - 1);
    if (slots[slot + 1] > 0) continue;
    slots[slot] = hash;
    slots[slot + 1] = value;
    return;
  }
}
