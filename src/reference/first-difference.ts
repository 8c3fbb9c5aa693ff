import { parseOf, textLength } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import { max, min } from '../model/integer.js';
import type { Phrase } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { largestWith, Oracle } from './oracle.js';

/**
 * The first position at which the texts of two inputs differ or one of them ends, and `undefined`
 * if they are equal. Nothing is expanded. It is exact if one input is a text, and else errs as
 * rarely as an `Oracle`.
 */
export function firstDifference(
  one: Input,
  other: Input,
  seed: number | string = 0,
): bigint | undefined {
  const lengths = [textLength(one), textLength(other)] as const;
  const common = commonPrefix(one, other, lengths, seed);
  return common === max(...lengths) ? undefined : common;
}

function commonPrefix(
  one: Input,
  other: Input,
  lengths: readonly [bigint, bigint],
  seed: number | string,
): bigint {
  if (one.kind === 'text' && other.kind === 'text') {
    const position = one.text.findIndex((symbol, at) => symbol !== other.text[at]);
    return position < 0 ? lengths[0] : BigInt(position);
  }
  if (one.kind === 'text') return BigInt(prefixThatObeys(one.text, parseOf(other)));
  if (other.kind === 'text') return BigInt(prefixThatObeys(other.text, parseOf(one)));
  const options = { seed, longest: max(...lengths) };
  const [first, second] = [new Oracle(one, options), new Oracle(other, options)];
  return largestWith(min(...lengths), (end) => first.prefix(end) === second.prefix(end));
}

/** Up to the first difference the text is the parse's own, so copies are checked within it. */
function prefixThatObeys(text: Text, phrases: readonly Phrase[]): number {
  let position = 0;
  for (const phrase of phrases) {
    const length = phrase.kind === 'copy' ? Number(phrase.length) : 1;
    for (let offset = 0; offset < length; offset++, position++) {
      const symbol = phrase.kind === 'copy' ? text[Number(phrase.source) + offset] : phrase.symbol;
      if (text[position] !== symbol) return position;
    }
  }
  return position;
}
