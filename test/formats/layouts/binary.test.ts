import { expect, test } from 'vitest';
import { decodeInput, encodeInput } from '../../../src/formats/index.js';
import { textOf } from '../../../src/model/expansion.js';
import { integers, spelled } from '../../support/files.js';

const words = (...values) => integers(4, ...values);
const longs = (...values) => integers(8, ...values);
const concat = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const rlslp = (...records) =>
  concat(
    ...[[0, 0, 0], ...records].flatMap(([kind, ...fields]) => [String(kind), longs(...fields)]),
  );

const abab = decodeInput('grammar', Buffer.from('A -> "a"\nB -> "b"\nP -> A B\nS -> P^2'));

test.each([
  ['u32', [words(97, 98, 97, 98)]],
  ['kempa-lz77', [longs(97, 0, 98, 0, 0, 2)]],
  ['kempa-lz77-40', [integers(5, 97, 0, 98, 0, 0, 2)]],
  ['kempa-slp', [longs(0, 97, 0, 98, 1, 2, 3, 3)]],
  ['kempa-rlslp', [rlslp([0, 97, 0], [0, 98, 0], [1, 1, 2], [2, 3, 2])]],
  ['repair', [concat(words(2), 'ab', words(0, 1, 2, 2)), words(3)]],
  ['bigrepair', [words(256, 97, 98, 256, 256), words(257)]],
])('%s has its layout', (format, files) => {
  expect(encodeInput(format, abab).map((file) => Buffer.from(file))).toEqual(files);
  expect(spelled(decodeInput(format, ...files))).toBe('abab');
});

test('rules may name later rules', () => {
  expect(spelled(decodeInput('kempa-slp', longs(3, 2, 0, 97, 0, 98, 1, 2)))).toBe('baa');
});

test('a RePair map is told from rules by its content, where the size cannot tell', () => {
  const read = (rules) => [...textOf(decodeInput('repair', rules, words(8, 7)))];
  expect(read(concat(words(8), 'hgfedcba', words(0, 1)))).toEqual([...Buffer.from('hga')]);
  expect(read(words(8, 0, 1, 2, 3))).toEqual([0, 1, 7]);
});

test('RePair files with an alphabet of one or two ids and no map are read', () => {
  expect([...textOf(decodeInput('repair', words(2, 1, 0), words(2, 1)))]).toEqual([1, 0, 1]);
  expect([...textOf(decodeInput('repair', words(1, 0, 0), words(1)))]).toEqual([0, 0]);
});

test('a RePair alphabet of 2^31 costs only the terminals that occur', () => {
  const input = decodeInput('repair', words(2 ** 31, 5, 2 ** 31 - 1), words(2 ** 31, 5));
  expect([...textOf(input)]).toEqual([5, 2 ** 31 - 1, 5]);
  expect(input.grammar.size).toBe(4);
});

test.each([
  ['u32', [Buffer.alloc(7)], /^byte 4: .*truncated.* 3 of a symbol's 4 bytes/],
  ['kempa-lz77', [Buffer.alloc(20)], /^byte 16: .*truncated/],
  ['kempa-lz77', [longs(97, 0, 1, 5)], /^byte 16, phrase 1: it copies from the future/],
  ['kempa-lz77', [longs(2 ** 32, 0)], /^byte 0, phrase 0: a symbol must be.*4294967296/],
  ['kempa-lz77-40', [integers(5, 97, 0, 0, 3, 4, 1)], /^byte 20, phrase 2: .*future/],
  ['kempa-slp', [longs(0, 97, 1)], /^byte 16: .*truncated/],
  ['kempa-slp', [longs(0, 97, 1, 3)], /^byte 16, rule 1: it names rule 2, which is undefined/],
  ['kempa-slp', [longs(0, 97, 1, 0)], /^byte 16, rule 1: .*undefined/],
  ['kempa-slp', [longs(0, 97, 1, 3, 2, 1)], /^byte 16, rule 1: .*cycle: 1 -> 2 -> 1/],
  ['kempa-slp', [longs(1, 1, 0, 97)], /^byte 0, rule 0: .*cycle: 0 -> 0/],
  ['kempa-slp', [longs(0, 2n ** 63n)], /^byte 0, rule 0: a symbol must be/],
  ['kempa-rlslp', [Buffer.of()], /^byte 0: .*truncated/],
  ['kempa-rlslp', [Buffer.alloc(17)], /^byte 0, record 0: its kind/],
  ['kempa-rlslp', [rlslp([3, 1, 1])], /^byte 17, record 1: its kind/],
  ['kempa-rlslp', [rlslp([0, 97, 1])], /^byte 17, record 1: .*second field/],
  ['kempa-rlslp', [rlslp([0, 97, 0], [1, 1, 0])], /^byte 34, record 2: .*record 0.*undefined/],
  ['kempa-rlslp', [rlslp([0, 97, 0], [2, 1, 0])], /^byte 34, record 2: the count/],
  ['kempa-rlslp', [rlslp([2, 1, 5])], /^byte 17, record 1: .*cycle: 1 -> 1/],
  ['repair', [Buffer.of(1), words()], /^\.R file: byte 0: .*truncated/],
  ['repair', [words(256, 97), words(97)], /^\.R file: byte 4: .*truncated/],
  ['repair', [words(256), Buffer.alloc(6)], /^\.C file: byte 4: .*truncated/],
  ['repair', [words(256, 97, 98), words()], /^\.C file: byte 0: .*truncated/],
  ['repair', [words(256, 97, 98), words(97, 257)], /^\.C file: byte 4: the id 257 is undefined/],
  ['repair', [words(256, 97, 300), words(97)], /^\.R file: byte 8, rule 256: .*300 is undefined/],
  ['repair', [words(256, 97, 256), words(256)], /^\.R file: byte 4, rule 256: .*cycle/],
])('a bad %s file is refused with its place and cause (%#)', (format, files, message) => {
  expect(() => decodeInput(format, ...files)).toThrow(message);
});

test.each([
  [Infinity, /rule 33220: .*10,000 digits in a length/],
  [33_000, /rule 117180: .*1,000,000,000 digits in all lengths/],
])('%d doublings are refused at the rule that brings too many digits', (doublings, message) => {
  const file = Buffer.alloc(16 * 150_000);
  for (let id = 1; id < 150_000; id++) {
    file.writeUInt32LE(Math.min(id, doublings), 16 * id);
    file.writeUInt32LE(Math.min(id, doublings), 16 * id + 8);
  }
  expect(() => decodeInput('kempa-slp', file)).toThrow(message);
});
