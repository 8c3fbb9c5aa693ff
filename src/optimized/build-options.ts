import type { Algorithm, LevelTrace } from '../model/recompression.js';
import type { BuildSettings } from './construction/workspace.js';
import { defaultTuning, type Tuning } from './tuning.js';

export interface BuildOptions {
  /**
   * `ttog` and `simttog` give the same grammar. So does `gtog` on a text, which is a grammar of one
   * rule. The default is `ttog` for a text, and otherwise `gtog`.
   */
  readonly algorithm?: Algorithm;
  /** Called after each level, with its counts of work. */
  readonly onLevel?: (trace: LevelTrace) => void;
  /** For tests and experiments; not a stable interface. */
  readonly tuning?: Partial<Tuning>;
}

export interface StreamOptions extends BuildOptions {
  /** The bytes that the build may use; 4 GiB by default. Past them it throws a `LimitError`. */
  readonly memoryLimit?: number;
}

/** A caller's options, checked and with their defaults. */
export interface Plan extends BuildSettings {
  readonly algorithm: Algorithm;
}

export function planOf(options: BuildOptions, defaultAlgorithm: Algorithm): Plan {
  const { algorithm = defaultAlgorithm, onLevel } = options;
  if (!['ttog', 'simttog', 'gtog'].includes(algorithm)) {
    throw new RangeError(`the algorithm must be ttog, simttog or gtog, but is ${algorithm}`);
  }
  return { algorithm, onLevel, tuning: { ...defaultTuning, ...options.tuning } };
}
