import { type Chunks, joined, NO_BYTES } from '../bytes.js';

/** What a decoder throws. Whoever runs it adds the place and the compression's name. */
export class BadPackedData extends Error {
  constructor(readonly state: 'truncated' | `damaged${string}`) {
    super(state);
  }
}

/** A stream of bytes with a look ahead, so that a decoder takes no more than its own. */
export class PackedInput {
  /** Those that have arrived and are not yet taken. */
  bytes: Uint8Array = NO_BYTES;
  /** How many are taken. */
  offset = 0;
  private readonly chunks: AsyncGenerator<Uint8Array>;

  constructor(chunks: Chunks) {
    this.chunks = (async function* () {
      yield* chunks;
    })();
  }

  /** Waits for `count` bytes, and tells whether they came before the end. */
  async has(count: number): Promise<boolean> {
    if (this.bytes.length >= count) return true;
    const pieces = [this.bytes];
    for (let size = this.bytes.length; size < count;) {
      const next = await this.chunks.next();
      if (next.done) break;
      pieces.push(next.value);
      size += next.value.length;
    }
    this.bytes = joined(pieces);
    return this.bytes.length >= count;
  }

  /** At most `count` of the bytes that have arrived. */
  take(count: number): Uint8Array {
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(taken.length);
    this.offset += taken.length;
    return taken;
  }

  async takeExactly(count: number): Promise<Buffer> {
    if (!(await this.has(count))) throw new BadPackedData('truncated');
    return Buffer.from(this.take(count));
  }

  /** Takes bytes up to the first that `isWanted`, or to the end. */
  async skipTo(isWanted: (byte: number) => boolean): Promise<void> {
    while (await this.has(1)) {
      const found = this.bytes.findIndex(isWanted);
      this.take(found < 0 ? Infinity : found);
      if (found >= 0) return;
    }
  }

  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }
}
