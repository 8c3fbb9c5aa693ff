import { describe, expect, test } from 'vitest';
import { InputError, LceIndex, LimitError } from '../src/index.js';
import { fibonacciWord, longRun } from './support/grammars.js';

describe('a^(2^100) b', () => {
  const run = 2n ** 100n;
  const build = () => LceIndex.fromSlp(longRun(run));

  test('is counted, and located up to a limit', () => {
    const index = build();
    expect(['aaa', 'ab', 'ba', 'c'].map((word) => index.count(word))).toEqual([run - 2n, 1, 0, 0]);
    expect(index.count({ start: 0n, length: run / 2n })).toBe(run / 2n + 1n);
    expect(index.locate('aa', { limit: 3 })).toEqual([0, 1, 2]);
    expect(index.locate('aa', { from: run - 3n })).toEqual([run - 3n, run - 2n]);
    expect([index.indexOf('ab'), index.indexOf('ba'), index.indexOf('ba', 0n)]).toEqual([
      run - 1n,
      -1,
      -1n,
    ]);
  });

  test('has positions of one type in one answer', () => {
    const index = build();
    const last = Number.MAX_SAFE_INTEGER;
    expect(index.locate('a', { from: last, limit: 2 })).toEqual([2n ** 53n - 1n, 2n ** 53n]);
    expect(index.locate('a', { from: last - 1, limit: 3 }).map((start) => typeof start)).toEqual(
      Array(3).fill('bigint'),
    );
  });

  test('has too many positions for an array, but not for an iterator', () => {
    const index = build();
    expect(() => index.locate('a')).toThrow(LimitError);
    expect(() => index.locate('a', { limit: 2 ** 40 })).toThrow(`occurs ${run} times`);
    expect(() => LceIndex.fromSlp(longRun(2n ** 300n)).locate('a')).toThrow(`at most ${2 ** 23} `);
    const [first, second] = index.occurrences('a');
    expect([first, second]).toEqual([0, 1]);
  });

  test('skips 2^98 matches that cross the end of a record', () => {
    const halves = build().setRecords([
      { name: 'one', length: run / 2n },
      { name: 'two', length: run / 2n + 1n },
    ]);
    const part = { start: 0n, length: run / 2n - 1n };
    const half = run / 2n;
    expect(halves.count(part, { withinRecords: true })).toBe(4n);
    expect(halves.locate(part, { withinRecords: true })).toEqual([0n, 1n, half, half + 1n]);
  });
});

test.each(['gtog', 'simttog'])('%s counts in a Fibonacci word past 2^200', (algorithm) => {
  const { grammar, lengths } = fibonacciWord(300);
  const index = LceIndex.fromSlp(grammar, { algorithm });
  expect([index.count('a'), index.count('b'), index.count('bb')]).toEqual([
    lengths[299],
    lengths[298],
    0,
  ]);
  // In F(n), F(k) occurs |F(n - k + 2)| times, less one if n - k is odd.
  expect(index.count({ start: 0n, length: lengths[290] })).toBe(lengths[12]);
  expect(index.count({ start: 0n, length: lengths[101] })).toBe(lengths[201] - 1n);
});

test('the empty text, one symbol, and symbols of 32 bits', () => {
  const empty = LceIndex.fromText('');
  expect([empty.count('a'), empty.locate('a'), empty.indexOf('a'), empty.factorize()]).toEqual([
    0,
    [],
    -1,
    [],
  ]);
  expect([...empty.occurrences('a')]).toEqual([]);
  const one = LceIndex.fromText('a');
  expect([one.locate('a'), one.locate({ start: 0, length: 1 }), one.count('aa')]).toEqual([
    [0],
    [0],
    0,
  ]);
  const top = 2 ** 32 - 1;
  expect(LceIndex.fromText([top, 0, top, 2 ** 31]).locate([top])).toEqual([0, 2]);
});

test('locate holds more positions as numbers than as bigints', () => {
  const index = LceIndex.fromSlp(longRun(Number.MAX_SAFE_INTEGER - 1));
  expect(() => index.locate('a')).toThrow(`at most ${2 ** 26} `);
  expect(() => index.locate('a', { from: 0n })).toThrow(`at most ${2 ** 24} `);
});

test('every part of a text with near periods is located, in order', () => {
  for (const text of [
    'abaababaabaababaababa',
    'aabaaabaaaabaaabaab',
    'abcabcabdabcabcabcabd',
    'bacbacbacc',
  ]) {
    const index = LceIndex.fromText(text);
    const positions = [...text].map((_, at) => at);
    for (const start of positions) {
      for (let end = start + 1; end <= Math.min(start + 9, text.length); end++) {
        const part = text.slice(start, end);
        expect(index.locate(part).join()).toBe(
          positions.filter((at) => text.startsWith(part, at)).join(),
        );
      }
    }
  }
});

