import type { Phrase } from '../../model/phrase.js';
import type { Text } from '../../model/text.js';
import { phraseWords } from '../data.js';
import { type Check, listing, type Mismatch, type QueryOf, wrong } from './check.js';
import { differenceFrom } from './grammar.js';

/** The symbols that may be scanned for longer matches. Beyond it, phrases are sampled evenly. */
const SCAN_BUDGET = 2 ** 22;
const FEWEST_SAMPLES = 4;

export const factorize: Check<QueryOf<'factorize'>> = {
  name: 'factorize',
  summary: 'the parse gives the text, in the longest possible phrases',
  needs: ['factorize'],
  queries: (subject) => (subject.text ? [{ kind: 'factorize' }] : []),
  async judge(query, exam) {
    const { subject } = exam;
    const phrases = await exam.ask(query);
    const at = differenceFrom(subject, { kind: 'lz77', phrases });
    const mismatch =
      at === undefined
        ? subject.text &&
          notGreedy(subject.text, phrases, exam.flags.has('factorize=self-reference'))
        : wrong(`the parse gives another text, from position ${at} on`, 'a parse of the text');
    const compared = Math.max(1, phrases.length);
    if (!mismatch) return { compared };
    return { compared, mismatches: [{ ...mismatch, actual: listing(phrases, phraseWords) }] };
  },
};

/** Any source will do, and a single symbol may be a literal or a copy. */
function notGreedy(text: Text, phrases: readonly Phrase[], overlap: boolean): Mismatch | undefined {
  const samples = Math.max(FEWEST_SAMPLES, SCAN_BUDGET / text.length);
  const stride = Math.ceil(phrases.length / samples);
  let position = 0;
  for (const [index, phrase] of phrases.entries()) {
    const length = phrase.kind === 'copy' ? Number(phrase.length) : 1;
    if (!overlap && phrase.kind === 'copy' && Number(phrase.source) + length > position) {
      const message = `phrase ${index} overlaps its source`;
      return wrong(message, 'no overlap, without factorize=self-reference');
    }
    if (index % stride === 0 && position + length < text.length) {
      const longer = text.subarray(position, position + length + 1);
      const source = firstOccurrence(longer, text.subarray(0, position + (overlap ? length : 0)));
      if (source >= 0) {
        const message = `phrase ${index}, at position ${position}, stops short`;
        return wrong(message, `a length above ${length}, as from position ${source}`);
      }
    }
    position += length;
  }
  return undefined;
}

/** Knuth, Morris and Pratt's search, since a plain one is quadratic on periodic texts. */
function firstOccurrence(word: Text, text: Text): number {
  const borders = new Int32Array(word.length + 1).fill(-1, 0, 1);
  const extend = (matched: number, symbol: number): number => {
    while (matched >= 0 && word[matched] !== symbol) matched = borders[matched];
    return matched + 1;
  };
  for (let at = 0; at < word.length; at++) borders[at + 1] = extend(borders[at], word[at]);
  for (let at = 0, matched = 0; at < text.length; at++) {
    matched = extend(matched, text[at]);
    if (matched === word.length) return at + 1 - word.length;
  }
  return -1;
}
