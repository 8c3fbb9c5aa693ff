import { childrenOf, parseOf, textLength } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import { max, min } from '../model/integer.js';
import type { Phrase } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { type Affine, Fingerprints } from './fingerprint.js';
import { largestWith, Oracle, type OracleOptions } from './oracle.js';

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
  const isEqual =
    lengths[0] === lengths[1] && fingerprintOf(one, options) === fingerprintOf(other, options);
  if (isEqual) return lengths[0];
  const [first, second] = [new Oracle(one, options), new Oracle(other, options)];
  return largestWith(min(...lengths), (end) => first.prefix(end) === second.prefix(end));
}

/** Of the whole text. A grammar's takes two multiplications a rule, where an oracle takes lg N. */
function fingerprintOf(input: Input, options: Required<OracleOptions>): bigint {
  if (input.kind !== 'slp') return new Oracle(input, options).prefix(options.longest);
  const field = new Fingerprints(options.longest, options.seed);
  const join = (left: Affine, right: Affine): Affine => ({
    offset: field.apply(left, 1n, right.offset),
    factor: field.reduce(left.factor * right.factor),
  });
  const empty: Affine = { offset: 0n, factor: 1n };
  const rules: Affine[] = [];
  for (const rule of input.grammar) {
    if (rule.kind === 'terminal') {
      rules.push({ offset: BigInt(rule.symbol), factor: field.power(1n) });
    } else if (rule.kind === 'run') {
      const { offset, factor } = rules[rule.base];
      const times = BigInt(rule.count);
      rules.push({
        offset: field.apply({ offset, factor }, times, 0n),
        factor: field.apply({ offset: 0n, factor }, times, 1n),
      });
    } else {
      const [first = empty, ...rest] = childrenOf(rule).map((child) => rules[child]);
      rules.push(rest.reduce(join, first));
    }
  }
  return (rules.at(-1) ?? empty).offset;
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
