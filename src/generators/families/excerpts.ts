import type { InputOf } from '../../model/input.js';
import { bitLength, max, min, narrowed } from '../../model/integer.js';
import { type Phrase, phraseLength } from '../../model/phrase.js';
import { A, B, type Family, HUGE } from '../family.js';
import type { Random } from '../random.js';
import { concat, slice, slpOf } from '../rope.js';
import { thueMorse, thueMorseWord } from './thue-morse.js';

type Copy = Extract<Phrase, { kind: 'copy' }>;

/** More than there are excerpts. Any 2^13 symbols of the word tell their position modulo this. */
const PHASES = 2n ** 11n;

/**
 * An excerpt is one phrase, but where two meet, every level below their length has neighbours that
 * it has not had before. That makes about lg(N/z) rules a phrase, so the bound on size is tight.
 * There are lg N excerpts, which keeps their share of z the same at every length.
 */
export const excerpts: Family = {
  summary: 'a Thue-Morse word and random excerpts of it, which need z lg(N/z) rules',
  kind: 'lz77',
  maxLength: HUGE,
  variesWith: ['seed'],
  make: ({ length, random }) => withExcerpts(length, bitLength(length), random),
  // The position in the word jumps by another amount, modulo PHASES, at the start of each excerpt.
  // So the 2^15 symbols around that place occur nowhere earlier, and a phrase must end among them.
  hugeZ: (length) => thueMorse.z!(wordLength(length)) + bitLength(length),
};

/** A Thue-Morse word, and `count` excerpts of it that make up the length. */
export function withExcerpts(length: bigint, count: number, random: Random): InputOf<'lz77'> {
  const word = wordLength(length);
  const phrases = thueMorseParse(word);
  let [rest, end] = [length - word, word];
  for (let made = 0n; rest > 0n; made++) {
    const left = BigInt(count) - made;
    const size = min(word, (rest + left - 1n) / left);
    const [least, starts] = startsOf(size, word);
    const source =
      least +
      (starts < PHASES
        ? random.bigBelow(starts)
        : PHASES * random.bigBelow(starts / PHASES) +
          ((end + made + 1n - (least % PHASES) + PHASES) % PHASES));
    phrases.push(copy(source, size));
    [rest, end] = [rest - size, source + size];
  }
  return { kind: 'lz77', phrases };
}

/**
 * The first start for an excerpt, and how many there are. A long one covers a block [2^k, 2^(k+1))
 * and no other as large. That block occurs nowhere earlier, so an SLP still tells the excerpt's source.
 */
function startsOf(size: bigint, word: bigint): [least: bigint, count: bigint] {
  if (size < 8n || 3n * size > word) return [0n, word - size + 1n];
  const block = 1n << BigInt(bitLength((4n * size) / 5n) - 1);
  const least = max(1n, 2n * block - size);
  return [least, min(block, 3n * block - size) - least];
}

/** An SLP of such a parse, in which the excerpts share the word's own rules. */
export function excerptsAsSlp({ phrases }: InputOf<'lz77'>, length: bigint): InputOf<'slp'> {
  const word = thueMorseWord(wordLength(length));
  const cuts = phrases.slice(thueMorseParse(word.length).length).map((phrase) => {
    const source = BigInt((phrase as Copy).source);
    return slice(word, source, source + phraseLength(phrase));
  });
  return slpOf(concat([word, ...cuts]));
}

/** A power of two, from three eighths to three quarters of the length. */
function wordLength(length: bigint): bigint {
  return 1n << BigInt(bitLength((3n * length) / 4n) - 1);
}

/** The word doubles by its second half and then its first. */
function thueMorseParse(length: bigint): Phrase[] {
  const phrases = [A, B]
    .slice(0, Number(length))
    .map((symbol): Phrase => ({ kind: 'literal', symbol }));
  for (let half = 1n; 2n * half < length; half *= 2n)
    phrases.push(copy(half, half), copy(0n, half));
  return phrases;
}

function copy(source: bigint, length: bigint): Phrase {
  return { kind: 'copy', source: narrowed(source), length: narrowed(length) };
}
