import { parseOf, textOf } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import { phraseLength } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import type { Random } from './random.js';

/** T[start..start + length) occurs again `distance` symbols later. */
export interface Repeat {
  readonly start: bigint;
  readonly distance: bigint;
  readonly length: bigint;
}

/** A grammar or parse may hide its repeats, as a comb does. Up to this length its text is read. */
const SCANNED_LENGTH = 2 ** 17;

const MOST_COPIES = 2 ** 16;

const WINDOWS = [2048, 256, 32, 8, 3, 1];
const SAMPLES_PER_WINDOW = 24;
const HASH_BASE = 0x9e3779b1;

/** Some repeats of an input's text, longest first. */
export function findRepeats(input: Input, N: bigint, random: Random): Repeat[] {
  const stated = input.kind === 'text' ? [] : copiesIn(input);
  const found = input.kind === 'text' || N <= SCANNED_LENGTH ? scan(textOf(input), random) : [];
  return stated.concat(found).sort((one, other) => Number(other.length - one.length));
}

/** Of very many copies, only the longest in each stretch of phrases. */
function copiesIn(input: Input): Repeat[] {
  const phrases = parseOf(input);
  const stretch = Math.ceil(phrases.length / MOST_COPIES);
  const longest = new Map<number, Repeat>();
  let position = 0n;
  phrases.forEach((phrase, index) => {
    const length = phraseLength(phrase);
    const key = Math.floor(index / stretch);
    if (phrase.kind === 'copy' && length > (longest.get(key)?.length ?? 0n)) {
      const start = BigInt(phrase.source);
      longest.set(key, { start, distance: position - start, length });
    }
    position += length;
  });
  return [...longest.values()];
}

/** Extends each sampled match both ways, so that it ends at a mismatch or at an end of the text. */
function scan(text: Text, random: Random): Repeat[] {
  const repeats: Repeat[] = [];
  // In a periodic text every match is long. Once this is spent they stay as far as they got.
  let budget = 8 * text.length + 2 ** 20;
  for (const window of WINDOWS) {
    for (const [first, second] of equalWindows(text, window, random)) {
      const distance = second - first;
      let [start, end] = [first, first];
      while (text[end] === text[end + distance] && (budget-- > 0 || end < first + window)) end++;
      while (start > 0 && text[start - 1] === text[start - 1 + distance] && budget-- > 0) start--;
      repeats.push({
        start: BigInt(start),
        distance: BigInt(distance),
        length: BigInt(end - start),
      });
    }
  }
  return repeats.filter(({ length }) => length > 0n);
}

/** Evenly spread positions, each with the latest earlier one whose window has the same hash. */
function* equalWindows(text: Text, window: number, random: Random): Generator<[number, number]> {
  const slotBits = Math.min(18, 33 - Math.clz32(text.length));
  const [hashes, ends] = [new Int32Array(2 ** slotBits), new Uint32Array(2 ** slotBits)];
  const gap = Math.ceil(text.length / SAMPLES_PER_WINDOW);
  let [hash, leaving, due] = [0, 1, random.below(gap)];
  for (let step = 0; step < window; step++) leaving = Math.imul(leaving, HASH_BASE);
  for (let end = 1; end <= text.length; end++) {
    const left = end > window ? Math.imul(leaving, text[end - 1 - window]) : 0;
    hash = (Math.imul(hash, HASH_BASE) + text[end - 1] - left) | 0;
    if (end < window) continue;
    const slot = Math.imul(hash, HASH_BASE) >>> (32 - slotBits);
    if (end >= due && ends[slot] > 0 && hashes[slot] === hash) {
      yield [ends[slot] - window, end - window];
      due = end + gap;
    }
    hashes[slot] = hash;
    ends[slot] = end;
  }
}
