// A part of a text as a stream of symbols, with the headers of the records that it touches.
import type { TextSource } from '../formats/convert/expansion.js';
import type { InputFile } from '../formats/files/input-file.js';
import type { Heading } from '../formats/layouts/fasta.js';
import { nameIn, type Records, RecordsBuilder } from '../model/records.js';
import type { Text } from '../model/text.js';
import { lengthWithin, type NamedPosition, type Part } from './positions.js';

/** If `headings` is given, each is added to it before the first symbol of its record is yielded. */
export type PartReader = (headings?: Heading[]) => Iterable<Text> | AsyncIterable<Text>;

/** Reads no further than a plain part, so one that passes the end shows only there. */
export function partOfFile(file: InputFile, part: Part): PartReader {
  const { start: named } = part;
  if (typeof named !== 'bigint') return (headings) => partOfRecord(file, named, part, headings);
  return async function* (headings) {
    const start = Number(named);
    const end = start + Number(part.length ?? Infinity);
    const onRecord = (header: Uint8Array, at: number): void => {
      if (at >= end) return;
      // Of the records that begin no later than the part, only the last can reach into it.
      if (start > 0 && at <= start) headings!.length = 0;
      headings!.push(heading(header, nameIn(header), BigInt(at - start)));
    };
    let position = 0;
    for await (const chunk of file.symbols(headings && onRecord)) {
      yield chunk.subarray(Math.max(0, start - position), end - position);
      position += chunk.length;
      if (position >= end) return;
    }
    lengthWithin(part, BigInt(position));
  };
}

/** Reads to the end of the file, where the name may yet be repeated. */
async function* partOfRecord(
  file: InputFile,
  { name, offset }: NamedPosition,
  part: Part,
  headings?: Heading[],
): AsyncGenerator<Text> {
  const records = new RecordsBuilder();
  let [start, end] = [Infinity, Infinity];
  const onRecord = (header: Uint8Array, at: number): void => {
    records.addHeader(header, at);
    if (start < Infinity) {
      end = Math.min(end, at);
    } else if (nameIn(header) === name) {
      start = at + Number(offset);
      end = start + Number(part.length ?? Infinity);
      headings?.push(heading(header, name, -offset));
    }
  };
  let position = 0;
  for await (const chunk of file.symbols(onRecord)) {
    yield chunk.subarray(Math.max(0, start - position), Math.max(0, end - position));
    position += chunk.length;
  }
  lengthWithin(part, BigInt(records.build(position).named(name).length));
}

/** Trusts that `start` and `length` are the range of the part. */
export function partOfGrammar(
  expansion: TextSource,
  records: Records,
  part: Part,
  [start, length]: [bigint, bigint],
): PartReader {
  return function* (headings) {
    const isNamed = typeof part.start !== 'bigint';
    let next = isNamed
      ? records.indexNamed(part.start.name)
      : start > 0
        ? records.indexAt(start)
        : 0;
    let last = part.length === undefined ? records.size - 1 : records.indexAt(start + length - 1n);
    if (isNamed) last = next;
    const addHeadings = (upTo: bigint): void => {
      for (
        ;
        headings && next <= last && next < records.size && records.startOf(next) <= upTo;
        next++
      ) {
        const at = BigInt(records.startOf(next)) - start;
        headings.push(heading(records.headerOf(next), records.nameOf(next), at));
      }
    };
    let position = start;
    for (const chunk of expansion.chunks(start, length)) {
      addHeadings((position += BigInt(chunk.length)));
      yield chunk;
    }
    addHeadings(position);
  };
}

/** A record that is entered past its start is headed by that position, since its offsets shift. */
function heading(header: Uint8Array, name: string, start: bigint): Heading {
  return start < 0
    ? { header: Buffer.from(`${name}:${-start}`), start: 0 }
    : { header, start: Number(start) };
}
