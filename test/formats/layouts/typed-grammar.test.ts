import { expect, test } from 'vitest';
import { decodeInput } from '../../../src/formats/index.js';
import { textLength, textOf } from '../../../src/model/expansion.js';
import { savings, spelled } from '../../support/files.js';

const read = (source) => decodeInput('grammar', Buffer.from(source));

test.each(Object.keys(savings))('a grammar saved %s gives the same text', (way) => {
  const source = 'Top → Pair^2 "é#" Leaf\nLeaf = "x"\nPair -> Leaf 121\n';
  expect(spelled(read(savings[way](source)))).toBe('xyxyé#x');
});

test.each([
  ['S -> "ab"^2 99 ^ 3', 'ababccc'],
  ["S->A'A'\nA'A'->'\"'", '"'],
  [String.raw`S -> "\n\t\\\"\x41\u{20ac}"`, '\n\t\\"A€'],
  ['S -> E "a" E^5\nE ->', 'a'],
  ['S -> ""', ''],
  ['S -> "a"^1_0 "b"^1e1', 'aaaaaaaaaabbbbbbbbbb'],
  ['S\u00a0->\u3000Été 98\n\ufeffÉté -> "é"', 'éb'],
  ['start -> "a" B\nB -> "b"', 'ab'],
  ['start: A\nS -> A A\nA -> "a"\nU -> "u"', 'a'],
  ['A -> "a"\nB -> "b"\nstart: B # the second', 'b'],
])('%j spells %j', (source, text) => {
  expect(spelled(read(source))).toBe(text);
});

test('symbols and counts are exact at their full size', () => {
  expect([...textOf(read('S -> 4294967295 0'))]).toEqual([2 ** 32 - 1, 0]);
  expect(textLength(read(`S -> A^${10n ** 400n + 1n}\nA -> "ab"`))).toBe(2n * 10n ** 400n + 2n);
});

test('a deep grammar in reverse order needs no recursion', () => {
  const lines = Array.from({ length: 30_000 }, (_, id) => `R${id} -> R${id + 1} 97`);
  expect(textLength(read(`${lines.join('\n')}\nR30000 -> 98`))).toBe(30_001n);
});

test.each([
  ['', /^line 1: there is no rule/],
  ['\r\nS -> A', /^line 2: the name "A" is undefined/],
  ['S -> 1\nstart: T', /^line 2: the name "T" is undefined/],
  ['S -> 1\nS -> 2', /^line 2: "S" is already defined on line 1/],
  ['start: S\nstart: S\nS -> 1', /^line 2: the start is already named on line 1/],
  ['S -> A\nA -> B^2 1\nB -> 1 A', /^line 2: .*cycle: A -> B -> A$/],
  ['S -> S', /^line 1: .*cycle: S -> S$/],
  ['S -> 1\nA -> B\nB -> A', /^line 2: .*cycle/],
  ['A -> 1\nB -> 2', /^line 2: the start is ambiguous.*"A", "B".*"start: NAME"/],
  ['S "a"', /^line 1: expected "NAME -> ITEMS"/],
  ['S -> "a', /^line 1: a string has no closing quote/],
  ['S -> “a”', /^line 1: expected a name, a quoted string or a symbol/],
  ['S -> 12a', /^line 1: expected a name/],
  ['S -> 12.5', /^line 1: expected a name/],
  ['S -> 4294967296', /^line 1: a symbol must be/],
  ['S -> 1^', /^line 1: expected a decimal count/],
  ['S -> 1^1.5e3', /^line 1: expected a decimal count/],
  ['S -> 1^2^200', /^line 1: expected a decimal count/],
  ['S -> 1^0', /^line 1: a count must be 1 or more/],
  ['S -> "\\q"', /^line 1: expected one of the escapes/],
  ['S -> "\\u{d800}"', /^line 1: expected one of the escapes/],
  [Buffer.from('# é\nS -> "é"', 'latin1'), /^line 2: it is not valid UTF-8/],
  [Buffer.of(0xff, 0xfe, 0, 0, 83, 0, 0, 0), /UTF-32/],
  [`S -> 1^${'9'.repeat(10_001)}`, /^line 1: .*10,000 digits/],
  [`S -> A^${'9'.repeat(6000)}\nA -> 1^${'9'.repeat(6000)}`, /^line 1: .*10,000 digits/],
])('a bad grammar is refused with its line and cause (%#)', (source, message) => {
  expect(() => read(source)).toThrow(message);
});
