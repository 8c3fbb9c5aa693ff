import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { engineConverters } from '../../../src/cli/write-input.js';
import { InputFile } from '../../../src/formats/files/input-file.js';
import { formatNames, readInputFile, writeInputFile } from '../../../src/formats/index.js';
import { LceIndex } from '../../../src/lce-index.js';
import { folderWith, integers, spelled } from '../../support/files.js';

const word = 'ACGTACGTACGA';
const text = { kind: 'text', text: Buffer.from(word) };

test.each([
  ['x', 'text'],
  ['x.c', 'text'],
  ['x.FA', 'fasta'],
  ['x.fasta.gz', 'fasta'],
  ...['fna', 'faa', 'fas', 'fsa', 'ffn', 'frn', 'mfa'].map((end) => [`x.${end}`, 'fasta']),
  ['x.fq', 'fastq'],
  ['x.fastq.gz', 'fastq'],
  ['x.slg', 'kempa-slg'],
  ['x.lce', 'index'],
  ['x.grammar', 'grammar'],
  ['x.R', 'repair'],
  ['x.C.gz', 'repair'],
  ['x.lz77', 'kempa-lz77'],
  ['x.slp', 'kempa-slp'],
  ['x.rlslp.gz', 'kempa-rlslp'],
])('%s is written and read as %s', async (name, format) => {
  const path = folderWith()(name);
  await writeInputFile(path, text, engineConverters);
  const file = await InputFile.open(path);
  expect([file.format, spelled(await file.read())]).toEqual([format, word]);
});

test.each(formatNames)('%s may be gzipped', async (format) => {
  const at = folderWith();
  await writeInputFile(at('x.gz'), text, { ...engineConverters, to: format });
  for (const name of readdirSync(at())) gunzipSync(readFileSync(at(name)));
  expect(spelled(await readInputFile(at('x.gz'), { from: format }))).toBe(word);
});

test('a plain text is its bytes, whatever they look like', async () => {
  const files = {
    marked: Buffer.from('\ufeff>a\r\n b\t\n\n'),
    utf16: Buffer.from('\ufeffab', 'utf16le'),
    'almost-gzip': Buffer.from(`\x1f\x8b\x08${'not packed'.repeat(5)}`, 'latin1'),
    empty: Buffer.of(),
  };
  const at = folderWith(files);
  for (const [name, bytes] of Object.entries(files)) {
    expect(Buffer.from((await readInputFile(at(name))).text)).toEqual(bytes);
  }
});

test('a saved index is known by its content, unless --from overrules that', async () => {
  const at = folderWith({ 'saved.slp': LceIndex.fromText(word).save() });
  expect(spelled(await readInputFile(at('saved.slp')))).toBe(word);
  expect((await readInputFile(at('saved.slp'), { from: 'text' })).kind).toBe('text');
});

test('a stem means its RePair files, unless it is a file itself', async () => {
  const at = folderWith({ beside: 'the text' });
  for (const stem of ['alone', 'beside']) await writeInputFile(at(stem), text, { to: 'repair' });
  expect(spelled(await readInputFile(at('alone')))).toBe(word);
  expect(spelled(await readInputFile(at('beside')))).toBe('the text');
  expect(spelled(await readInputFile(at('beside'), { from: 'repair' }))).toBe(word);
});

test('a gzip without its ending is unpacked from a stream, and is in doubt as a file', async () => {
  const packed = gzipSync(word);
  const trickle = Readable.from([...packed].map((byte) => Buffer.of(byte)));
  expect(spelled(await (await InputFile.ofStream('in', trickle)).read())).toBe(word);
  const path = folderWith({ packed })('packed');
  await expect(readInputFile(path)).rejects.toThrow(/gzip.*--from text/);
  expect(Buffer.from((await readInputFile(path, { from: 'text' })).text)).toEqual(packed);
});

test('parses with 5-byte and 8-byte integers are never mistaken for one another', async () => {
  const phrases = [97, 0, 98, 0, 0, 2, 1, 3, 0, 5, 2, 2, 99, 0, 0, 9];
  const at = folderWith({
    'narrow.lz77': integers(5, ...phrases),
    'wide.lz77': integers(8, ...phrases),
    'both.lz77': Buffer.alloc(80),
  });
  await expect(readInputFile(at('narrow.lz77'))).rejects.toThrow('--from kempa-lz77-40');
  await expect(readInputFile(at('wide.lz77'), { from: 'kempa-lz77-40' })).rejects.toThrow(
    '--from kempa-lz77.',
  );
  await expect(readInputFile(at('both.lz77'))).rejects.toThrow(/ambiguous.*--from kempa-lz77-40/);
  expect((await readInputFile(at('both.lz77'), { from: 'kempa-lz77' })).phrases).toHaveLength(5);
});

const packed = gzipSync(word.repeat(9));

test.each([
  ['missing', {}, /^cannot read .*missing: no such file/],
  ['missing.R', {}, /^cannot read .*missing\.R: no such file/],
  ['', {}, /it is a directory/],
  ['x.R', { 'x.R': 'plot(1)' }, /x\.C beside it, which is missing.*--from text/],
  ['x', { 'x.C': '' }, /x\.R beside it, which is missing$/],
  ['x.slp', { 'x.slp': 'hello' }, /x\.slp: byte 0: .*\n.*taken for kempa-slp.*--from text/],
  ['x.lz77', { 'x.lz77': 'ab'.repeat(40) }, /looks like text; pass --from text/],
  ['x.slg', { 'x.slg': 'ab'.repeat(40) }, /looks like text; pass --from text/],
  ['x.slp', { 'x.slp': '\0\0\0' }, /--from FORMAT overrules that, and --from text/],
  ['x.fa', { 'x.fa': '@r\nAC\n+\nII\n' }, /pass --from fastq/],
  ['x.fq', { 'x.fq': '>r\nAC\n' }, /pass --from fasta/],
  ['x.gz', { 'x.gz': packed.subarray(0, -3) }, /x\.gz: byte \d+: the gzip is truncated/],
  ['x.gz', { 'x.gz': '' }, /x\.gz: byte 0: the gzip is truncated/],
  ['x.gz', { 'x.gz': 'not packed' }, /x\.gz: byte \d+: the gzip is damaged/],
  ['x.gz', { 'x.gz': Buffer.from(packed).fill(0, packed.length - 8) }, /the gzip is damaged/],
])('reading %j fails with its cause (%#)', async (name, files, message) => {
  await expect(readInputFile(folderWith(files)(name))).rejects.toThrow(message);
});

test('a file with too many phrases is refused unread', async () => {
  const path = folderWith({ 'x.lz77': '' })('x.lz77');
  truncateSync(path, 16 * (2 ** 25 + 1));
  await expect(readInputFile(path)).rejects.toThrow('limit of 33,554,432 phrases');
});