test('an iterator outlives later searches', () => {
  const index = LceIndex.fromText('abracadabra');
  const [as, bs] = [index.occurrences('a'), index.occurrences('b')];
  expect([as.next().value, bs.next().value, ...as, ...bs]).toEqual([0, 1, 3, 5, 7, 10, 8]);
});

test.each([
  [(index) => index.count(''), RangeError, 'at least one symbol'],
  [(index) => index.occurrences({ start: 1, length: 0 }), RangeError, 'at least one symbol'],
  [(index) => index.count({ start: 2, length: 2 }), RangeError, 'from 0 to 1, but is 2'],
  [(index) => index.count(/a/), InputError, 'a pattern must be a string'],
  [(index) => index.count(null), InputError, 'a pattern must be a string'],
  [(index) => index.count([97, -1]), InputError, 'position 1: a symbol must be'],
  [(index) => index.indexOf('a', 4), RangeError, 'position from must be'],
  [(index) => index.locate('a', { limit: 1.5 }), RangeError, 'the limit must be'],
  [(index) => index.factorize({ maxSteps: NaN }), RangeError, 'maxSteps must be'],
  [(index) => index.factorize({ maxSteps: 1 }), LimitError, 'more than 1 steps'],
])('%s is refused', (call, kind, cause) => {
  const index = LceIndex.fromText('abc');
  expect(() => call(index)).toThrow(kind);
  expect(() => call(index)).toThrow(cause);
});

test('the phrases of a Fibonacci word past 2^200 have the Fibonacci numbers as lengths', () => {
  const { grammar, lengths } = fibonacciWord(300);
  const phrases = LceIndex.fromSlp(grammar).factorize();
  expect(phrases.map(({ length = 1 }) => BigInt(length))).toEqual([
    1n,
    1n,
    1n,
    ...lengths.slice(4, 299),
    2n,
  ]);
});

describe('records', () => {
  const specs = [
    { name: 'a b', length: 3 },
    { name: 'empty', length: 0 },
    { name: 'é:1', length: 4 },
  ];
  const build = () => LceIndex.fromText('abcabca').setRecords(specs);

  test('are found by number, name and position, also after saving', () => {
    const index = build();
    for (const { records } of [index, LceIndex.load(index.save())]) {
      expect([...records]).toMatchObject(specs);
      expect(records.named('é:1')).toEqual({ name: 'é:1', header: 'é:1', start: 3, length: 4 });
      expect([2, 3].map((position) => records.at(position).name)).toEqual(['a b', 'é:1']);
    }
    expect(LceIndex.fromText('abc').records.size).toBe(0);
  });

  test('leave plain searches as they are', () => {
    const index = build();
    expect([index.locate('ca'), index.locate('ca', { withinRecords: true })]).toEqual([
      [2, 5],
      [5],
    ]);
  });

  test('may be longer than 2^53', () => {
    const long = [2 ** 32 - 1, 2n ** 80n - 2n ** 32n + 2n].map((length, at) => ({
      name: `${at}`,
      length,
    }));
    const saved = LceIndex.fromSlp(longRun(2n ** 80n))
      .setRecords(long)
      .save();
    expect([...LceIndex.load(saved).records]).toMatchObject(long);
  });

  test('ten thousand are each found by name', () => {
    const many = Array.from({ length: 10_000 }, (_, at) => ({ name: `read${at}`, length: 2 }));
    const reads = LceIndex.load(LceIndex.fromText('ab'.repeat(10_000)).setRecords(many).save());
    expect(many.every(({ name }, at) => reads.records.named(name).start === 2 * at)).toBe(true);
    expect(['ab', 'ba'].map((word) => reads.count(word, { withinRecords: true }))).toEqual([
      10_000, 0,
    ]);
  });

  test.each([
    [
      (index) => index.records.named('x'),
      'no record named "x"; the names are "a b", "empty", "é:1"',
    ],
    [(index) => index.records.at(7), 'no record holds position 7'],
    [(index) => index.records.get(3), 'no record 3 among 3'],
    [(index) => index.setRecords([specs[0], specs[0]]), 'more than one record is named "a b"'],
    [(index) => index.setRecords([specs[0]]), 'the records have 3 symbols, but the text has 7'],
    [(index) => index.setRecords([{ name: 'a\nb', length: 7 }]), 'cannot hold a tab or a line end'],
    [(index) => index.setRecords([{ name: 'a' }]), 'record 0 needs a name and a whole length'],
  ])('%s is refused, and changes nothing', (call, cause) => {
    const index = build();
    expect(() => call(index)).toThrow(cause);
    expect(index.records.size).toBe(3);
  });
});
