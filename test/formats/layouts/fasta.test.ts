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
  ['ACGT\n', /^line 1: a header that starts with > must come first/],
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
