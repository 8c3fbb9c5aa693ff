import { viewOf } from './bytes.js';

/** Eight tables of 256 entries, so that a step takes eight bytes. */
let tables: Int32Array | undefined;

function makeTables(): Int32Array {
  const made = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    }
    made[byte] = remainder;
  }
  for (let at = 256; at < made.length; at++) {
    made[at] = (made[at - 256] >>> 8) ^ made[made[at - 256] & 0xff];
  }
  return made;
}

/**
 * The CRC-32 of gzip, continued from that of the `earlier` bytes. It is written here because the
 * root import loads no dependency.
 */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  const table = (tables ??= makeTables());
  const view = viewOf(bytes);
  let crc = ~earlier;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc =
      table[0x700 + (low & 0xff)] ^
      table[0x600 + ((low >>> 8) & 0xff)] ^
      table[0x500 + ((low >>> 16) & 0xff)] ^
      table[0x400 + (low >>> 24)] ^
      table[0x300 + (high & 0xff)] ^
      table[0x200 + ((high >>> 8) & 0xff)] ^
      table[0x100 + ((high >>> 16) & 0xff)] ^
      table[high >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 0xff];
  return ~crc >>> 0;
}
