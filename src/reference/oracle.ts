import type { Input } from '../model/input.js';
import { type Integer, max, min } from '../model/integer.js';
import type { Phrase } from '../model/phrase.js';
import { type Affine, Fingerprints } from './fingerprint.js';
import { ParsedText } from './parsed-text.js';
import { checkPositions } from './range.js';

/**
 * Answers queries on a text too long to expand, by fingerprints of its prefixes. It shares nothing
 * with recompression.
 *
 * `length` and `extract` are exact. Any other answer rests on fewer than 2^19 comparisons, so over
 * the choice of the base it is wrong with a chance below 2^-60.
 */
export class Oracle extends ParsedText {
  private readonly field: Fingerprints;
  /** The fingerprint of the text before each phrase, then of all of it. */
  private readonly prefixes = [0n];
  /** For a copy from d symbols back: turns the fingerprint of T[0..p - d) into that of T[0..p). */
  private readonly links: (Affine | undefined)[] = [];

  /** Oracles with one seed and one `longest` give equal texts equal fingerprints. */
  constructor(input: Input, { seed = 0, longest = 0n }: OracleOptions = {}) {
    super(input);
    const field = (this.field = new Fingerprints(max(this.length, longest), seed));
    for (const [index, phrase] of this.phrases.entries()) {
      const [start, before] = [this.starts[index], this.prefixes[index]];
      if (phrase.kind === 'literal') {
        this.links.push(undefined);
        this.prefixes.push(field.reduce(before + BigInt(phrase.symbol) * field.power(start)));
      } else {
        const [source, length] = [BigInt(phrase.source), BigInt(phrase.length)];
        const factor = field.power(start - source);
        this.links.push({ offset: field.reduce(before - factor * this.prefix(source)), factor });
        this.prefixes.push(this.prefix(start + length));
      }
    }
  }

  lce(i: Integer, j: Integer): bigint {
    checkPositions(this.length, i, j);
    return this.longestMatch(BigInt(i), BigInt(j), 1n, this.length - max(BigInt(i), BigInt(j)));
  }

  lceBackward(i: Integer, j: Integer): bigint {
    checkPositions(this.length, i, j);
    return this.longestMatch(BigInt(i), BigInt(j), -1n, min(BigInt(i), BigInt(j)));
  }

  /** The order of T[i..N) and T[j..N). */
  compare(i: Integer, j: Integer): -1 | 0 | 1 {
    const length = this.lce(i, j);
    const [first, second] = [BigInt(i) + length, BigInt(j) + length].map((position) =>
      position === this.length ? -1 : this.extract(position, 1)[0],
    );
    return Math.sign(first - second) as -1 | 0 | 1;
  }

  /** The fingerprint of T[0..end). */
  prefix(end: bigint): bigint {
    const hops: [link: Affine, times: bigint][] = [];
    // While the constructor runs, the phrase that starts at `end` may have no fingerprint yet.
    let index = Math.min(this.phraseAt(end), this.prefixes.length - 1);
    while (this.starts[index] < end) {
      const distance = this.starts[index] - BigInt((this.phrases[index] as Copy).source);
      const times = (end - this.starts[index] + distance - 1n) / distance;
      hops.push([this.links[index]!, times]);
      end -= times * distance;
      index = this.phraseAt(end);
    }
    return hops.reduceRight(
      (value, [link, times]) => this.field.apply(link, times, value),
      this.prefixes[index],
    );
  }

  private longestMatch(i: bigint, j: bigint, direction: bigint, limit: bigint): bigint {
    // Each side's fingerprint carries its own position as a factor, so give it the other's too.
    const [powerI, powerJ] = [this.field.power(i), this.field.power(j)];
    const gap = (length: bigint): bigint =>
      this.field.reduce(
        this.prefix(i + direction * length) * powerJ - this.prefix(j + direction * length) * powerI,
      );
    const gapAtStart = gap(0n);
    return largestWith(limit, (length) => gap(length) === gapAtStart);
  }
}

export interface OracleOptions {
  /** Chooses the base. */
  readonly seed?: number | string;
  /** Sizes the prime for a text of this length, if that is longer. */
  readonly longest?: bigint;
}

type Copy = Extract<Phrase, { kind: 'copy' }>;

/** The largest value up to `limit` with a property that holds from 0 up to some point. */
export function largestWith(limit: bigint, holds: (value: bigint) => boolean): bigint {
  if (holds(limit)) return limit;
  // Squaring first keeps a small answer cheap under a huge limit.
  let [low, high] = [0n, 2n];
  while (high < limit && holds(high)) [low, high] = [high, high * high];
  high = min(high, limit);
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
