// What GtoG's second partition promises (Section 4.2). No answer to a query depends on it, and
// the limit of 33n on the working grammar shows its absence only on very large inputs.
import type { Algorithm, LevelTrace } from '../model/recompression.js';

export interface Breach {
  readonly message: string;
  readonly expected: string;
  readonly actual: string | number;
}

/** Of two successive PComps on a grammar one is chosen for it, and joins a quarter of its pairs. */
export function secondPartitionBreaches(
  algorithm: Algorithm,
  traces: readonly LevelTrace[],
): Breach[] {
  if (algorithm !== 'gtog') return [];
  const pcomps = traces.filter(({ on, level }) => on === 'grammar' && level % 2 === 1);
  return pcomps.flatMap(({ level, partition, neighbours }, at): Breach[] => {
    if (partition !== 'grammar') {
      if (at === 0 || pcomps[at - 1].partition === 'grammar') return [];
      const message = `GtoG's partitions do not take turns at levels ${level - 2} and ${level}`;
      return [{ message, expected: 'one chosen for the grammar', actual: 'both for the text' }];
    }
    if (!neighbours || 4 * neighbours.joined >= neighbours.all) return [];
    const message = `level ${level} pairs under a quarter of the grammar's ${neighbours.all} neighbours`;
    const expected = `at least ${Math.ceil(neighbours.all / 4)}`;
    return [{ message, expected, actual: neighbours.joined }];
  });
}
