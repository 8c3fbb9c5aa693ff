import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PairReader } from '../../../src/formats/pairs/reader.js';
import { InputError } from '../../../src/model/errors.js';
import { savings } from '../../support/files.js';

function read(source, { length = 1000, step = Infinity } = {}) {
  const bytes = Buffer.from(source);
  const pairs = [];
  const reader = new PairReader(length, (i, j) => pairs.push(i, j));
  for (let at = 0; at < bytes.length; at += step) reader.push(bytes.subarray(at, at + step));
  reader.end();
  return pairs;
}

test.each(Object.keys(savings))('pairs saved %s are the same, however they arrive', (way) => {
  for (const step of [1, 3, Infinity]) {
    expect(read(savings[way]('i j\n0 3\n12 1000\n'), { step })).toEqual([0, 3, 12, 1000]);
  }
});

test.each([
  '0,3\n12,7',
  'first position;second position\n0; 3\n;\n12 ;7;',
  'sep=;\n"i";"j"\n"0";"3"\n12.0;+007',
  'pos1\tpos2\n  0   3  \n12\t\t7',
  'name,J,i\n"a, b",3,0\nc;d,7,12',
  '"","from","to"\n"1",0,3\n"2",12,7',
  '0.000000000000000000e+00 3e+00\n1.200000000000000000e+01 7.0E+00',
])('%j holds two pairs', (source) => {
  expect(read(source)).toEqual([0, 3, 12, 7]);
});

test('a position past 2^53 is exact', () => {
  const pairs = read('9007199254740993 9007199254740991', { length: 2n ** 60n });
  expect(pairs).toEqual([2n ** 53n + 1n, 2 ** 53 - 1]);
});

test.each([
  ['0 1\r\n\r\n5\r\n', /^line 3: expected two positions, but found 1/],
  ['0 1 2', /^line 1: expected two positions, but found 3/],
  ['0 1\ni j', /^line 2: a position must be.*"i"/],
  ['i j\ni j', /^line 2: a position must be/],
  ['x 1', /^line 1: a position must be.*"x"/],
  ['-1 -2', /"-1"/],
  ['1.5 2.5', /"1.5"/],
  ['1.000;2', /"1.000"/],
  ['1,000;2', /"1,000"/],
  ['1,000 2', /"000 2"/],
  ['"1,000","2"', /"1,000"/],
  ['1"2" 3', /^line 1: a position must be/],
  ['0,1\n#N/A,3', /^line 2: a position must be.*"#N\/A"/],
  ['1.2E+02 1', /all its digits, but is "1.2E\+02"/],
  ['1.25e+01 1', /"1.25e\+01"/],
  ['1e+20 1', /"1e\+20"/],
  ['a,b,c\n1,2,3', /^line 1: a header of 3 columns must name one i and one j/],
  [',i,j\n1,2', /^line 2: a position must be.*""/],
  ['0 1\n0 1001', /^line 2: position 1001 is out of range: positions run from 0 to 1000/],
  [`0 ${'1'.repeat(10_001)}`, /^line 1: .*10,000 digits/],
  ['1'.repeat(2 ** 20 + 1), /^line 1: .*bytes in a line/],
])('a bad list is refused with its line and cause (%#)', (source, message) => {
  expect(() => read(source)).toThrow(message);
});

test('any bytes give positions in range, or our own error', () => {
  const bytes = fc.oneof(fc.nat(255), {
    weight: 9,
    arbitrary: fc.constantFrom(...Buffer.from('0129 ,;\n\r#"')),
  });
  const property = fc.property(fc.array(bytes), (source) => {
    try {
      return read(source).every((position) => Number.isInteger(position) && position <= 1000);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
