import { Derivation } from '../bounds/derivation.js';
import { Expansion } from '../formats/convert/expansion.js';
import { parseToSlp } from '../generators/convert.js';
import { decodeParse } from '../model/expansion.js';
import type { Grammar } from '../model/grammar.js';
import type { Input, InputOf } from '../model/input.js';
import { max, min } from '../model/integer.js';
import { checkParse } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { Fingerprints } from '../reference/fingerprint.js';
import { largestWith, Oracle } from '../reference/oracle.js';
import type { TextFinding } from './result.js';
import { TreeFingerprints } from './tree-fingerprints.js';

/** What the audited text should be. A text comes in pieces, so that it may have any length. */
export type Source =
  | Exclude<Input, { kind: 'text' }>
  | { readonly kind: 'text'; readonly chunks: AsyncIterable<Text> | Iterable<Text> };

/** Where phrases are this short on average, to decode them is cheaper than to fingerprint them. */
const SHORT_PHRASE = 1024;
const LONGEST_DECODED = 2 ** 30;
const SEED = 0;

/** A source as fingerprints see it. */
interface Hashed {
  readonly length: bigint;
  readonly prefix: (end: bigint) => bigint;
  readonly symbolAt: (position: bigint) => number;
}

/** A grammar with its tree, or a parse. */
export type Compressed =
  { readonly kind: 'slp'; readonly grammar: Grammar; readonly tree: Derivation } | InputOf<'lz77'>;

/** Whether a grammar or a parse has the text of a source. */
export async function compareTexts(own: Compressed, source: Source): Promise<TextFinding> {
  if (source.kind === 'text') return bySymbols(chunksOf(own), source.chunks);
  const other: Compressed =
    source.kind === 'slp' ? { ...source, tree: new Derivation(source.grammar) } : source;
  if (isWorthDecoding(other)) return bySymbols(chunksOf(own), chunksOf(other));
  if (isWorthDecoding(own)) {
    // `bySymbols` reads its second text to the end, and the source may be endless.
    const { difference: seen, ...finding } = await bySymbols(chunksOf(other), chunksOf(own));
    const difference = seen && { ...seen, expected: seen.actual, actual: seen.expected };
    return { ...finding, sourceLength: lengthOf(other), difference };
  }
  const longest = max(lengthOf(own), lengthOf(other));
  return byFingerprints(hashed(own, longest), hashed(other, longest));
}

function lengthOf(input: Compressed): bigint {
  return input.kind === 'slp' ? input.tree.length : checkParse(input.phrases);
}

function isWorthDecoding(input: Compressed): boolean {
  if (input.kind === 'slp') return false;
  return lengthOf(input) <= Math.min(LONGEST_DECODED, SHORT_PHRASE * input.phrases.length);
}

function chunksOf(input: Compressed): IterableIterator<Text> {
  if (input.kind === 'slp') return new Expansion(input.grammar).chunks();
  if (isWorthDecoding(input)) return [decodeParse(input.phrases)].values();
  return new Expansion(parseToSlp(input.phrases)).chunks();
}

/** The first text is streamed as far as the two agree. The source is read on for its length. */
async function bySymbols(
  own: Iterator<Text>,
  chunks: AsyncIterable<Text> | Iterable<Text>,
): Promise<TextFinding> {
  let unread: Text = new Uint8Array();
  const hasMore = (): boolean => {
    if (unread.length === 0) unread = (own.next().value as Text | undefined) ?? unread;
    return unread.length > 0;
  };
  let difference: TextFinding['difference'];
  let sourceLength = 0n;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length && !difference;) {
      const agreed = hasMore() ? commonPrefix(unread, chunk.subarray(at)) : 0;
      if (agreed === 0) {
        const position = sourceLength + BigInt(at);
        difference = { position, expected: chunk[at], actual: unread.at(0) ?? null };
      }
      unread = unread.subarray(agreed);
      at += agreed;
    }
    sourceLength += BigInt(chunk.length);
  }
  if (!difference && hasMore()) {
    difference = { position: sourceLength, expected: null, actual: unread[0] };
  }
  return { check: 'text', holds: !difference, method: 'symbols', sourceLength, difference };
}

function commonPrefix(one: Text, other: Text): number {
  const limit = Math.min(one.length, other.length);
  let length = 0;
  while (length < limit && one[length] === other[length]) length++;
  return length;
}

function hashed(input: Compressed, longest: bigint): Hashed {
  if (input.kind === 'lz77') {
    const oracle = new Oracle(input, { seed: SEED, longest });
    return {
      length: lengthOf(input),
      prefix: (end) => oracle.prefix(end),
      symbolAt: (position) => oracle.extract(position, 1)[0],
    };
  }
  const { grammar, tree } = input;
  const fingerprints = new TreeFingerprints(tree, new Fingerprints(longest, SEED));
  return {
    length: tree.length,
    prefix: (end) => fingerprints.prefix(end),
    symbolAt: (position) => [...new Expansion(grammar).chunks(position, 1n)][0][0],
  };
}

function byFingerprints(own: Hashed, source: Hashed): TextFinding {
  const shorter = min(own.length, source.length);
  const position = largestWith(shorter, (end) => own.prefix(end) === source.prefix(end));
  const [actual, expected] = [own, source].map(({ length, symbolAt }) =>
    position < length ? symbolAt(position) : null,
  );
  const holds = actual === null && expected === null;
  const difference = holds ? undefined : { position, expected, actual };
  return { check: 'text', holds, method: 'fingerprints', sourceLength: source.length, difference };
}
