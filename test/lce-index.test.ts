// What callers see. The answers themselves are judged by the verifier's checks.
import { describe, expect, test } from 'vitest';
import { InputError, LceIndex, LimitError } from '../src/index.js';
import { fibonacciWord, longRun } from './support/grammars.js';

const small = () => LceIndex.fromText('abaabaabb');

describe('texts', () => {
  test.each([Uint8Array, Uint16Array, Uint32Array, Array])('are taken as %o', (type) => {
    const text = type.from([7, 9, 7, 7, 9]);
    const index = LceIndex.fromText(text);
    expect([index.length, index.lce(0, 3)]).toEqual([5, 2]);
    expect(index.extract(1, 3)).toEqual(Uint8Array.of(9, 7, 7));
    expect([...text]).toEqual([7, 9, 7, 7, 9]);
  });

  test('from a string come back as a string, half a surrogate pair included', () => {
    const text = 'a😀é'.repeat(3000);
    const index = LceIndex.load(LceIndex.fromText(text).save());
    expect(index.extract(0, text.length)).toBe(text);
    expect(index.extract(2, 2)).toBe(text.slice(2, 4));
    expect(index.extractSymbols(0, 2)).toEqual(Uint16Array.of(97, 0xd83d));
  });

  test('may be empty, or one symbol', () => {
    const shape = ({ length, rules, height, levels }) => [length, rules, height, levels];
    for (const empty of [LceIndex.fromText(''), LceIndex.fromSlp([]), LceIndex.fromLz77([])]) {
      expect(shape(empty.warm())).toEqual([0, 0, 0, 0]);
      expect([empty.lce(0, 0), empty.lceBackward(0, 0), empty.compare(0, 0)]).toEqual([0, 0, 0]);
    }
    expect(shape(LceIndex.fromText([2 ** 32 - 1]))).toEqual([1, 0, 0, 0]);
  });

  test('name their algorithm, and refuse an unknown one', () => {
    expect(small().algorithm).toBe('ttog');
    expect(LceIndex.fromSlp(longRun(3)).algorithm).toBe('gtog');
    expect(() => LceIndex.fromText('a', { algorithm: 'repair' })).toThrow(/ttog.* but is repair/);
  });
});

describe('positions', () => {
  test.each([-1, 10, 0.5, NaN, Infinity, -1n, 10n, null, undefined])('%s is refused', (bad) => {
    const index = small();
    const range = `must be a whole number from 0 to 9, but is ${bad}`;
    for (const query of ['lce', 'lceBackward', 'compare', 'lceSteps']) {
      expect(() => index[query](bad, 0)).toThrow(new RangeError(`position i ${range}`));
      expect(() => index[query](0, bad)).toThrow(new RangeError(`position j ${range}`));
    }
    for (const query of ['extract', 'poppedSequence', 'extractSteps']) {
      expect(() => index[query](bad, 0)).toThrow(new RangeError(`position start ${range}`));
      expect(() => index[query](0, bad)).toThrow(`the length from position 0 ${range}`);
    }
  });

  test('a string is refused, and shown as one', () => {
    expect(() => small().lce('1', 0)).toThrow('but is "1"');
  });

  test('a part may not pass the end', () => {
    expect(small().extract(7, 2)).toBe('bb');
    expect(() => small().extract(7, 3)).toThrow('from 0 to 2, but is 3');
  });

  test('a batch answers as single queries do, into the room that it is given', () => {
    const room = new Float64Array(3).fill(-1);
    expect(small().lceBatch([0, 9], Uint32Array.of(3, 1), room)).toBe(room);
    expect([...room]).toEqual([5, 0, -1]);
    expect(() => small().lceBatch([0, 1], [3])).toThrow('has 2 i, 1 j');
    expect(() => small().lceBatch([0], [3], new Float64Array(0))).toThrow('room for 0');
    expect(() => small().lceBatch([0], [10])).toThrow(RangeError);
  });
});

