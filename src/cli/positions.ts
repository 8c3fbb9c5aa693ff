// Positions as people give them: plain, or as NAME:OFFSET in a record.
import { InvalidArgumentError } from 'commander';
import { quoted } from '../formats/printable.js';
import { InputError } from '../model/errors.js';
import type { Records } from '../model/records.js';
import { bigInteger } from './numbers.js';

export interface NamedPosition {
  readonly name: string;
  readonly offset: bigint;
}

export type Position = bigint | NamedPosition;

/** A position in the joined text. If it was named, its record ends at `end`. */
export interface Place {
  readonly at: bigint;
  readonly end?: bigint;
}

/** A part of a text. Without a length it runs to the end, of the record if its start is named. */
export interface Part {
  readonly start: Position;
  readonly length?: bigint;
}

export const POSITION_HELP = 'from 0, or NAME:OFFSET in a record';

/** Parses an operand. A name may hold colons itself. */
export function position(word: string): Position {
  const colon = word.lastIndexOf(':');
  try {
    const offset = bigInteger(word.slice(colon + 1));
    return colon < 0 ? offset : { name: word.slice(0, colon), offset };
  } catch (error) {
    const { message } = error as Error;
    throw new InvalidArgumentError(
      colon < 0
        ? `${message} A position in a record is NAME:OFFSET.`
        : message.replace(/^It/, 'Its offset'),
    );
  }
}

/** The operands `[i] [j]`, which come both or not at all. */
export function positionPair(i?: Position, j?: Position): [i: Position, j: Position] | undefined {
  if (i === undefined) return undefined;
  if (j === undefined) throw new InputError('a query needs two positions, but only one is given');
  return [i, j];
}

export function placeOf(position: Position, records: Records): Place {
  if (typeof position === 'bigint') return { at: position };
  const index = records.indexNamed(position.name);
  const [start, end] = [BigInt(records.startOf(index)), BigInt(records.endOf(index))];
  lengthWithin({ start: position }, end - start);
  return { at: start + position.offset, end };
}

/** Where a part starts in the joined text, and how long it is. */
export function rangeOf(part: Part, records: Records, total: bigint): [bigint, bigint] {
  const { at, end = total } = placeOf(part.start, records);
  return [at, lengthWithin(part, end - at + offsetOf(part.start))];
}

export function offsetOf(position: Position): bigint {
  return typeof position === 'bigint' ? position : position.offset;
}

/** The length of a part, which must lie in its text or record of `total` symbols. */
export function lengthWithin({ start, length }: Part, total: bigint): bigint {
  const offset = offsetOf(start);
  const record = typeof start === 'bigint' ? undefined : quoted(start.name);
  if (offset > total) {
    throw new InputError(
      record
        ? `offset ${offset} is out of range: in ${record}, offsets run from 0 to ${total}`
        : `position ${offset} is out of range: positions run from 0 to ${total}`,
    );
  }
  if (length !== undefined && offset + length > total) {
    throw new InputError(
      `${length} symbols from ${record ? 'offset' : 'position'} ${offset} are out of range: ${record ?? 'the text'} ends at ${total}`,
    );
  }
  return length ?? total - offset;
}
