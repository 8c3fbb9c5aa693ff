// The bytes of a saved index. docs/formats.md gives the layout.
import { InputError } from '../model/errors.js';
import type { Algorithm } from '../model/recompression.js';
import { Records } from '../model/records.js';
import type { StoredIndex } from '../model/stored-index.js';
import { MAX_SYMBOL } from '../model/text.js';
import { viewOf } from './bytes.js';
import { crc32 } from './crc32.js';
import { ByteReader, ByteWriter } from './index-file-bytes.js';
import { readRecords, writeRecords } from './index-file-records.js';
import { readRules, writeRules } from './index-file-rules.js';
import { readSegments, writeSegments } from './index-file-segments.js';

/** As in PNG: a transfer that strips high bits or changes line ends is seen at once. */
const MAGIC = [0x89, 0x4c, 0x43, 0x45, 0x0d, 0x0a, 0x1a, 0x0a];
/** Each version adds a part. A file has the lowest that holds it, so that older releases read it. */
const [RULES_VERSION, RECORDS_VERSION, SEGMENTS_VERSION] = [1, 2, 3];
/** A file stores its algorithm's place in this list. */
const ALGORITHMS: readonly Algorithm[] = ['ttog', 'simttog', 'gtog'];
/** The magic number, the version and the checksum. */
const FRAME_BYTES = MAGIC.length + 1 + 4;

export function isIndexFile(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

export function encodeIndex(stored: StoredIndex): Uint8Array {
  const { records = Records.none, segments } = stored;
  const version = segments ? SEGMENTS_VERSION : records.size > 0 ? RECORDS_VERSION : RULES_VERSION;
  const writer = new ByteWriter();
  for (const byte of MAGIC) writer.fixed(byte, 1);
  writer.fixed(version, 1);
  writer.fixed(ALGORITHMS.indexOf(stored.algorithm), 1);
  writer.fixed(Number(stored.fromString), 1);
  writeRules(writer, stored.rules);
  if (version >= RECORDS_VERSION) writeRecords(writer, records);
  if (segments) writeSegments(writer, segments);
  writer.fixed(crc32(writer.written), 4);
  return writer.written.slice();
}

export function decodeIndex(bytes: Uint8Array): StoredIndex {
  const reader = openFrame(bytes);
  const version = bytes[MAGIC.length];
  const algorithm = ALGORITHMS[reader.fixed(1)] ?? reader.reject('the algorithm is unknown');
  const fromString =
    [false, true][reader.fixed(1)] ?? reader.reject('the string flag is not 0 or 1');
  const rules = readRules(reader, fromString ? 0xffff : MAX_SYMBOL);
  const records = version >= RECORDS_VERSION ? readRecords(reader) : undefined;
  const segments =
    version >= SEGMENTS_VERSION ? readSegments(reader, rules.symbols.length) : undefined;
  if (reader.remaining > 0) {
    reader.reject(`more bytes follow the last ${['level', 'record', 'segment'][version - 1]}`);
  }
  rules.length = segments?.starts.at(-2);
  return { rules, algorithm, fromString, records, segments };
}

function openFrame(bytes: Uint8Array): ByteReader {
  if (!isIndexFile(bytes)) throw new InputError('byte 0: this is not an index: no magic number');
  if (bytes.length < FRAME_BYTES) {
    throw new InputError(`byte ${bytes.length}: the index is truncated inside its header`);
  }
  const version = bytes[MAGIC.length];
  if (version < RULES_VERSION || version > SEGMENTS_VERSION) {
    throw new InputError(
      `byte ${MAGIC.length}: the index has format version ${version}, and this release reads versions ${RULES_VERSION} to ${SEGMENTS_VERSION}; it is damaged, or from a newer release`,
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
