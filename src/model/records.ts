import { InputError, LimitError } from './errors.js';
import { copyInto } from './grammar.js';
import { type Integer, isNatural, narrowed } from './integer.js';

/** A named part of a text: a file, or a sequence of a FASTA or FASTQ file. */
export interface TextRecord {
  readonly name: string;
  /** Its whole header line, without the `>` or `@`. A file has only its name. */
  readonly header: string;
  readonly start: Integer;
  readonly length: Integer;
}

/** What a caller gives for each record, in the order of the text. */
export interface RecordSpec {
  readonly name: string;
  readonly length: Integer;
}

/** One slot a record, since a file of reads has millions. */
export interface RecordColumns {
  /** The headers, joined, as the bytes that were read. */
  readonly headers: Uint8Array;
  /** Three places in `headers` a record: where its name starts and ends, and where the header ends. */
  readonly bounds: Uint32Array;
  /** Where each ends in the text. The next starts there. */
  readonly ends: readonly Integer[];
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
const SPACE = 32;
const MAX_HEADER_BYTES = 2 ** 31;
const MAX_RECORDS = 2 ** 26;

/** The records that make up a text, in order. A plain text has none. */
export class Records implements Iterable<TextRecord> {
  static readonly none = new Records({
    headers: new Uint8Array(0),
    bounds: new Uint32Array(0),
    ends: [],
  });

  /** A hash table of record numbers plus one, negated if the name repeats. A Map ends at 2^24 keys. */
  private byName?: Int32Array;
  private firstRepeat?: string;

  /** Trusts its columns. `Records.from` and `RecordsBuilder` check their input. */
  constructor(readonly columns: RecordColumns) {}

  static from(specs: Records | Iterable<RecordSpec>): Records {
    if (specs instanceof Records) return specs;
    const builder = new RecordsBuilder();
    let start = 0n;
    for (const spec of specs) {
      if (typeof spec?.name !== 'string' || !isNatural(spec.length)) {
        throw new InputError(`record ${builder.size} needs a name and a whole length of 0 or more`);
      }
      builder.addNamed(spec.name, start);
      start += BigInt(spec.length);
    }
    const records = builder.build(start);
    records.checkNamesDiffer();
    return records;
  }

  get size(): number {
    return this.columns.ends.length;
  }

  get(index: number): TextRecord {
    if (!isNatural(index) || index >= this.size) {
      throw new RangeError(`there is no record ${index} among ${this.size}`);
    }
    const start = this.startOf(index);
    return {
      name: this.nameOf(index),
      header: decoder.decode(this.headerOf(index)),
      start,
      length: narrowed(BigInt(this.endOf(index)) - BigInt(start)),
    };
  }

  /** Throws an `InputError` unless exactly one record has this name. */
  named(name: string): TextRecord {
    return this.get(this.indexNamed(name));
  }

  /** The record that holds a position. */
  at(position: Integer): TextRecord {
    if (!isNatural(position) || position >= this.endOf(this.size - 1)) {
      throw new RangeError(`no record holds position ${String(position)}`);
    }
    return this.get(this.indexAt(position));
  }

  *[Symbol.iterator](): Iterator<TextRecord> {
    for (let index = 0; index < this.size; index++) yield this.get(index);
  }

  indexNamed(name: string): number {
    const table = this.nameTable();
    const entry = table[this.slotOf(table, name)];
    if (entry > 0) return entry - 1;
    if (entry < 0) throw repeatedName(name);
    const some = Array.from({ length: Math.min(this.size, 3) }, (_, at) => quoted(this.nameOf(at)));
    const more = this.size > some.length ? ` and ${this.size - some.length} more` : '';
    const known = this.size > 0 ? `the names are ${some.join(', ')}${more}` : 'the text has none';
    throw new InputError(`there is no record named ${quoted(name)}; ${known}`);
  }

