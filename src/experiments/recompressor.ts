import type { BoundName } from '../bounds/theorems.js';
import type { Algorithm } from '../model/recompression.js';
import type { Row, SweepFault } from './result.js';
import type { Specimen } from './specimen.js';

/** The paper's four ways to a grammar. `lz77` makes a balanced SLP, and runs GtoG on it. */
export const BUILDS = ['ttog', 'simttog', 'gtog', 'lz77'] as const;
export type Build = (typeof BUILDS)[number];

/** One count, with the sizes that differ from its specimen's own. */
export interface Measurement extends Pick<Row, 'measured' | 'n' | 'z' | 'zFrom' | 'extracted'> {
  readonly bound: BoundName;
  readonly algorithm: string;
  /** Whose constants apply. */
  readonly judgedAs: Algorithm;
}

export type FoundFault = Pick<SweepFault, 'algorithm' | 'kind' | 'message'>;

export interface Findings {
  readonly measurements: readonly Measurement[];
  readonly faults: readonly FoundFault[];
}

/** What to measure. */
export interface Scope {
  readonly builds: readonly Build[];
  readonly bounds: readonly BoundName[];
}

/** What an experiment studies: the engine from within, or any implementation by its grammar. */
export interface Recompressor {
  readonly name: string;
  readonly hasEnvelopes: boolean;
  /** What it could not be asked so far, and why. */
  readonly untested: ReadonlySet<string>;
  takes(length: bigint): boolean;
  study(specimen: Specimen): Findings | Promise<Findings>;
  close(): void | Promise<void>;
}
