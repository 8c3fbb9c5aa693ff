import { lg } from '../model/integer.js';
import type { Algorithm } from '../model/recompression.js';
import * as build from './construction.js';
import * as limits from './limits.js';

/** What an inequality may depend on. */
export interface Sizes {
  readonly N: bigint;
  readonly n: number;
  readonly z: number;
  /** The length of an extract. */
  readonly extracted: number;
}

/** measured <= limit <= proved * scale, for every N of 2 or more. */
export interface Theorem {
  readonly quantity: string;
  /** The scale, as the paper writes it. */
  readonly against: string;
  readonly source: string;
  readonly uses: readonly Exclude<keyof Sizes, 'N'>[];
  /** The constant, for each algorithm that it speaks of. */
  readonly proved: Partial<Record<Algorithm, number>>;
  scale(sizes: Sizes): number;
  limit(sizes: Sizes, algorithm: Algorithm): number;
}

/** lg(N/parts), read as at least 1: the paper's would be 0 at N = z and negative for n > N. */
export function lgOver(N: bigint, parts: number): number {
  return Math.max(1, lg(N) - lg(parts));
}

function againstLgN(
  quantity: string,
  source: string,
  proved: Theorem['proved'],
  limit: (N: bigint, algorithm: Algorithm) => number,
): Theorem {
  return {
    quantity,
    against: 'lg N',
    source,
    uses: [],
    proved,
    scale: ({ N }) => lgOver(N, 1),
    limit: ({ N }, algorithm) => limit(N, algorithm),
  };
}

// prettier-ignore
export const theorems = {
  rules: {
    quantity: 'rules', against: 'z lg(N/z)', source: 'Lemma 14', uses: ['z'],
    proved: { ttog: 14.5, gtog: 29 },
    scale: ({ N, z }) => z * lgOver(N, z),
    limit: ({ N, z }, algorithm) => limits.ruleLimit(N, z, algorithm),
  },
  height: againstLgN('height', 'Section 3.1', { ttog: 5.5, gtog: 11 }, limits.heightLimit),
  levels: againstLgN('levels', 'Section 3.1', { ttog: 5.5, gtog: 11 }, limits.levelLimit),
  shrinkage: {
    quantity: 'share that a PComp leaves', against: '3/4', source: 'Lemma 8', uses: [],
    proved: { ttog: 1, gtog: 1 },
    scale: () => 3 / 4,
    limit: () => 3 / 4,
  },
  'popped-blocks': againstLgN(
    'blocks of a popped sequence', 'Lemma 11', { ttog: 11, gtog: 22 }, limits.poppedBlockLimit,
  ),
  'lce-steps': againstLgN(
    'steps of an LCE query', 'Lemma 15', { ttog: 67, gtog: 133 }, limits.lceStepLimit,
  ),
  'extract-steps': {
    quantity: 'steps of an extract', against: 'lg N + length', source: 'Lemma 6', uses: ['extracted'],
    proved: { ttog: 11, gtog: 22 },
    scale: ({ N, extracted }) => lgOver(N, 1) + extracted,
    limit: ({ N, extracted }, algorithm) => limits.extractStepLimit(N, extracted, algorithm),
  },
  'ttog-work': {
    quantity: 'work', against: 'N', source: 'Lemma 10', uses: [],
    proved: { ttog: 111 },
    scale: ({ N }) => Number(N),
    limit: ({ N }) => build.textWorkLimit(N),
  },
  'simttog-work': {
    quantity: 'work', against: 'n lg²(N/n)', source: 'Theorem 22', uses: ['n'],
    proved: { simttog: 5300 },
    scale: ({ N, n }) => n * lgOver(N, n) ** 2,
    limit: ({ N, n }) => build.grammarWorkLimit(N, n, 'simttog'),
  },
  'simttog-size': {
    quantity: 'largest working grammar', against: 'n lg(N/n)', source: 'Theorem 22', uses: ['n'],
    proved: { simttog: 21 },
    scale: ({ N, n }) => n * lgOver(N, n),
    limit: ({ N, n }) => build.workingGrammarLimit(N, n, 'simttog'),
  },
  'gtog-work': {
    quantity: 'work', against: 'n lg(N/n)', source: 'Theorem 2', uses: ['n'],
    proved: { gtog: 15000 },
    scale: ({ N, n }) => n * lgOver(N, n),
    limit: ({ N, n }) => build.grammarWorkLimit(N, n, 'gtog'),
  },
  'gtog-size': {
    quantity: 'largest working grammar', against: 'n', source: 'Section 4.2', uses: ['n'],
    proved: { gtog: build.GTOG_SIZE },
    scale: ({ n }) => n,
    limit: ({ N, n }) => build.workingGrammarLimit(N, n, 'gtog'),
  },
  'long-blocks': {
    quantity: 'long blocks of one BComp', against: 'min(n, N/n)', source: 'Lemma 20', uses: ['n'],
    proved: { simttog: 2, gtog: 2 },
    scale: ({ N, n }) => Math.min(n, Number(N) / n),
    limit: ({ N, n }) => build.longBlockLimit(N, n),
  },
  'all-long-blocks': {
    quantity: 'long blocks of a build', against: 'min(n lg(N/n), N/n)', source: 'Lemma 20', uses: ['n'],
    proved: { simttog: 10, gtog: 20 },
    scale: ({ N, n }) => Math.min(n * lgOver(N, n), Number(N) / n),
    limit: ({ N, n }, algorithm) => build.longBlockTotalLimit(N, n, algorithm),
  },
  'lz77-slp': {
    quantity: 'size n of the SLP', against: 'z lg(N/z)', source: 'Corollary 3', uses: ['z'],
    proved: { gtog: 180 },
    scale: ({ N, z }) => z * lgOver(N, z),
    limit: ({ N, z }) => 2 * build.conversionLimit(N, z),
  },
  'lz77-work': {
    quantity: 'work of the whole build', against: 'z lg²(N/z)', source: 'Corollary 3', uses: ['n', 'z'],
    proved: { gtog: 2.7e6 },
    scale: ({ N, z }) => z * lgOver(N, z) ** 2,
    limit: ({ N, n, z }) => build.conversionLimit(N, z) + build.grammarWorkLimit(N, n, 'gtog'),
  },
} satisfies Record<string, Theorem>;

export type BoundName = keyof typeof theorems;

export const boundNames = Object.keys(theorems) as readonly BoundName[];
