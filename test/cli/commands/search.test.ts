import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LceIndex } from '../../../src/lce-index.js';
import { runLce } from '../../support/cli-in-process.js';
import { folderWith } from '../../support/files.js';

const run = 2n ** 100n;
const files = {
  word: 'abracadabra -é',
  'string.lce': LceIndex.fromText('né… né').save(),
  tokens: new Uint8Array(Uint32Array.of(7, 300, 7, 300).buffer),
  'huge.grammar': `S -> "a"^${run} "b"`,
  list: '\ufeffabra\r\n\nx\na',
  'list.gz': gzipSync('cad\n'),
  'two.fa': '>one first\nACGT\nAC\n>two\nGTAC\n',
  'twice.fa': '>one\nAC\n>one\nAC\n',
};
const search = (words, input) =>
  runLce(['search', ...words.split(' ')], { cwd: folderWith(files)(), input });

test.each([
  ['word abra', '0\n7\n'],
  ['word zebra', ''],
  ['word é', '13\n'],
  ['word -- -é', '12\n'],
  ['word a --count', '5\n'],
  ['word a --limit 2', '0\n3\n'],
  ['word a --limit 0', ''],
  ['word a --limit 2 --count', '2\n'],
  ['word --range 8 3', '1\n8\n'],
  ['--range 8 3 word', '1\n8\n'],
  ['word --patterns list --limit 2', '1\t0\n1\t7\n4\t0\n4\t3\n'],
  ['word --patterns list --count', '2\n0\n5\n'],
  ['word --patterns list.gz', '1\t4\n'],
  ['string.lce né', '0\n4\n'],
  ['tokens --from u32 --symbols 7,300', '0\n2\n'],
  ['huge.grammar aa --count', `${run - 1n}\n`],
  ['huge.grammar --range 1 2^100', '1\n'],
  ['huge.grammar ab', `${run - 1n}\n`],
  ['two.fa GTAC', 'one\t2\ntwo\t0\n'],
  ['two.fa ACGT', 'one\t0\n'],
  ['two.fa ACGT --count', '1\n'],
  ['two.fa ACGT --joined', '0\n4\n'],
  ['two.fa --range two:2 2', 'one\t0\none\t4\ntwo\t2\n'],
  ['twice.fa AC --joined', '0\n2\n'],
])('search %s', async (words, stdout) => {
  expect(await search(words)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('the text or the patterns may come on standard input', async () => {
  expect((await search('- aa', 'aaa')).stdout).toBe('0\n1\n');
  expect((await search('word --patterns - --count', 'bra\nc\n')).stdout).toBe('2\n1\n');
});

test('a stream longer than one batch loses no line', async () => {
  const { stdout } = await search('huge.grammar a --limit 20000');
  expect(stdout).toBe(Array.from({ length: 20_000 }, (_, start) => `${start}\n`).join(''));
});

test.each([
  ['word', 'exactly one of PATTERN'],
  ['word a --range 0 1', 'exactly one of PATTERN'],
  ['word --range 0', '--range needs a start and a length'],
  ['word --range 0 x', '--range 0 x is invalid'],
  ['word --range 0 0', 'at least one symbol'],
  ['word --range 10 10', '10 symbols from position 10 are out of range'],
  ['word --patterns absent', 'cannot read absent'],
  ['word --patterns list --symbols', 'list: line 1: a symbol must be a whole number'],
  ['- --patterns -', 'standard input cannot hold both'],
  ['two.fa --range one:5 2', '2 symbols from offset 5 are out of range: "one" ends at 6'],
  ['twice.fa AC', 'more than one record is named "one"; pass --joined'],
])('search %s is refused', async (words, cause) => {
  expect(await search(words)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
