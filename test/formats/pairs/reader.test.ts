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
  'name,i,j\n#1,0,3\nb,12,7',
  'name i j\n#1 0 3\n# a remark\nb#c 12 7 # so',
  'i,j,name\n0,3,#1\n#5,5,left out\n12,7,a,b',
  'id,#,i,j\na,#1,0,3\nb,#2,12,7',
  '\ti\tj\n0\t0\t3\n1\t12\t7',
  '\ti\tj\n\t0\t3\n\t12\t7',
  '\ti\tj\n0\t3\n12\t7',
  '"i" "j"\n"1" 0 3\n"2" 1.2e+01 7',
  '"name"\t"i"\t"j"\n"1"\t"a \\"b\\""\t0\t3\n"2"\t"c"\t12\t7',
  'name,i,j\n"a # b",0,3\n"#""c"" d",12,7',
  'name,i,j\n"two\n1,1\nlines",0,3\n5" disk,12,7',
  '#,i,j\n1,0,3\n2,12,7',
  '#,i,j\n#1,0,3\n#2,12,7',
  '#name\ti\tj\na\t0\t3\nb\t12\t7',
  '# i j lce\n0 3 5\n12 7 1',
  '# the pairs i j\n0 3\n12 7',
  'Unnamed: 0,2nd,i,j\n0,a,0,3\n1,b,12,7',
  '\ufeffi,j\n0,3\n\ufeffi,j\n12,7',
  '0 2^2-1\n1_2 7e0',
])('%j holds two pairs', (source) => {
  expect(read(source)).toEqual([0, 3, 12, 7]);
});

test('a position may be written as on the command line, or as R does', () => {
  const pairs = read('1_000 2^10\n1.2e+07 1e20', { length: 10n ** 20n });
  expect(pairs).toEqual([1000, 1024, 12_000_000, 10n ** 20n]);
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
  ['name i j\nchr 1 0 2', /^line 2: the header has 3 columns, but this row has 4: "chr 1 0 2"/],
  ['name,i,j\nchr,1,0,2', /^line 2: the header has 3 columns/],
  ['name i j len\n0 2 5', /^line 2: the header has 4 columns/],
  ['i j name\n1 0 2 a', /^line 2: the header has 3 columns/],
  ['i j\n1 0 2', /^line 2: expected two positions, but found 3/],
  ['"i","j"\n"0","2","5"', /^line 2: expected two positions, but found 3/],
  ['"i" "j"\n"1" 0 2\n4 4', /^line 3: a position must be/],
  ['\ti\tj\n0\t\t2', /^line 2: a position must be.*""/],
  ['name,i,j\n#1,0,x', /^line 2: a position must be.*"x"/],
  ['name,i,j\n# old,0,2', /^line 2: .*may be a row or a comment/],
  ['name,i,j\n"a,0,2\nb,4,4', /^line 2: a cell opens a quote/],
  ['name,i,j\na,#DIV/0!,2', /^line 2: a position must be.*"#DIV\/0!"/],
  ['NA,NA\n0,1', /^line 1: a position must be.*"NA"/],
  ['1.23457e+07 1', /all its digits/],
  ['0 9^99999', /^line 1: "9\^99999" must have at most 10000 digits/],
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
