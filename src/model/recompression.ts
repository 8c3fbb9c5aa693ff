import type { Grammar } from './grammar.js';
import type { Integer } from './integer.js';

export type Algorithm = 'ttog' | 'simttog' | 'gtog';

/**
 * What a recompression gives: a run-length SLP whose rules are the paper's letters, numbered from 0.
 *
 * The terminals come first, by increasing symbol. Level h then adds the letters from
 * `letterCounts[h]` up to `letterCounts[h + 1]`: runs in the order of (base, count) when h is even,
 * and pairs in the order of (left, right) when h is odd. So `letterCounts[0]` is the size of the
 * alphabet, and there are `letterCounts.length - 1` levels.
 */
export interface Recompression {
  readonly grammar: Grammar;
  readonly letterCounts: readonly number[];
}

/** `count` copies of one letter: a piece of a popped sequence. */
export interface Block<Count extends Integer = Integer> {
  readonly letter: number;
  readonly count: Count;
}

/** What one level of a build did. It turns T_h into T_(h+1), by BComp if h is even, else PComp. */
export interface LevelTrace {
  readonly level: number;
  /** Whether it ran on a working grammar, or on the text itself. */
  readonly on: 'grammar' | 'text';
  /** Which adjacency list chose PComp's partition: that of T_h, or of the right-hand sides. */
  readonly partition?: 'text' | 'grammar';
  /** |T_h| and |T_(h+1)|. */
  readonly lengthBefore: bigint;
  readonly lengthAfter: bigint;
  /** The total length of the right-hand sides, or of the text, before and after. */
  readonly sizeBefore: number;
  readonly sizeAfter: number;
  /** At a PComp on a grammar: the pairs of adjacent items in its rules, and how many it joined. */
  readonly neighbours?: { readonly all: number; readonly joined: number };
  /** The blocks too long for a radix sort, which are sorted by comparison. */
  readonly longBlocks: number;
  /** Items read, variables and letters visited, and comparisons of long blocks. */
  readonly work: number;
}
