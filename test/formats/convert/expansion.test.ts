import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Expansion } from '../../../src/formats/convert/expansion.js';
import { decodeInput } from '../../../src/formats/index.js';
import { generate } from '../../../src/generators/generate.js';
import { expand } from '../../../src/model/expansion.js';
import { untidyGrammars } from '../../support/files.js';

const typed = (source) => decodeInput('grammar', Buffer.from(source)).grammar;
const streamed = (grammar, ...range) => Buffer.concat([...new Expansion(grammar).chunks(...range)]);

test('any range of any grammar is streamed rightly', () => {
  const property = fc.property(
    untidyGrammars(fc.nat(255)),
    fc.nat(),
    fc.nat(),
    (grammar, from, count) => {
      const text = expand(grammar);
      const start = from % (text.length + 1);
      const length = count % (text.length - start + 1);
      return streamed(grammar, BigInt(start), BigInt(length)).equals(
        text.subarray(start, start + length),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 1500 });
});

test.each([
  ['a Fibonacci word', generate('fibonacci', { length: 3_000_000, as: 'slp' }).grammar],
  ['runs of runs', typed('S -> A^3 "z" B^7\nA -> B^100000 "y"^5\nB -> "abcdefg" "x"^4')],
])('%s is right across the ends of chunks', (_, grammar) => {
  expect(streamed(grammar, 5n).equals(expand(grammar).subarray(5))).toBe(true);
});

test('the end of a text of 2^200 symbols is reached without a walk', () => {
  const grammar = typed(`S -> "ab"^${2n ** 199n} E^${2n ** 300n} "c"\nE -> ""`);
  expect(streamed(grammar, 2n ** 200n - 3n).toString()).toBe('babc');
});
