import { longestDecoded } from '../model/parse.js';

/**
 * The engine's thresholds. None changes an answer or TtoG's grammar, though `inline`,
 * `expandBelow` and `decodeBelow` change GtoG's. They can be set so that checks reach every path on small inputs;
 * they are not a stable interface.
 */
export interface Tuning {
  /** Use `bigint` also below 2^53. */
  readonly wide: boolean;
  /** The largest direct table of pairs, in cells, for a sequence of this size. Past it, sort. */
  readonly tableCells: (size: number) => number;
  /** Inputs of at least this size are built by the kernels as WebAssembly. */
  readonly compileFrom: number;
  /** The items that a pass reads at a time. */
  readonly window: number;
  /** The pairs or keys that a sort aims to put in one bucket. */
  readonly bucketSize: number;
  /** A text with at most this many letters, and at most 2^16, takes two bytes for each. */
  readonly narrowLetters: number;
  /** The longest block that is radix sorted, in a working grammar of this size. */
  readonly shortBlock: (size: number) => number;
  /** Write a variable that is used once into its parent. */
  readonly inline: boolean;
  /** The working grammar, of this size, is expanded once its text is shorter than this. */
  readonly expandBelow: (n: number, size: number) => number;
  /** A parse of this many phrases is decoded, if its text is shorter than this. */
  readonly decodeBelow: (phrases: number) => number;
  /** Texts of at least this length are tried for repeated chunks. */
  readonly chunkFrom: number;
  /** Chunking is given up once this share of the text has proved distinct. */
  readonly distinctShare: number;
  /** From this length on, a sample first estimates that share. */
  readonly sampleFrom: number;
  /** The least and the greatest length of a chunk, in bytes. */
  readonly chunkBytes: readonly [number, number];
  /** Shortcuts are built once queries have taken this many steps for each rule. */
  readonly warmAfter: number;
  /** The bits of the longest leaf, and the bytes that the pool may take with this many rules. */
  readonly leafBits: number;
  readonly poolBytes: (rules: number) => number;
  /** Into how many segments the text may be cut, with this many rules. */
  readonly segments: (rules: number) => number;
  /** The symbols that a query compares along the segments, before it walks the tree. */
  readonly scanEffort: number;
  /** How many nodes the cut through the tree may have, for this many letters. */
  readonly cutNodes: (letters: number) => number;
}

export const defaultTuning: Tuning = {
  wide: false,
  tableCells: (size) => Math.min(2 * size, 2 ** 20),
  compileFrom: 2 ** 14,
  window: 2 ** 14,
  bucketSize: 2 ** 15,
  narrowLetters: 2 ** 16,
  shortBlock: (size) => 2 * size,
  inline: true,
  expandBelow: (_, size) => 3 * size,
  // A small parse is quick either way.
  decodeBelow: (phrases) => (phrases < 2 ** 15 ? 0 : longestDecoded(phrases)),
  chunkFrom: 2 ** 16,
  distinctShare: 0.15,
  sampleFrom: 2 ** 20,
  chunkBytes: [36, 144],
  warmAfter: 1,
  leafBits: 2 ** 10,
  // Small grammars get more for each rule: all their tables stay in the cache.
  poolBytes: (rules) => 32 * rules + 2 ** 14,
  segments: (rules) => rules + 2 ** 11,
  scanEffort: 2 ** 13,
  cutNodes: (letters) => Math.max(letters / 2, Math.min(64 * letters, 2 ** 13)),
};

/** The paper's algorithms with no shortcut, for measuring them. */
export const paperTuning: Partial<Tuning> = {
  tableCells: () => 0,
  inline: false,
  expandBelow: (n) => n,
  decodeBelow: () => 0,
  chunkFrom: Infinity,
  sampleFrom: Infinity,
  warmAfter: Infinity,
};

/** Settings under which small inputs take the paths that otherwise only large ones take. */
export const forcedTunings: Record<string, Partial<Tuning>> = {
  paper: paperTuning,
  wide: {
    wide: true,
    bucketSize: 32,
    expandBelow: () => 0,
    shortBlock: () => 2,
    warmAfter: 0,
    leafBits: 4,
  },
  tables: {
    compileFrom: 0,
    tableCells: () => 2 ** 16,
    window: 3,
    narrowLetters: 40,
    warmAfter: 0,
    leafBits: 1,
    scanEffort: 1,
  },
  chunks: {
    compileFrom: 0,
    window: 5,
    bucketSize: 16,
    narrowLetters: 12,
    tableCells: () => 0,
    chunkFrom: 0,
    distinctShare: Infinity,
    chunkBytes: [2, 4],
    expandBelow: () => 0,
    warmAfter: 0,
    leafBits: 8,
    segments: () => 16,
    scanEffort: 2000,
    cutNodes: () => 4,
  },
  leaves: {
    chunkFrom: 64,
    sampleFrom: 64,
    distinctShare: 0.5,
    tableCells: () => 0,
    window: 2,
    bucketSize: 4,
    narrowLetters: 6,
    warmAfter: 0,
    leafBits: 70,
    poolBytes: (rules) => rules,
    shortBlock: () => 1,
  },
};
