import { type BoundName, boundNames } from '../bounds/theorems.js';
import { unknownName } from '../model/errors.js';
import type { Implementation } from '../verify/index.js';
import { type Build, BUILDS } from './result.js';
import { Runner } from './runner.js';

/** What sweeps and searches share. */
export interface ExperimentOptions {
  /** Any implementation that returns its grammar. The default is the built-in engine. */
  implementation?: Implementation;
  /** Limits and claims that add to the implementation's own, and overrule them. */
  declare?: string;
  /** The seconds that the implementation may take over one request. The default is 60. */
  timeout?: number;
  /**
   * All by default. For another implementation they choose its input: `ttog` a text, `simttog` and
   * `gtog` an SLP, and `lz77` a parse.
   */
  algorithms?: readonly Build[];
  /** Called with a few words on what is being measured. */
  onProgress?: (activity: string) => void;
}

export async function openRunner(
  { implementation, declare, timeout = 60, algorithms = BUILDS }: ExperimentOptions,
  bounds: readonly BoundName[],
): Promise<Runner> {
  const scope = {
    builds: chosen('algorithm', algorithms, BUILDS),
    bounds: chosen('bound', bounds, boundNames),
  };
  if (!implementation) return Runner.ofEngine(scope);
  return Runner.of(implementation, scope, 1000 * timeout, declare);
}

/** The known names that are among `names`. Any other is an error. */
export function chosen<Name extends string>(
  noun: string,
  names: readonly Name[],
  known: readonly Name[],
): Name[] {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName(noun, unknown, known);
  return known.filter((name) => names.includes(name));
}
