import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputs, reduceSlp } from '../../src/generators/index.js';
import { grammarOccurrences } from '../../src/reference/grammar-occurrences.js';
import { expand, locate } from '../../src/reference/index.js';
import { occurrences } from '../../src/reference/occurrences.js';

test('both quick searches find what the plain one finds', () => {
  const property = fc.property(
    inputs({ as: 'slp' }),
    fc.nat(),
    fc.nat(9),
    ({ grammar }, at, more) => {
      const text = expand(grammar);
      const part = [...text.subarray(at % text.length).subarray(0, more + 1)];
      for (const pattern of [[...part, 97], part].filter(({ length }) => length > 0)) {
        const expected = locate(text, pattern);
        const { count, starts } = grammarOccurrences(reduceSlp(grammar), pattern);
        expect([Number(count), starts().map(Number)]).toEqual([expected.length, expected]);
        expect(occurrences(text, pattern)).toEqual(expected);
        expect(occurrences(text, pattern, 2)).toEqual(expected.slice(0, 2));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
