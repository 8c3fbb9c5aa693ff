import { InputError, LimitError } from '../../model/errors.js';
import type { Integer } from '../../model/integer.js';
import { inputOfParse, type Parse } from '../../model/parse.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import {
  countRecords,
  type IntegerWidth,
  readInteger,
  records,
  viewOf,
  writeInteger,
} from '../bytes.js';
import { parseFor } from '../convert/kinds.js';
import type { Format } from '../format.js';
import { MAX_PHRASES } from '../limits.js';

export const kempaLz77 = layout(8, ['.lz77'], 'kempa-lz77-40');
export const kempaLz77With40Bits = layout(5, [], 'kempa-lz77');

/** Pairs (position, length) of integers of `width` bytes. Length 0 makes the position a symbol. */
function layout(width: IntegerWidth, extensions: string[], lookalike: string): Format {
  return {
    kind: 'lz77',
    extensions,
    parts: [''],
    limit: { bytes: 2 * width * MAX_PHRASES, count: MAX_PHRASES, things: 'phrases' },
    lookalike,
    read: (bytes) => inputOfParse(new StoredParse(bytes, width)),
    write: (input, converters) => [writePhrases(parseFor(input, converters), width)],
  };
}

class StoredParse implements Parse {
  readonly size: number;
  readonly length: bigint;
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    private readonly width: IntegerWidth,
  ) {
    this.size = countRecords(bytes, 2 * width, 'a phrase');
    this.view = viewOf(bytes);
    this.length = this.checkedLength();
  }

  sourceAt(index: number): Integer {
    return readInteger(this.view, 2 * this.width * index, this.width);
  }

  lengthAt(index: number): Integer {
    return readInteger(this.view, 2 * this.width * index + this.width, this.width);
  }

  private checkedLength(): bigint {
    let position: Integer = 0;
    for (let index = 0; index < this.size; index++) {
      const source = this.sourceAt(index);
      const length = this.lengthAt(index);
      if (length === 0 ? !isSymbol(source) : source >= position) {
        const cause =
          length === 0
            ? notASymbol(source)
            : `it copies from the future: position ${source} is not before its own, ${position}`;
        throw new InputError(`byte ${2 * this.width * index}, phrase ${index}: ${cause}`);
      }
      const rounded: number = Number(position) + Number(length || 1);
      position = Number.isSafeInteger(rounded) ? rounded : BigInt(position) + BigInt(length || 1);
    }
    return BigInt(position);
  }
}

function writePhrases(parse: Parse, width: IntegerWidth): Iterable<Uint8Array> {
  const bound = 256 ** width;
  for (let index = 0; parse.length >= bound && index < parse.size; index++) {
    const [source, length] = [parse.sourceAt(index), parse.lengthAt(index)];
    if (source < bound && length < bound) continue;
    const value = source < bound ? `length ${length}` : `source ${source}`;
    throw new LimitError(`phrase ${index}: the format cannot hold its ${value} in ${width} bytes`);
  }
  return records(parse.size, 2 * width, (view, offset, index) => {
    writeInteger(view, offset, width, parse.sourceAt(index));
    writeInteger(view, offset + width, width, parse.lengthAt(index));
  });
}
