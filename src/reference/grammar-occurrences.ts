import { childrenOf } from '../model/expansion.js';
import type { Grammar } from '../model/grammar.js';
import { occurrences } from './occurrences.js';

/** What a rule's text holds of a pattern of M symbols. */
interface Summary {
  readonly length: bigint;
  readonly count: bigint;
  /** Its first and its last M - 1 symbols. */
  readonly head: readonly number[];
  readonly tail: readonly number[];
  /** The occurrences that lie in neither child alone. */
  readonly crossing: readonly bigint[];
  readonly children: readonly Summary[];
}

/** A pattern in an SLP of terminals and pairs, in time O(rules * M), with no expansion and no hash. */
export function grammarOccurrences(
  slp: Grammar,
  pattern: readonly number[],
): { count: bigint; starts: () => bigint[] } {
  const reach = pattern.length - 1;
  const last = (symbols: readonly number[]): number[] =>
    symbols.slice(Math.max(0, symbols.length - reach));
  const summaries: Summary[] = [];
  for (const rule of slp) {
    const children = childrenOf(rule).map((id) => summaries[id]);
    const [left, right] = children;
    const middle = rule.kind === 'terminal' ? [rule.symbol] : [...left.tail, ...right.head];
    const offset = left ? left.length - BigInt(left.tail.length) : 0n;
    const crossing = occurrences(middle, pattern).map((start) => offset + BigInt(start));
    summaries.push({
      length: left ? left.length + right.length : 1n,
      count: children.reduce((sum, { count }) => sum + count, BigInt(crossing.length)),
      head: (left ? [...left.head, ...right.head] : middle).slice(0, reach),
      tail: last(left ? [...left.tail, ...right.tail] : middle),
      crossing,
      children,
    });
  }

  const starts = (): bigint[] => {
    const found: bigint[] = [];
    const pending = summaries.slice(-1).map((root): [Summary, bigint] => [root, 0n]);
    while (pending.length > 0) {
      const [
        {
          count,
          crossing,
          children: [left, right],
        },
        offset,
      ] = pending.pop()!;
      for (const start of crossing) found.push(offset + start);
      if (left && count > 0n) pending.push([left, offset], [right, offset + left.length]);
    }
    return found.sort((one, other) => Number(one - other));
  };
  return { count: summaries.at(-1)?.count ?? 0n, starts };
}
