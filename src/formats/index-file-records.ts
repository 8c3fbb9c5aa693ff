// The records of a saved index. docs/formats.md gives the layout.
import { type Records, RecordsBuilder } from '../model/records.js';
import type { ByteReader, ByteWriter } from './index-file-bytes.js';

export function writeRecords(writer: ByteWriter, records: Records): void {
  const { bounds } = records.columns;
  writer.varint(records.size);
  for (let index = 0; index < records.size; index++) {
    writer.sized(records.headerOf(index));
    writer.varint(bounds[3 * index] - (bounds[3 * index - 1] ?? 0));
    writer.varint(bounds[3 * index + 1] - bounds[3 * index]);
    writer.length(BigInt(records.endOf(index)) - BigInt(records.startOf(index)));
  }
}

export function readRecords(reader: ByteReader): Records {
  const builder = new RecordsBuilder();
  let start = 0n;
  for (let index = 0, size = reader.varint(); index < size; index++) {
    const header = reader.sized();
    const nameStart = reader.varint();
    const nameEnd = nameStart + reader.varint();
    if (nameEnd > header.length) reader.reject(`the name of record ${index} passes its header`);
    builder.add(header, nameStart, nameEnd, start);
    start += BigInt(reader.length());
  }
  return builder.build(start);
}
