import type { PositionPair } from '../implementation.js';
import { type PairKind, SHORT, type Subject } from '../subject.js';
import { type Check, type Mismatch, type QueryOf, wrong } from './check.js';

export const lce = pairCheck('lce', 'LCE answers equal those of the reference');

export const compare = pairCheck('compare', 'suffixes are ordered as the reference orders them');

export const lceBackward = pairCheck(
  'lceBackward',
  'common suffixes equal those of the reference',
  // Read backward from its end, a match is at least as long.
  (subject) =>
    subject.length <= SHORT
      ? subject.pairs.map(([i, j]) => [i + 1n, j === i ? 0n : j + 1n])
      : subject.pairs.flatMap((pair) => [pair, subject.endOfMatch(pair, 0n)]),
);

function pairCheck<Kind extends PairKind>(
  kind: Kind,
  summary: string,
  pairsOf = (subject: Subject): readonly PositionPair[] => subject.pairs,
): Check<QueryOf<PairKind>> {
  return {
    name: kind,
    summary,
    needs: [kind],
    isLocal: kind !== 'lce',
    queries(subject) {
      const pairs = subject.remember(pairsOf, () => pairsOf(subject));
      return pairs.length > 0 ? [{ kind, pairs }] : [];
    },
    async judge(query, exam) {
      const { pairs } = query;
      const actual = await exam.ask(query);
      const expected = exam.subject.answers(kind, pairs);
      const right = expected.every((answer, at) => answer === actual[at]);
      function* mismatches(): Iterable<Mismatch> {
        for (const [at, pair] of pairs.entries()) {
          if (expected[at] === actual[at]) continue;
          const message = `${kind}(${pair.join(', ')}) is wrong`;
          yield { ...wrong(message, expected[at], actual[at]), focus: { kind, pairs: [pair] } };
        }
      }
      return { compared: pairs.length, mismatches: right ? undefined : mismatches() };
    },
  };
}
