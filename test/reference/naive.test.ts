import { expect, test } from 'vitest';
import {
  compare,
  decodeParse,
  lce,
  lceBackward,
  lz77,
  lz77Example,
} from '../../src/reference/index.js';
import { everyText } from '../support/texts.js';

test('lce, lceBackward and compare agree with operations on strings', () => {
  for (const text of [...everyText(2, 5)].map((symbols) => symbols.join(''))) {
    const lengths = [...Array(text.length + 1).keys()];
    for (const i of lengths) {
      for (const j of lengths) {
        const [first, second] = [text.slice(i), text.slice(j)];
        expect([lce(text, i, j), lceBackward(text, i, j), compare(text, i, j)]).toEqual([
          lengths.findLast((n) => n <= first.length && second.startsWith(first.slice(0, n))),
          lengths.findLast((n) => n <= i && text.slice(0, j).endsWith(text.slice(i - n, i))),
          Number(first > second) - Number(first < second),
        ]);
      }
    }
  }
});

test.each([-1, 4, 0.5, NaN])('position %d is refused', (position) => {
  for (const query of [lce, lceBackward, compare]) {
    const error = new RangeError(`position ${position} is not a whole number from 0 to 3`);
    expect(() => query('abc', position, 0)).toThrow(error);
    expect(() => query('abc', 0, position)).toThrow(error);
  }
});

test("lz77 gives the paper's example", () => {
  const lengths = lz77(lz77Example.text).map((phrase) => phrase.length ?? 1);
  expect(lengths).toEqual(lz77Example.factors.map((factor) => factor.length));
  expect(lz77Example.factors.join('')).toBe(lz77Example.text);
});

test('lz77 overlaps only when asked, and names the leftmost source', () => {
  const literal = { kind: 'literal', symbol: 97 };
  const copy = (length) => ({ kind: 'copy', source: 0, length });
  expect(lz77('aaaaa')).toEqual([literal, copy(1), copy(2), copy(1)]);
  expect(lz77('aaaaa', { selfReference: true })).toEqual([literal, copy(4)]);
});

test.each([false, true])('lz77 decodes to its text (self-reference: %s)', (selfReference) => {
  for (const text of everyText(3, 6)) {
    expect([...decodeParse(lz77(text, { selfReference }))]).toEqual(text);
  }
});
