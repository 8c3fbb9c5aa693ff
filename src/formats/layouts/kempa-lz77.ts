import { InputError, LimitError } from '../../model/errors.js';
import type { Integer } from '../../model/integer.js';
import { checkParse, type Phrase } from '../../model/phrase.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import {
  countRecords,
  type IntegerWidth,
  readInteger,
  records,
  viewOf,
  writeInteger,
} from '../bytes.js';
import { asParse } from '../convert/kinds.js';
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
    read: (bytes) => ({ kind: 'lz77', phrases: readPhrases(bytes, width) }),
    write: (input, converters) => [writePhrases(asParse(input, converters), width)],
  };
}

function readPhrases(bytes: Uint8Array, width: IntegerWidth): Phrase[] {
  const count = countRecords(bytes, 2 * width, 'a phrase');
  const view = viewOf(bytes);
  const phrases: Phrase[] = [];
  const fault = (cause: string): InputError =>
    new InputError(`byte ${2 * width * phrases.length}, phrase ${phrases.length}: ${cause}`);
  let position: Integer = 0;
  for (let index = 0; index < count; index++) {
    const source = readInteger(view, 2 * width * index, width);
    const length = readInteger(view, 2 * width * index + width, width);
    if (length === 0) {
      if (!isSymbol(source)) throw fault(notASymbol(source));
      phrases.push({ kind: 'literal', symbol: source });
    } else if (source < position) {
      phrases.push({ kind: 'copy', source, length });
    } else {
      throw fault(
        `it copies from the future: position ${source} is not before its own, ${position}`,
      );
    }
    const rounded: number = Number(position) + Number(length || 1);
    position = Number.isSafeInteger(rounded) ? rounded : BigInt(position) + BigInt(length || 1);
  }
  return phrases;
}

function writePhrases(phrases: readonly Phrase[], width: IntegerWidth): Iterable<Uint8Array> {
  checkParse(phrases);
  const bound = 256 ** width;
  phrases.forEach((phrase, index) => {
    if (phrase.kind === 'literal' || (phrase.source < bound && phrase.length < bound)) return;
    const value = phrase.source < bound ? `length ${phrase.length}` : `source ${phrase.source}`;
    throw new LimitError(`phrase ${index}: the format cannot hold its ${value} in ${width} bytes`);
  });
  return records(phrases.length, 2 * width, (view, offset, index) => {
    const phrase = phrases[index];
    writeInteger(view, offset, width, phrase.kind === 'copy' ? phrase.source : phrase.symbol);
    if (phrase.kind === 'copy') writeInteger(view, offset + width, width, phrase.length);
  });
}
