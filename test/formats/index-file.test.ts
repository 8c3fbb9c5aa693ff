import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { crc32 } from '../../src/formats/crc32.js';
import { InputError, LceIndex } from '../../src/index.js';
import * as reference from '../../src/reference/index.js';
import { fibonacciWord, longRun } from '../support/grammars.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

describe('version 1', () => {
  test('of a string opens whole, and is still what save writes', () => {
    const text = 'abracadabra, abracadabra… aaaaaaaah';
    const index = LceIndex.load(fixture('string.v1.lce'));
    expect(index.extract(0, index.length)).toBe(text);
    expect([index.algorithm, index.lce(0, 13)]).toEqual(['ttog', 11]);
    expect([...index.grammar()]).toEqual([...reference.ttog(text).grammar]);
    expect(index.poppedSequence(2, 20)).toEqual(LceIndex.fromText(text).poppedSequence(2, 20));
    expect(Buffer.from(LceIndex.fromText(text).save())).toEqual(fixture('string.v1.lce'));
  });

  test('of 2^70 copies of the Fibonacci word of order 100 opens whole', () => {
    const { lengths } = fibonacciWord(100);
    const index = LceIndex.load(Uint8Array.from(fixture('huge.v1.lce')).buffer);
    expect([index.algorithm, index.bigLength]).toEqual(['gtog', lengths[100] << 70n]);
    expect(index.lce(0n, lengths[100])).toBe(index.bigLength - lengths[100]);
    expect(index.lce(0n, lengths[98])).toBe(lengths[99] - 2n);
    expect(Buffer.from(index.save())).toEqual(fixture('huge.v1.lce'));
  });
});

test('version 2 opens with its records, and is still what save writes', () => {
  const index = LceIndex.load(fixture('records.v2.lce'));
  expect(Buffer.from(index.extract(0, index.length)).toString()).toBe('ACGTACGTT');
  expect([...index.records]).toEqual([
    { name: 'one', header: 'one of two', start: 0, length: 6 },
    { name: 'two', header: 'two', start: 6, length: 3 },
  ]);
  expect(Buffer.from(index.save())).toEqual(fixture('records.v2.lce'));
});

describe('version 3', () => {
  const text = `${'GATTACA'.repeat(3)}${'A'.repeat(3000)}CATGATTACAGATTACAT`;

  test('opens with its records, answers from its segments, and is still what save writes', () => {
    const index = LceIndex.load(fixture('segments.v3.lce'));
    expect([index.lce(1, 3025), index.extract(3021, 5)]).toEqual([13, 'CATGA']);
    expect(index.forward.wholeTree).toBeUndefined();
    expect(index.lce(0, 7)).toBe(14);
    expect([index.extract(0, index.length), index.records.named('b').start]).toEqual([text, 21]);
    expect([...index.grammar()]).toEqual([...reference.ttog(text).grammar]);
    expect(Buffer.from(index.save({ segments: true }))).toEqual(fixture('segments.v3.lce'));
    expect([index.save()[8], index.save({ segments: false })[8]]).toEqual([2, 2]);
  });

  test('keeps none of the bytes that it was loaded from', () => {
    const bytes = fixture('segments.v3.lce');
    const index = LceIndex.load(bytes);
    bytes.fill(0);
    expect(index.extract(0, 21)).toBe(text.slice(0, 21));
  });

  test('holds a run of 2^40 symbols, but neither the empty text nor one of 2^53', () => {
    const saved = (count) => LceIndex.fromSlp(longRun(count)).save({ segments: true });
    expect([saved(2 ** 40)[8], saved(2n ** 53n - 1n)[8]]).toEqual([3, 1]);
    expect(LceIndex.load(saved(2 ** 40)).lce(0, 5)).toBe(2 ** 40 - 5);
    expect(LceIndex.fromText('').save({ segments: true })[8]).toBe(1);
  });

  test.each([
    [256, 300_000, 1],
    [256, 500_000, 3],
    [70_000, 300_000, 1],
  ])(
    'by default, %i letters in a random text of %i give version %i',
    (letters, length, version) => {
      const random = seedrandom.alea('letters');
      const index = LceIndex.fromText(new Uint32Array(length).map(() => random() * letters));
      const [bytes, rulesAlone] = [index.save(), index.save({ segments: false })];
      expect([bytes[8], rulesAlone[8]]).toEqual([version, 1]);
      expect(bytes.length - rulesAlone.length).toBeLessThanOrEqual(2 * index.rules);
    },
  );
});

test('the checksum is that of gzip', () => {
  for (let length = 0; length < 40; length++) {
    const bytes = Uint8Array.from({ length }, (_, at) => 37 * at + length);
    const zipped = gzipSync(bytes);
    expect(crc32(bytes)).toBe(zipped.readUInt32LE(zipped.length - 8));
  }
});

