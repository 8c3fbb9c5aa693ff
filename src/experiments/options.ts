import { type BoundName, theorems } from '../bounds/theorems.js';
import { InputError } from '../model/errors.js';
import type { Implementation } from '../verify/implementation.js';
import { EngineSubject } from './engine-subject.js';
import { OutsideSubject } from './outside-subject.js';
import { type Build, BUILDS, type Subject } from './subject.js';

/** What sweeps and searches share. */
export interface ExperimentOptions {
  /** Any implementation that returns its grammar. The default is the built-in engine. */
  implementation?: Implementation;
  /** Greeting words that add to the implementation's own, and overrule them. */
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

export const boundNames = Object.keys(theorems) as BoundName[];

export async function openSubject(
  { implementation, declare, timeout = 60, algorithms = BUILDS }: ExperimentOptions,
  bounds: readonly BoundName[],
): Promise<Subject> {
  const scope = {
    builds: chosen('algorithm', algorithms, BUILDS),
    bounds: chosen('bound', bounds, boundNames),
  };
  if (!implementation) return new EngineSubject(scope);
  return OutsideSubject.open(implementation, scope, { declare, timeoutMs: 1000 * timeout });
}

/** The known names that are among `names`. Any other is an error. */
export function chosen<Name extends string>(
  noun: string,
  names: readonly Name[],
  known: readonly Name[],
): Name[] {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return known.filter((name) => names.includes(name));
  throw new InputError(
    `there is no ${noun} ${JSON.stringify(unknown)}; the ${noun}s are ${known.join(', ')}`,
  );
}
