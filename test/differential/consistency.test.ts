import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decideConsistency } from '../../src/bounds/consistency.js';
import { childrenOf, expand, ruleLengths } from '../../src/model/expansion.js';
import { Grammar } from '../../src/model/grammar.js';
import { isConsistent } from '../../src/reference/consistency.js';
import { threadedRecompression } from '../support/threaded-recompression.js';
import './setup.js';

const constructed = fc
  .tuple(
    fc.array(fc.nat(2), { maxLength: 60, size: 'max' }),
    fc.record({
      fault: fc.constantFrom('', 'split-run', 'missed-pair', 'two-names'),
      level: fc.nat(6),
      threads: fc.integer({ min: 2, max: 6 }),
      restricted: fc.boolean(),
      seed: fc.nat(),
    }),
  )
  .map(([text, options]) => threadedRecompression(text, options));

/** Any rules at all: unused, empty, repeated and long ones too. */
const untidy = fc
  .array(fc.tuple(fc.nat(9), fc.array(fc.nat(3), { minLength: 3, maxLength: 3 })), { maxLength: 9 })
  .map((draws) =>
    draws.map(([kind, picks], id) => {
      const [left, right, third] = picks.map((back) => Math.max(0, id - 1 - back));
      if (id < 2 || kind === 0) return { kind: 'terminal', symbol: picks[0] };
      if (kind === 1) return { kind: 'sequence', items: [left, right, third].slice(picks[2]) };
      if (kind === 2) return { kind: 'run', base: left, count: 1 + picks[1] };
      return { kind: 'pair', left, right };
    }),
  )
  .map((rules) => Grammar.from(rules));

/** The rules on the path from the start to the text's part [from, to). */
function rulesAround(grammar, from, to) {
  const lengths = ruleLengths(grammar).map(Number);
  const path = [];
  for (let id = grammar.size - 1, start = 0; id !== undefined;) {
    path.push(id);
    const rule = grammar.rule(id);
    const items = rule.kind === 'run' ? Array(rule.count).fill(rule.base) : childrenOf(rule);
    id = items.find((item) => {
      if (start <= from && to <= start + lengths[item]) return true;
      start += lengths[item];
      return false;
    });
  }
  return path;
}

test.each(Object.entries({ constructed, untidy }))(
  'the certificate follows the definition on %s grammars, and its two places are real',
  (_, grammars) => {
    const verdicts = new Set();
    const property = fc.property(grammars, (grammar) => {
      const { verdict, cause } = decideConsistency(grammar);
      verdicts.add(cause?.kind ?? verdict);
      expect(verdict).toBe(isConsistent(grammar) ? 'consistent' : 'inconsistent');
      if (!cause?.places) return;
      const [left, right] = cause.letters.map(({ length }) => Number(length));
      const [one, other] = cause.places.map(({ position, rule }) => {
        const [from, to] = [Number(position), Number(position) + left + right];
        expect(rulesAround(grammar, from, to).at(-1)).toBe(rule);
        return [...expand(grammar).subarray(from, to)];
      });
      expect(other).toEqual(one);
      expect(cause.places[0].rule).not.toBe(cause.places[1].rule);
      expect(cause.letters.map(({ symbols }) => symbols)).toEqual([
        one.slice(0, left).slice(-12),
        one.slice(left, left + 12),
      ]);
    });
    fc.assert(property, { numRuns: 15 * fc.readConfigureGlobal().numRuns });
    expect([...verdicts]).toEqual(
      expect.arrayContaining(['consistent', 'missed-pair', 'split-run', 'two-names']),
    );
  },
);
