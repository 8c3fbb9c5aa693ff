// Faults that only certain cases of the standard profile reach, and those of the other operations.
import { sortSuffixes } from '../../../src/reference/skew.js';
import { decodeParse, expand, lce, locate } from '../../../src/reference/index.js';
import { threadedRecompression } from '../../support/threaded-recompression.js';
import { fixedHash, matching, scanning, searching, sorting, spoiled, windowed } from './bases.js';

const WRONG = 'lce/wrong-answer';
const fail = (message) => {
  throw new Error(message);
};
const slice = (text, start, length) => text.subarray(start, start + length);

/** LCE by range minima over an LCP array that `spoil(lcp)` has changed. */
function withLcp(spoil) {
  return {
    declare: 'max-length=4000',
    fromText(text) {
      const { suffixArray, lcpArray } = sortSuffixes(text);
      const rows = new Int32Array(text.length);
      suffixArray.forEach((start, row) => (rows[start] = row));
      spoil(lcpArray);
      return { rows, lcpArray };
    },
    lce({ rows, lcpArray }, i, j) {
      let least = rows.length - Math.max(i, j);
      for (let row = Math.min(rows[i], rows[j]) + 1; row <= Math.max(rows[i], rows[j]); row++) {
        least = Math.min(least, lcpArray[row]);
      }
      return least;
    },
  };
}
const losesRow = (rowOf) =>
  withLcp((lcp) => {
    const row = rowOf(lcp.length);
    if (
      lcp.length > 1000 &&
      lcp[row] >= 64 &&
      lcp.filter((one) => one >= 64).length < lcp.length / 4
    )
      lcp[row] = 0;
  });

const threaded = (options) => ({
  declare: 'claim=consistent max-length=1000',
  fromText: (text) => threadedRecompression(text, options),
  grammar: (grammar) => grammar,
});

