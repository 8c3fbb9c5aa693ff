import { readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { compressionOfName } from '../../src/formats/compression/table.js';
import { unpacked } from '../../src/formats/compression/unpack.js';
import { InputFile } from '../../src/formats/files/input-file.js';
import { readInputFile, writeInputFile } from '../../src/formats/index.js';
import { LceIndex } from '../../src/lce-index.js';
import { runLce } from '../support/cli-in-process.js';
import { folderWith, spelled } from '../support/files.js';

const word = `${'ab'.repeat(10_000)}c`;
/** The word as the programs xz, zstd and bzip2 pack it. */
const packed = {
  gz: gzipSync(word),
  xz: Buffer.from(
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4E4gAD5dADCYq/wd//f/1IEKn3RzhPowEaZpp4+RC+RFpEO932qwFnAeVi0L6rgnHZslAj+o/1pyqZWiwsWcRPfK4IAAAAAAwIPvK8mO3DQAAVqhnAEAAEF9U9WxxGf7AgAAAAAEWVo=',
    'base64',
  ),
  zst: Buffer.from('KLUv/QRYXQAAGGFiYwEAG067wwKYWTRF', 'base64'),
  bz2: Buffer.from('QlpoOTFBWSZTWSrjypoAAAABADgAIAAgpTQZjaqCowQqO8XckU4UJAq48qaA', 'base64'),
};
const trickled = (bytes) => Readable.from([...bytes].map((byte) => Buffer.of(byte)));

describe.each(Object.entries(packed))('.%s', (ending, bytes) => {
  const name = `t.${ending}`;
  const read = async (...pieces) =>
    spelled(await readInputFile(folderWith({ [name]: Buffer.concat(pieces) })(name)));

  test('gives every member, from a file or a slow pipe', async () => {
    expect(await read(bytes, bytes)).toBe(word + word);
    const file = await InputFile.ofStream('in', trickled(Buffer.concat([bytes, bytes])));
    expect(spelled(await file.read())).toBe(word + word);
  });

  test('is read past zeros, or refused, and other bytes after it are told', async () => {
    const padded = read(bytes, Buffer.alloc(512), bytes, Buffer.alloc(8));
    if (ending === 'zst') await expect(padded).rejects.toThrow('other bytes follow');
    else expect(await padded).toBe(word + word);
    const place = ['gz', 'bz2'].includes(ending) ? bytes.length : '[1-9]\\d+';
    await expect(read(bytes, Buffer.from('and some more bytes'))).rejects.toThrow(
      new RegExp(`byte ${place}: .*other bytes follow`),
    );
  });

  test('gives no other text if it is cut or a bit is flipped', async () => {
    const outcome = (file) =>
      buffer(unpacked([file], compressionOfName(name))).then(String, ({ name }) => name);
    for (let at = 1; at < bytes.length; at += 3) {
      expect(await outcome(bytes.subarray(0, at))).toBe('InputError');
      const flipped = bytes.map((byte, place) => (place === at ? byte ^ 16 : byte));
      expect([word, 'InputError']).toContain(await outcome(flipped));
    }
  });

  test('may be open twice, and holds the format that the rest of its name says', async () => {
    const at = folderWith({ [name]: bytes, [`t.fa.${ending}`]: bytes });
    const files = [await InputFile.open(at(name)), await InputFile.open(at(`t.fa.${ending}`))];
    expect(files.map(({ format }) => format)).toEqual(['text', 'fasta']);
    for (const file of files.reverse()) expect(spelled(await file.read())).toBe(word);
  });

  test('may be left before its end', async () => {
    const cwd = folderWith({ [name]: bytes })();
    const run = await runLce(['extract', name, '1', '4'], { cwd });
    expect(run).toMatchObject({ status: 0, stdout: 'baba', stderr: '' });
  });

  test('is in doubt under a plain name, or inside a gzip', async () => {
    const at = folderWith({ plain: bytes, 'twice.gz': gzipSync(bytes) });
    await expect(readInputFile(at('plain'))).rejects.toThrow(`.${ending}; pass --from text`);
    await expect(readInputFile(at('twice.gz'))).rejects.toThrow('inside its gzip');
    expect(bytes.equals((await readInputFile(at('plain'), { from: 'text' })).text)).toBe(true);
  });

  test('past the free size is refused if it swells as a bomb does', async () => {
    const unpacking = buffer(unpacked([bytes], compressionOfName(name), 1000));
    if (word.length > 200 * bytes.length) await expect(unpacking).rejects.toThrow('limit');
    else expect(String(await unpacking)).toBe(word);
  });
});

test('a gzip header may hold an extra field, a name, a comment and its own checksum', async () => {
  const header = Buffer.from('\x1f\x8b\x08\x1e\0\0\0\0\0\0\x02\0\0xname\0comment\0cc', 'latin1');
  const file = trickled(Buffer.concat([header, packed.gz.subarray(10)]));
  expect(String(await buffer(unpacked(file, compressionOfName('.gz'))))).toBe(word);
});

test('a zip is refused under any name, with the way out', async () => {
  const zip = 'PK\x03\x04 and its members';
  const at = folderWith({ 't.zip': zip, 't.fa': zip });
  for (const name of ['t.zip', 't.fa']) {
    await expect(readInputFile(at(name))).rejects.toThrow(
      /zip data.*unzip -p, or pass --from text/,
    );
  }
  expect(spelled(await readInputFile(at('t.zip'), { from: 'text' }))).toBe(zip);
});

test('a name is never given to data that is not packed so, but an index stored so opens', async () => {
  const at = folderWith({ 'old.lce.xz': LceIndex.fromText('abab').save(), 'plain.xz': 'abab' });
  for (const name of ['x.lce.xz', 'x.zst', 'x.bz2', 'x.zip']) {
    const writing = writeInputFile(at(name), { kind: 'text', text: Buffer.of(1) }, { to: 'text' });
    await expect(writing).rejects.toThrow('only gzip is written');
  }
  expect(readdirSync(at())).toHaveLength(2);
  expect(spelled(await readInputFile(at('old.lce.xz')))).toBe('abab');
  await expect(readInputFile(at('plain.xz'))).rejects.toThrow('take .xz off its name');
});

test('pairs may be packed', async () => {
  const input = gzipSync('name,i,j\n#1,0,2\nb,4,4\n');
  const run = await runLce(['query', 't.xz'], { cwd: folderWith({ 't.xz': packed.xz })(), input });
  expect(run).toMatchObject({ status: 0, stdout: '19998\n19997\n' });
});

test('a tar archive is its bytes, with a note', async () => {
  const input = gzipSync(`${'name'.padEnd(257, '\0')}ustar\0${'\0'.repeat(249)}`);
  expect(await runLce(['extract', '-', '0', '4'], { input })).toMatchObject({
    stdout: 'name',
    stderr: expect.stringContaining('tar -xO'),
  });
});