  /** The number of the first record that ends after a position. */
  indexAt(position: Integer): number {
    const { ends } = this.columns;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (ends[middle] <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  startOf(index: number): Integer {
    return this.endOf(index - 1);
  }

  endOf(index: number): Integer {
    return index < 0 ? 0 : this.columns.ends[index];
  }

  nameOf(index: number): string {
    const { headers, bounds } = this.columns;
    return decoder.decode(headers.subarray(bounds[3 * index], bounds[3 * index + 1]));
  }

  headerOf(index: number): Uint8Array {
    const { headers, bounds } = this.columns;
    return headers.subarray(bounds[3 * index - 1] ?? 0, bounds[3 * index + 2]);
  }

  checkNamesDiffer(): void {
    this.nameTable();
    if (this.firstRepeat !== undefined) throw repeatedName(this.firstRepeat);
  }

  private nameTable(): Int32Array {
    if (this.byName) return this.byName;
    const table = new Int32Array(2 * this.size + 1);
    for (let index = 0; index < this.size; index++) {
      const name = this.nameOf(index);
      const slot = this.slotOf(table, name);
      if (table[slot] !== 0) this.firstRepeat ??= name;
      table[slot] = table[slot] === 0 ? index + 1 : -Math.abs(table[slot]);
    }
    return (this.byName = table);
  }

  /** The slot that has a name, or else the free one where it belongs. */
  private slotOf(table: Int32Array, name: string): number {
    let hash = 0;
    for (let at = 0; at < name.length; at++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ name.charCodeAt(at), 0x9e3779b1);
    }
    let slot = (hash >>> 0) % table.length;
    while (table[slot] !== 0 && this.nameOf(Math.abs(table[slot]) - 1) !== name) {
      slot = (slot + 1) % table.length;
    }
    return slot;
  }
}

/** Collects records by their starts, as a reader meets them. The first starts at 0. */
export class RecordsBuilder {
  private headers = new Uint8Array(256);
  private bounds = new Uint32Array(48);
  private readonly starts: Integer[] = [];

  get size(): number {
    return this.starts.length;
  }

  /** A record whose name is the first word of its header. */
  addHeader(header: Uint8Array, start: Integer): void {
    this.add(header, ...firstWord(header), start);
  }

  addNamed(name: string, start: Integer): void {
    // Names stand in headers, and in lines of fields.
    if (/[\t\n\r]/.test(name)) {
      throw new InputError(`a record's name cannot hold a tab or a line end: ${quoted(name)}`);
    }
    const header = encoder.encode(name);
    this.add(header, 0, header.length, start);
  }

  /** All the records of a text that starts at `start`. */
  addAll(records: Records, start: bigint): void {
    const { bounds } = records.columns;
    for (let index = 0; index < records.size; index++) {
      const offset = bounds[3 * index - 1] ?? 0;
      const [nameStart, nameEnd] = [bounds[3 * index] - offset, bounds[3 * index + 1] - offset];
      this.add(records.headerOf(index), nameStart, nameEnd, start + BigInt(records.startOf(index)));
    }
  }

  add(header: Uint8Array, nameStart: number, nameEnd: number, start: Integer): void {
    const slot = 3 * this.size;
    const offset = this.bounds[slot - 1] ?? 0;
    const end = offset + header.length;
    if (end > MAX_HEADER_BYTES || this.size === MAX_RECORDS) {
      throw new LimitError(`a text may have ${MAX_RECORDS} records, with 2 GiB of headers in all`);
    }
    if (end > this.headers.length) {
      this.headers = copyInto(new Uint8Array(Math.min(2 * end, MAX_HEADER_BYTES)), this.headers);
    }
    if (slot === this.bounds.length) this.bounds = copyInto(new Uint32Array(2 * slot), this.bounds);
    this.headers.set(header, offset);
    this.bounds[slot] = offset + nameStart;
    this.bounds[slot + 1] = offset + nameEnd;
    this.bounds[slot + 2] = end;
    this.starts.push(narrowed(start));
  }

  /** The last record runs to the end of the text. */
  build(textLength: Integer): Records {
    if (this.size === 0) return Records.none;
    const bounds = this.bounds.slice(0, 3 * this.size);
    const ends = this.starts.slice(1);
    ends.push(narrowed(textLength));
    return new Records({ headers: this.headers.slice(0, bounds.at(-1)), bounds, ends });
  }
}

/** The name that a header gives its record. */
export function nameIn(header: Uint8Array): string {
  return decoder.decode(header.subarray(...firstWord(header)));
}

function firstWord(header: Uint8Array): [start: number, end: number] {
  let start = 0;
  while (header[start] <= SPACE) start++;
  let end = start;
  while (header[end] > SPACE) end++;
  return [start, end];
}

const quoted = (name: string): string => JSON.stringify(name);

function repeatedName(name: string): InputError {
  return new InputError(`more than one record is named ${quoted(name)}`);
}