test('every flipped bit and every truncation is refused', () => {
  const whole = fixture('string.v1.lce');
  for (let at = 0; at < whole.length; at++) {
    expect(() => LceIndex.load(whole.subarray(0, at))).toThrow(InputError);
    for (let bit = 1; bit < 256; bit *= 2) {
      const flipped = Uint8Array.from(whole, (byte, each) => (each === at ? byte ^ bit : byte));
      expect(() => LceIndex.load(flipped)).toThrow(InputError);
    }
  }
});

/** A file with a right checksum around these fields. */
function framed(fields) {
  const body = Buffer.concat([fixture('string.v1.lce').subarray(0, 8), Buffer.from(fields)]);
  return Buffer.concat([body, new Uint8Array(Uint32Array.of(crc32(body)).buffer)]);
}

const AAB = [0, 1, /* counts */ 2, 2, 1, 1, /* a, b */ 97, 1, /* aa */ 0, 2, 2, 1, 1, 1];
/** With no records, and a pool of one byte that starts with "aab". */
const withSegments = (...fields) => [3, ...AAB, 0, 1, 0b100, ...fields];

test('the layouts of docs/formats.md give "aab"', () => {
  for (const fields of [[1, ...AAB], withSegments(2, 1, 2, 2, 2), withSegments(2, 2, 0, 1, 3)]) {
    expect(LceIndex.load(framed(fields)).extract(0, 3)).toBe('aab');
  }
});

test('segments that contradict the rules are dropped by warm(), or refused for their length', () => {
  const index = LceIndex.load(framed(withSegments(1, 3, 2)));
  expect([index.extract(0, 3), index.warm().extract(0, 3)]).toEqual(['aba', 'aab']);
  for (const use of [(it) => it.warm(), (it) => it.height, (it) => it.lceBackward(1, 2)]) {
    const longer = LceIndex.load(framed(withSegments(1, 4, 1)));
    for (let tries = 0; tries < 2; tries++) {
      expect(() => use(longer)).toThrow('its segments have 4 symbols, but its rules 3');
    }
  }
});

test.each([
  [[0, 0, 0, 0, 0], 'format version 0'],
  [[4, 0, 0, 0, 0], 'format version 4'],
  [[2, 0, 0, 0, 1, 97], 'ends in the middle of a field'],
  [[2, 0, 0, 0, 1, 97, 1, 1, 120, 0, 2, 1], 'the name of record 0 passes its header'],
  [[2, 0, 0, 0, 1, 97, 1, 1, 120, 0, 1, 1, 0], 'more bytes follow the last record'],
  [withSegments(0), 'segments need a text that is not empty'],
  [[3, 0, 0, 0, 0, 0, 1, 0, 1, 1, 1], 'segments need a text that is not empty'],
  [withSegments(2, 3, 1), '2 segments, more than its bytes can hold'],
  [withSegments(1, 0, 1), 'segment 0 has a bad length'],
  [withSegments(1, 255, 255, 255, 255, 15, 7, 32, 0, 0, 0, 0, 0, 0, 0), 'has a bad length'],
  [withSegments(1, 3, 7), 'segment 0 passes the end of the pool'],
  [withSegments(1, 3, 6, 0), 'more bytes follow the last segment'],
  [[1, 3, 0, 0, 0], 'the algorithm is unknown'],
  [[1, 0, 2, 0, 0], 'the string flag'],
  [[1, 0, 0, 0, 2, 97, 1], 'the last level is not one letter'],
  [[1, 0, 0, 2, 2, 1, 0], 'level 1 makes no pair'],
  [[1, 0, 0, 1, 255, 255, 255, 127, 1], 'more than its bytes can hold'],
  [[1, 0, 0, 255, 255, 255, 255, 127], 'more than 32 bits'],
  [[1, 0, 0, 1, 2, 1, 97, 0, 0, 2], 'rule 1 repeats the symbol 97'],
  [[1, 0, 1, 0, 1, 128, 128, 4], 'the symbol 65536, past 65535'],
  [[1, 0, 0, 1, 1, 1, 97, 1, 2], 'rule 1 names a letter that is not from an earlier level'],
  [[1, 0, 0, 1, 1, 1, 97, 0, 1], 'rule 1 has a bad count'],
  [[1, 0, 0, 2, 2, 0, 1, 97, 1, 0, 2, 1, 2], 'rule 2 names a letter that is not'],
  [[1, 0, 0, 2, 1, 2, 1, 97, 0, 3, 0, 2, 1, 2, 1, 2], 'rule 2 is repeated or out of order'],
  [[1, 0, 0, 1, 1, 1, 97, 0], 'ends in the middle of a field'],
  [[1, 0, 0, 0, 1, 97, 0], 'more bytes follow'],
])('the fields %j are refused: %s', (fields, cause) => {
  expect(() => LceIndex.load(framed(fields))).toThrow(new RegExp(`^byte \\d+: .*${cause}`));
});

test('a partition of the wrong length is refused when it is needed', () => {
  const index = LceIndex.load(framed([1, 0, 0, 2, 2, 0, 1, 97, 1, 0, 1, 2, 2, 0]));
  expect(() => index.poppedSequence(0, 1)).toThrow('partition of level 1 does not fit');
});
