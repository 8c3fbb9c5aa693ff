import type { Grammar } from '../../model/grammar.js';
import { decodePrefix, largestSymbol, longestDecoded, type Parse } from '../../model/parse.js';
import type { Text } from '../../model/text.js';
import { CHUNK_SYMBOLS, Expansion, type TextSource } from './expansion.js';

/** Streams any part of a parse's text, from only the phrases up to that part's end. */
export class ParseExpansion implements TextSource {
  readonly length: bigint;
  readonly largestSymbol: number;

  constructor(
    private readonly parse: Parse,
    private readonly toGrammar: (parse: Parse) => Grammar,
  ) {
    this.length = parse.length;
    this.largestSymbol = largestSymbol(parse);
  }

  *chunks(start: bigint, length: bigint): Generator<Text> {
    const prefix = phrasesUpTo(this.parse, start + length);
    if (start + length > longestDecoded(prefix.size)) {
      yield* new Expansion(this.toGrammar(prefix)).chunks(start, length);
      return;
    }
    const text = decodePrefix(prefix, Number(start + length));
    for (let at = Number(start); at < text.length; at += CHUNK_SYMBOLS) {
      yield text.subarray(at, at + CHUNK_SYMBOLS);
    }
  }
}

function phrasesUpTo(parse: Parse, end: bigint): Parse {
  if (end === parse.length) return parse;
  let [size, length] = [0, 0n];
  while (length < end) length += BigInt(parse.lengthAt(size++) || 1);
  return {
    size,
    length,
    sourceAt: (index) => parse.sourceAt(index),
    lengthAt: (index) => parse.lengthAt(index),
  };
}
