import { expect, test } from 'vitest';
import { decodeInput, encodeInput } from '../../../src/formats/index.js';
import { formats } from '../../../src/formats/table.js';
import { savings, spelled } from '../../support/files.js';

const records = '>one é > x\nACGT acgt\n;old comment\nNN\n>empty\n>two\nTT*\n';

test.each(Object.keys(savings))('FASTA saved %s gives the same text, however it is cut', (way) => {
  const bytes = savings[way](records);
  expect(spelled(decodeInput('fasta', bytes))).toBe('ACGTacgtNNTT*');
  const decoder = formats.fasta.codec.decoder();
  const pieces = [...bytes].map((byte) => decoder.push(Uint8Array.of(byte)));
  expect(Buffer.concat([...pieces, decoder.end()]).toString()).toBe('ACGTacgtNNTT*');
});

test.each([
  ['@read\nACGT\n', /^line 1: a header that starts with > must come first/],
  ['my notes\n', /^line 1: .*cannot hold several words/],
  ['title\n>one\nAC\n', /^line 2: text stands before this first header/],
  ['>one\nAC\uff21\n', /^line 2: the byte 239 cannot stand/],
  ['>one\r\nAC\r\nGT>two\r\n', /^line 3: ">" cannot stand in a sequence/],
  ['>one\rAC\0\r', /^line 2: "\\x00" cannot stand/],
  ['>one\nACé\n', /^line 2: the byte 195 cannot stand/],
])('%j is refused', (source, message) => {
  expect(() => decodeInput('fasta', Buffer.from(source))).toThrow(message);
});

test('FASTA is written in lines of 80', () => {
  const [file] = encodeInput('fasta', { kind: 'text', text: Buffer.alloc(161, 'A') });
  expect(Buffer.from(file).toString()).toBe(`>text\n${`${'A'.repeat(80)}\n`.repeat(2)}A\n`);
});

test.each([
  ['ACGT \r\nacgt\r\n', 'ACGTacgt'],
  ['\ufeff>a\nAC\n\ufeff>b\nGT\n', 'ACGT'],
  ['\ufeff>a\nAC\ufeff>b\nGT', 'ACGT'],
])('%j holds %s', (source, text) => {
  expect(spelled(decodeInput('fasta', Buffer.from(source)))).toBe(text);
  expect(spelled(decodeInput('fasta', Buffer.from(source, 'utf16le')))).toBe(text);
});

const reads = '@one x\nACGT\n+\n@>+#\n@empty\n\n+\n\n@wrapped\nNN\nt\n+wrapped\n+I\n@\n';

test.each(Object.keys(savings).filter((way) => way !== 'with comments'))(
  'FASTQ saved %s gives the same text, also twice over',
  (way) => {
    const bytes = savings[way](reads);
    const decoder = formats.fastq.codec.decoder();
    const pieces = [...bytes].map((byte) => decoder.push(Uint8Array.of(byte)));
    expect(Buffer.concat([...pieces, decoder.end()]).toString()).toBe('ACGTNNt');
    if (way === 'without a last newline') return;
    expect(spelled(decodeInput('fastq', Buffer.concat([bytes, bytes])))).toBe('ACGTNNtACGTNNt');
  },
);

test.each([
  ['ACGT\n', /^line 1: a record must start with @/],
  ['@a\nAC\n+\nII\n@b\nAC\n+\nI', /^line 5: the file is truncated/],
  ['@a\nAC\n+\nI\n@b\nAC\n+\nII\n', /^line 1: the record has 2 residues, but not as many/],
  ['@a\nAC\n@b\nAC\n', /^line 3: "@" cannot stand in a sequence/],
])('the FASTQ %j is refused', (source, message) => {
  expect(() => decodeInput('fastq', Buffer.from(source))).toThrow(message);
});

test.each([
  ['fasta', `${records}>last`, ['one é > x', 0, 'empty', 10, 'two', 10, 'last', 13]],
  ['fastq', reads, ['one x', 0, 'empty', 4, 'wrapped', 4]],
])('%s tells of each record', (format, source, expected) => {
  const heard = [];
  const decoder = formats[format].codec.recordDecoder((header, start) =>
    heard.push(Buffer.from(header).toString(), start),
  );
  for (const byte of savings['with CRLF'](source)) decoder.push(Uint8Array.of(byte));
  decoder.end();
  expect(heard).toEqual(expected);
});

test('a long text is written as several reads', () => {
  const text = Buffer.alloc(2 ** 20 + 2, 'ACG');
  const [file] = encodeInput('fastq', { kind: 'text', text });
  expect(Buffer.from(file.subarray(-18)).toString()).toBe('!\n@text.2\nCG\n+\n!!\n');
  expect(text.equals(decodeInput('fastq', file).text)).toBe(true);
});