describe('numbers', () => {
  test('a bigint in gives a bigint out', () => {
    const index = small();
    expect([index.lce(0n, 3), index.lce(0, 3n), index.lce(0, 3)]).toEqual([5n, 5n, 5]);
    expect([index.lceBackward(5n, 8), index.lceBackward(5, 8n)]).toEqual([5n, 5n]);
    expect(index.poppedSequence(0n, 1)).toEqual([{ letter: 0, count: 1n }]);
    expect(index.poppedSequence(0, 1n)).toEqual([{ letter: 0, count: 1n }]);
    expect(index.bigLength).toBe(9n);
  });

  test('nothing is rounded at 2^53', () => {
    const most = Number.MAX_SAFE_INTEGER;
    expect(LceIndex.fromSlp(longRun(most - 1)).length).toBe(most);
    const index = LceIndex.fromSlp(longRun(2n ** 53n + 1n));
    expect(() => index.length).toThrow('cannot hold 9007199254740994 exactly; read bigLength');
    expect(index.lce(0, 2)).toBe(most);
    expect(() => index.lce(0, 1)).toThrow('pass the positions as bigint');
    expect(index.lce(0n, 1n)).toBe(2n ** 53n);
    expect(() => index.lce(2 ** 53, 0)).toThrow('past the integers that a number holds exactly');
    expect(() => index.extract(0, 2 ** 32)).toThrow('extract the text in parts');
  });

  test.each(['gtog', 'simttog'])('%s answers on the Fibonacci word of order 300', (algorithm) => {
    const { grammar, lengths } = fibonacciWord(300);
    const index = LceIndex.load(LceIndex.fromSlp(grammar, { algorithm }).save());
    expect(index.bigLength).toBe(lengths[300]);
    // F(k - 1) F(k - 2) and F(k - 2) F(k - 1) differ in their last two symbols only.
    expect(index.lce(0n, lengths[298])).toBe(lengths[299] - 2n);
    expect(index.lce(0n, lengths[299])).toBe(lengths[298]);
  });
});

describe('streams', () => {
  test('may be asynchronous, empty, or reuse one buffer', async () => {
    async function* chunks() {
      const buffer = new Uint8Array(1);
      for (const symbol of [1, 2, 1, 2]) yield buffer.fill(symbol);
    }
    expect((await LceIndex.fromChunks(chunks())).extract(0, 4)).toEqual(Uint8Array.of(1, 2, 1, 2));
    expect((await LceIndex.fromChunks([])).length).toBe(0);
  });

  test('name the chunk that is no text, or of another width', async () => {
    await expect(LceIndex.fromChunks([Uint8Array.of(1), 'ab'])).rejects.toThrow(
      new InputError('chunk 1 is not a Uint8Array, Uint16Array or Uint32Array'),
    );
    await expect(LceIndex.fromChunks([Uint8Array.of(1), Uint16Array.of(1)])).rejects.toThrow(
      'chunk 1 has 2-byte symbols, but chunk 0 has 1-byte ones',
    );
  });

  test('are refused by their distinct content, not by their length', async () => {
    const distinct = new Uint32Array(50_000).map((_, at) => at);
    const memoryLimit = 1_000_000;
    const refusal = await LceIndex.fromChunks([distinct], { memoryLimit }).catch((error) => error);
    expect(refusal).toBeInstanceOf(LimitError);
    expect(refusal.message).toMatch(/repeats too little.*limit of 1000000 bytes/);
    const repeats = Array(200).fill(distinct.subarray(0, 5000));
    expect((await LceIndex.fromChunks(repeats, { memoryLimit })).lce(0, 5000)).toBe(995_000);
    await expect(LceIndex.fromChunks([], { memoryLimit: NaN })).rejects.toThrow(RangeError);
  });
});

test('a malformed grammar or parse is refused by rule or phrase', () => {
  const a = { kind: 'terminal', symbol: 97 };
  expect(() => LceIndex.fromSlp([a, { kind: 'pair', left: 0, right: 1 }])).toThrow('rule 1: ');
  expect(() => LceIndex.fromSlp([a, { kind: 'run', base: 0, count: 0 }])).toThrow('rule 1: ');
  expect(() => LceIndex.fromLz77([{ kind: 'copy', source: 0, length: 1 }])).toThrow('phrase 0: ');
  expect(() => LceIndex.fromText([1, 2 ** 32])).toThrow('position 1: ');
  expect(() => LceIndex.load('index')).toThrow(InputError);
});
