import { expect, test } from 'vitest';
import { convert, generate } from '../../src/generators/index.js';
import { LimitError } from '../../src/model/errors.js';
import { figure1, gtog, simttog, ttog } from '../../src/reference/index.js';
import { longRun } from '../support/grammars.js';

test("SimTtoG gives Figure 1's levels from a grammar with fewer items than the text", () => {
  const text = Uint8Array.from(
    Array(8)
      .fill([...figure1.text])
      .flat(),
  );
  const { grammar } = convert({ kind: 'text', text: Uint8Array.from(figure1.text) }, 'slp');
  const rules = [...grammar, { kind: 'run', base: grammar.size - 1, count: 8 }];
  const { workingGrammars, ...result } = simttog(rules);
  expect(workingGrammars.length).toBeGreaterThan(2);
  expect(result).toEqual(ttog(text));
});

test("GtoG's working grammar stays small where SimTtoG's grows", () => {
  const { grammar } = generate('stuck-pairs', { length: 2 ** 32 });
  const [grown, kept] = [simttog, gtog].map((build) =>
    Math.max(...build(grammar).workingGrammars.map((sides) => sides.flat().length)),
  );
  expect(grown).toBeGreaterThan(1.5 * kept);
});

test('a run is counted exactly past 2^53, and its word is not written out', () => {
  const { grammar, levels } = gtog(longRun(2n ** 80n + 1n));
  expect(grammar.rule(2)).toEqual({ kind: 'run', base: 0, count: 2n ** 80n + 1n });
  expect(() => levels[0].word).toThrow(LimitError);
  expect(levels[1].word).toEqual([2, 1]);
});

test.each([
  [[], []],
  [[{ kind: 'sequence', items: [] }], []],
  [[{ kind: 'terminal', symbol: 7 }], [7]],
])('%j needs no level', (rules, text) => {
  expect(gtog(rules)).toEqual({ ...ttog(text), workingGrammars: [] });
});
