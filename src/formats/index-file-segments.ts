// The segments of a saved index. docs/formats.md gives the layout.
import { codeShift, MAX_POOL_BYTES, type SegmentTable, UNSPELLED } from '../model/stored-index.js';
import type { ByteReader, ByteWriter } from './index-file-bytes.js';

export function writeSegments(writer: ByteWriter, { starts, pool }: SegmentTable): void {
  writer.sized(pool);
  writer.varint(starts.length / 2 - 1);
  for (let at = 0; at + 2 < starts.length; at += 2) {
    writer.length(starts[at + 2] - starts[at]);
    writer.varint(starts[at + 1] - UNSPELLED);
  }
}

/** The pool is a view of the file's bytes. */
export function readSegments(reader: ByteReader, alphabet: number): SegmentTable {
  const pool = reader.sizedView();
  if (pool.length > MAX_POOL_BYTES) reader.reject(`the pool has over ${MAX_POOL_BYTES} bytes`);
  const poolSymbols = (8 * pool.length) >> codeShift(alphabet);
  const count = reader.varint();
  if (count === 0 || alphabet === 0) reader.reject('segments need a text that is not empty');
  if (2 * count > reader.remaining) {
    reader.reject(`the index states ${count} segments, more than its bytes can hold`);
  }
  const starts = new Float64Array(2 * count + 2);
  for (let segment = 0; segment < count; segment++) {
    const length = Number(reader.length());
    const place = (starts[2 * segment + 1] = reader.varint() + UNSPELLED);
    const end = (starts[2 * segment + 2] = starts[2 * segment] + length);
    if (length === 0 || end > Number.MAX_SAFE_INTEGER) {
      reader.reject(`segment ${segment} has a bad length`);
    }
    if (place !== UNSPELLED && place + length > poolSymbols) {
      reader.reject(`segment ${segment} passes the end of the pool`);
    }
  }
  starts[2 * count + 1] = UNSPELLED;
  return { starts, pool };
}
