import { LimitError } from '../model/errors.js';
import type { Input } from '../model/input.js';
import type { Text } from '../model/text.js';
import { joined } from './bytes.js';
import { Expansion } from './convert/expansion.js';
import { asGrammar } from './convert/kinds.js';
import type { Format, TextCodec, Transcoder } from './format.js';
import { HELD_IN_MEMORY, pastLimit } from './limits.js';

const SYMBOLS_ENCODED_AT_ONCE = 2 ** 20;

/** The format of a layout that lists the symbols in order. */
export function streamedFormat(extensions: string[], codec: TextCodec): Format {
  return {
    kind: 'text',
    extensions,
    parts: [''],
    limit: HELD_IN_MEMORY,
    codec,
    read: (bytes) => decodeText(bytes, codec.decoder()),
    write(input, converters, maxLength) {
      if (input.kind === 'text') {
        checkSymbols(codec, input.text, 0n);
        return [transcoded(slices(input.text), codec.encoder())];
      }
      const expansion = new Expansion(asGrammar(input, converters));
      checkLength(expansion.length, maxLength);
      checkSymbols(codec, expansion.symbols);
      return [transcoded(expansion.chunks(), codec.encoder())];
    },
  };
}

export function decodeText(bytes: Uint8Array, decoder: Transcoder<Uint8Array, Text>): Input {
  return { kind: 'text', text: joined([...transcoded([bytes], decoder)]) };
}

export function checkLength(length: bigint, maxLength: number): void {
  if (length <= maxLength) return;
  throw pastLimit(maxLength, 'symbols written out', `a text of ${length} symbols`);
}

/** Refuses a symbol that the codec cannot hold. `start` is the symbols' position in the text. */
export function checkSymbols(codec: TextCodec, symbols: Text, start?: bigint): void {
  if (codec.holds(0) && codec.holds(256 ** symbols.BYTES_PER_ELEMENT - 1)) return;
  for (let at = 0; at < symbols.length; at++) {
    if (codec.holds(symbols[at])) continue;
    const place = start === undefined ? '' : `position ${start + BigInt(at)}: `;
    throw new LimitError(
      `${place}the format cannot hold the symbol ${symbols[at]}, only ${codec.alphabet}; u32 holds any`,
    );
  }
}

function* transcoded<From, To>(chunks: Iterable<From>, coder: Transcoder<From, To>): Generator<To> {
  for (const chunk of chunks) yield coder.push(chunk);
  yield coder.end();
}

function* slices(text: Text): Generator<Text> {
  for (let start = 0; start < text.length; start += SYMBOLS_ENCODED_AT_ONCE) {
    yield text.subarray(start, start + SYMBOLS_ENCODED_AT_ONCE);
  }
}
