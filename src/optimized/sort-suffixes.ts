import { type TextLike, toText } from '../model/text.js';
import { checkSequenceSize } from './limits.js';
import { suffixArray } from './lz77/suffix-array.js';
import { rankSymbols } from './rank-symbols.js';

/** The starts of a text's suffixes, in order. */
export function sortSuffixes(input: TextLike): Int32Array {
  const text = toText(input);
  checkSequenceSize(text.length);
  const { symbols, ranks } = rankSymbols(text);
  return suffixArray(ranks, symbols.length);
}
