import type { InputOf } from '../../model/input.js';
import { bitLength, min, narrowed } from '../../model/integer.js';
import type { Phrase } from '../../model/phrase.js';
import { A, B, type Family, HUGE } from '../family.js';
import type { Random } from '../random.js';
import { thueMorse } from './thue-morse.js';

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
    const starts = word - size + 1n;
    const source =
      starts < PHASES
        ? random.bigBelow(starts)
        : PHASES * random.bigBelow(starts / PHASES) + ((end + made + 1n) % PHASES);
    phrases.push(copy(source, size));
    [rest, end] = [rest - size, source + size];
  }
  return { kind: 'lz77', phrases };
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