/** As in faults.ts. The last item names the family of the standard profile that must find it. */
// prettier-ignore
export const moreFaults: Record<string, [id: string, size: number, make: () => object, family?: string]> = {
  // Hashes with fixed constants
  'hashes with base 31 modulo 10^9 + 7': [WRONG, 60, () => fixedHash([[31, 1e9 + 7]])],
  'hashes with base 1733 modulo 998244353, and gallops': [`${WRONG}/long`, 130, () =>
    fixedHash([[1733, 998244353]], { gallops: true }), 'collisions'],
  'declares two hashes of its own': [`${WRONG}/long`, 400, () =>
    fixedHash([[91_138_233, 97_266_353], [37_156_667, 42_643_801]], { isDeclared: true })],
  'hashes with base 2 modulo 2^23 - 1': [WRONG, 100, () => fixedHash([[2, 2 ** 23 - 1]])],

  // One wrong cell
  'loses the last row of a sparse LCP array': [`${WRONG}/long`, 1001, () => losesRow((N) => N - 1), 'one-repeat'],
  'loses its second row': [`${WRONG}/long`, 1001, () => losesRow(() => 1), 'one-repeat'],
  'has one wrong cell at row 777': [`${WRONG}/long`, 1500, () => withLcp((lcp) => lcp.length > 1000 && lcp[777]++), 'one-repeat'],

  'reads the padding after a long run of zeros': [`${WRONG}/long+match-to-end+zero-symbol`, 130, () =>
    spoiled((answer, text, i, j) => (answer > 128 && i !== j && text[i] === 0 && Math.max(i, j) + answer === text.length ? answer + 15 : answer))],

  // Encoded text, alphabets, counters and sizes
  'drops a byte-order mark': ['length/wrong-answer/high-symbol', 3, () =>
    scanning({ length: (text) => text.length - (text.subarray(0, 3).join() === '239,187,191' ? 3 : 0) }), 'encodings'],
  'stumbles over four bytes of valid UTF-8': ['length/wrong-answer/high-symbol', 4, () =>
    scanning({ length: (text) => [...new TextDecoder('utf-8', { ignoreBOM: true }).decode(text)].filter((one) => one.length > 1).length > 0 ? 0 : text.length }), 'encodings'],
  'packs five symbols into two bits in a long text': [`${WRONG}/long`, 4097, () =>
    scanning({ declare: 'max-length=5000', fromText(text) {
      const symbols = [...new Set(text)].sort((one, other) => one - other);
      return symbols.length === 5 && text.length > 4096 ? text.map((symbol) => symbols.indexOf(symbol) % 4) : text;
    } }), 'alphabets'],
  'keeps an extract in a buffer of 2^18': ['extract/wrong-answer/length-2^15', 2 ** 18 + 1, () => ({
    declare: 'max-length=300000', fromText: (text) => text, extract: (text, start, length) => slice(text, start, Math.min(length, 2 ** 18)),
  }), 'lengths'],

  // Ranges past the end, and parsers that are not greedy
  'cuts a range to N, and not to the end': ['extract/wrong-answer', 2, () => ({
    declare: 'extract=clamped max-length=300', fromText: (text) => text,
    extract: (text, start, length) => Array.from({ length: Math.min(length, text.length) }, (_, at) => text[start + at] ?? 0),
  })],
  'keeps a distance of 256 in 8 bits': ['factorize/wrong-answer/long+wrong-text', 260, () => windowed(256, { wraps: true })],
  'reserves one of its listed symbols': [WRONG, 4, () =>
    matching((one, other) => one === other && one !== 84, { declare: 'symbols=65,67,71,84 max-length=300' })],
  'is one short of its max-height': ['load/error', 41, () => ({
    declare: 'max-height=40 max-length=300', lce,
    fromSlp(grammar) {
      const heights = [];
      for (const { left, right } of grammar) heights.push(left >= 0 ? 1 + Math.max(heights[left], heights[right]) : 0);
      return heights.includes(40) ? fail('too high') : expand(grammar);
    },
  })],

  // Suffix and LCP arrays
  'swaps two rows in a run of seven': ['suffixArray/wrong-answer', 7, () =>
    sorting({ suffixArray: (starts, text) => (text.length % 7 === 0 && text[0] === text[6] && text.length ? starts.with(2, starts[3]).with(3, starts[2]) : starts) })],
  'caps an LCP value at 255': ['lcpArray/wrong-answer/long', 257, () => sorting({ lcpArray: (lcp) => lcp.map((one) => Math.min(one, 255)) })],
  'orders a prefix last': ['compare/wrong-answer/match-to-end', 2, () => ({
    declare: 'max-length=300', fromText: (text) => text,
    compare: (text, i, j) => Math.sign((text[i + lce(text, i, j)] ?? 256) - (text[j + lce(text, i, j)] ?? 256)),
  })],

  // Searches
  'counts no overlaps': ['count/wrong-answer', 3, () =>
    searching('count', (starts, _, pattern) => starts.filter((start, at) => !(start - starts[at - 1] < pattern.length)))],
  'misses a match at the very end': ['locate/wrong-answer', 1, () =>
    searching('locate', (starts, text, pattern) => starts.filter((start) => start + pattern.length < text.length))],
  'matches around the end': ['count/wrong-answer', 1, () =>
    searching('count', (_, text, pattern) => locate([...text, ...text], pattern).filter((start) => start < text.length))],
  'skips place 77 of a pattern': ['locate/wrong-answer', 80, () =>
    searching('locate', (starts, text, pattern) => (pattern.length < 78 ? starts : [...new Set(text)].flatMap((symbol) => locate(text, pattern.with(77, symbol)))))],
  'takes a symbol that the text lacks for its first': ['count/wrong-answer', 1, () =>
    searching('count', (_, text, pattern) => locate(text, pattern.map((symbol) => (text.includes(symbol) ? symbol : text[0]))))],
  'lists 2048 positions at most': ['locate/wrong-answer/long', 2049, () =>
    searching('locate', (starts) => starts.slice(0, 2048), 'max-length=5000')],

  // The right text, parsed inconsistently
  "splits a run at a thread's boundary": ['consistent/wrong-answer', 8, () => threaded({ fault: 'split-run' })],
  'splits a run at level 4 alone': ['consistent/wrong-answer', 100, () => threaded({ fault: 'split-run', level: 4, once: true })],
  'misses a pair there at level 3 alone': ['consistent/wrong-answer', 100, () => threaded({ fault: 'missed-pair', level: 3, once: true })],
  'gives a pair two names': ['consistent/wrong-answer', 8, () => threaded({ fault: 'two-names' })],
};

/** Faults whose counterexamples are too large to shrink in a test: the case that must find each. */
// prettier-ignore
export const largeFaults: Record<string, [check: string, caseName: string, make: () => object]> = {
  'counts its queries in 16 bits': ['lce', 'state/many-queries', () =>
    scanning({ fromText: (text) => ({ text, count: 0 }), lce: (index, i, j) => lce(index.text, i, j) + Number(++index.count === 2 ** 16) })],
  'numbers its rules in 18 bits': ['lce', 'noise/many-rules', () => ({
    fromSlp: (grammar) => (grammar.size > 2 ** 18 ? expand(grammar).fill(0, -20) : expand(grammar)), lce,
  })],
  'numbers its phrases in 17 bits': ['lce', 'parses/phrases-262194', () => ({
    fromLz77: (phrases) => decodeParse(phrases.map((one) => (one.kind === 'copy' ? { ...one, source: one.source % 2 ** 17 } : one))), lce,
  })],
  'follows 2^15 copies at most': ['load', 'deep/copies-200000', () => ({
    fromLz77: (phrases) => (phrases.filter(({ kind }) => kind === 'copy').length > 2 ** 15 ? fail('too deep') : decodeParse(phrases)), lce,
  })],
};

export const rightOnes = {
  'random partitions': threaded({}),
  'restricted recompression': threaded({ restricted: true }),
  'a window': windowed(256),
  'a range that is cut at the end': {
    declare: 'extract=clamped max-length=300',
    fromText: (text) => text,
    extract: slice,
  },
  'an unsorted locate': searching('locate', (starts) => starts.toReversed()),
  'a hash of its own': spoiled((answer) => answer, { declare: 'hash=3:1000003 max-length=3000' }),
};
