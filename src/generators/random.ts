import seedrandom from 'seedrandom';
import { bitLength } from '../model/integer.js';

export type Seed = number | string;

/** Every choice of a generator. By convention a draw of 0 is the simplest, so shrinking aims at it. */
export class Random {
  /** `below` draws a whole number from 0 up to, but not including, a bound of at most 2^32. */
  constructor(readonly below: (bound: number) => number) {}

  /** From `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** True once in `odds` draws. */
  oneIn(odds: number): boolean {
    return this.below(odds) === odds - 1;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  bigBelow(bound: bigint): bigint {
    if (bound <= 2 ** 24) return BigInt(this.below(Number(bound)));
    // A spare word makes the bias of the remainder negligible.
    let value = 0n;
    for (let rest = bound << 32n; rest > 0n; rest >>= 32n) {
      value = (value << 32n) + BigInt(this.below(2 ** 32));
    }
    return value % bound;
  }

  /** Below `bound`, with every order of magnitude about as likely. */
  anyScaleBelow(bound: bigint): bigint {
    return this.bigBelow(1n + ((bound - 1n) >> BigInt(this.below(bitLength(bound)))));
  }
}

export function createRandom(seed: Seed): Random {
  const next = seedrandom.alea(String(seed));
  return new Random((bound) => Math.floor(next() * bound));
}
