import { Derivation } from '../bounds/derivation.js';
import { Expansion } from '../formats/convert/expansion.js';
import { decodeParse } from '../model/expansion.js';
import type { Grammar } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import { max, min } from '../model/integer.js';
import { checkParse } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { Fingerprints } from '../reference/fingerprint.js';
import { largestWith, Oracle } from '../reference/oracle.js';
import type { TextFinding } from './result.js';
import { TreeFingerprints } from './tree-fingerprints.js';

/** What a grammar's text should be. A text comes in pieces, so that it may have any length. */
export type Source =
  | Exclude<Input, { kind: 'text' }>
  | { readonly kind: 'text'; readonly chunks: AsyncIterable<Text> | Iterable<Text> };

/** Where phrases are this short on average, to decode them is cheaper than to fingerprint them. */
const SHORT_PHRASE = 1024;
const LONGEST_DECODED = 2 ** 28;
const SEED = 0;

/** A source as fingerprints see it. */
interface Hashed {
  readonly length: bigint;
  readonly prefix: (end: bigint) => bigint;
  readonly symbolAt: (position: bigint) => number;
}

/** Whether a grammar, whose tree is given too, has the text of a source. */
export async function compareTexts(
  grammar: Grammar,
  tree: Derivation,
  source: Source,
): Promise<TextFinding> {
  if (source.kind === 'text') return bySymbols(grammar, source.chunks);
  if (source.kind === 'slp') {
    const other = new Derivation(source.grammar);
    const longest = max(tree.length, other.length);
    return byFingerprints(hashed(grammar, tree, longest), hashed(source.grammar, other, longest));
  }
  const length = checkParse(source.phrases);
  if (length <= Math.min(LONGEST_DECODED, SHORT_PHRASE * source.phrases.length)) {
    return bySymbols(grammar, [decodeParse(source.phrases)]);
  }
  const longest = max(tree.length, length);
  const oracle = new Oracle(source, { seed: SEED, longest });
  return byFingerprints(hashed(grammar, tree, longest), {
    length,
    prefix: (end) => oracle.prefix(end),
    symbolAt: (position) => oracle.extract(position, 1)[0],
  });
}

/** The grammar's text is streamed as far as the two agree. The source is read on for its length. */
async function bySymbols(
  grammar: Grammar,
  chunks: AsyncIterable<Text> | Iterable<Text>,
): Promise<TextFinding> {
  const own = new Expansion(grammar).chunks();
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

function hashed(grammar: Grammar, tree: Derivation, longest: bigint): Hashed {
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
