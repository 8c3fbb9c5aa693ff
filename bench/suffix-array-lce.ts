import { suffixArray } from '../dist/optimized/lz77/suffix-array.js';

const BLOCK_BITS = 5;

/** The classic rival: a suffix array's ranks, its LCP array, and a sparse table over block minima. */
export class SuffixArrayLce {
  private readonly ranks: Int32Array;
  private readonly common: Int32Array;
  private readonly minima: Int32Array[];

  constructor(text: Uint8Array) {
    const order = suffixArray(new Int32Array(text), 256);
    const ranks = (this.ranks = new Int32Array(text.length));
    const common = (this.common = new Int32Array(text.length));
    for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
    for (let start = 0, length = 0; start < text.length; start++) {
      if (ranks[start] === 0) continue;
      const other = order[ranks[start] - 1];
      const limit = text.length - Math.max(start, other);
      while (length < limit && text[start + length] === text[other + length]) length++;
      common[ranks[start]] = length;
      if (length > 0) length--;
    }
    const blocks = new Int32Array(text.length >> BLOCK_BITS);
    this.minima = [blocks.map((_, at) => this.scan(at << BLOCK_BITS, (at + 1) << BLOCK_BITS))];
    for (let span = 1; 2 * span <= blocks.length; span *= 2) {
      const below = this.minima.at(-1)!;
      this.minima.push(below.subarray(span).map((later, at) => Math.min(later, below[at])));
    }
  }

  get bytes(): number {
    return [this.ranks, this.common, ...this.minima].reduce((sum, row) => sum + row.byteLength, 0);
  }

  /** Pairs of suffixes that are neighbours in sorted order, which have the longest matches. */
  neighbours(pick: (below: number) => number, count: number): Float64Array {
    const { ranks } = this;
    const order = new Int32Array(ranks.length);
    ranks.forEach((rank, start) => (order[rank] = start));
    const pairs = new Float64Array(2 * count);
    for (let at = 0; at < pairs.length; at += 2) {
      const rank = pick(ranks.length - 1);
      pairs.set(order.subarray(rank, rank + 2), at);
    }
    return pairs;
  }

  lce(i: number, j: number): number {
    if (i === j) return this.ranks.length - i;
    const from = Math.min(this.ranks[i], this.ranks[j]) + 1;
    const to = Math.max(this.ranks[i], this.ranks[j]) + 1;
    const firstBlock = (from >> BLOCK_BITS) + 1;
    const endBlock = to >> BLOCK_BITS;
    if (firstBlock >= endBlock) return this.scan(from, to);
    const level = 31 - Math.clz32(endBlock - firstBlock);
    return Math.min(
      this.scan(from, firstBlock << BLOCK_BITS),
      this.minima[level][firstBlock],
      this.minima[level][endBlock - (1 << level)],
      this.scan(endBlock << BLOCK_BITS, to),
    );
  }

  private scan(from: number, to: number): number {
    let least = 2 ** 31 - 1;
    for (let at = from; at < to; at++) least = Math.min(least, this.common[at]);
    return least;
  }
}
