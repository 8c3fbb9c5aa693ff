import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LceIndex } from '../../../src/lce-index.js';
import { figure1, lz77 } from '../../../src/reference/index.js';
import { runLce } from '../../support/cli-in-process.js';
import { folderWith } from '../../support/files.js';
import { fibonacciWord } from '../../support/grammars.js';

const text = Buffer.from(figure1.text);

test("the JSON of the paper's example stands alone on standard output", async () => {
  const { stdout } = await runLce(['stats', '-', '--z', '--json', '-'], { input: text });
  expect(JSON.parse(stdout)).toEqual({
    length: '31',
    rules: 19,
    height: LceIndex.fromText(text).height,
    levels: 12,
    alphabet: new Set(text).size,
    algorithm: 'ttog',
    z: lz77(text).length,
  });
});

test('--json FILE keeps the table, and z is there only when asked for', async () => {
  const path = folderWith()('stats.json');
  expect((await runLce(['stats', '-', '--json', path], { input: text })).stdout).toMatch(
    /^length +31\nrules +19\n/,
  );
  expect(JSON.parse(readFileSync(path, 'utf8'))).not.toHaveProperty('z');
});

test('the empty text has no rule and no phrase', async () => {
  const { stdout } = await runLce(['stats', '-', '--z', '--json', '-'], { input: '' });
  expect(JSON.parse(stdout)).toMatchObject({ length: '0', rules: 0, z: 0 });
});

test.each([
  // The Fibonacci word F(k) has k - 1 phrases, and F(290) is the first past 2^200.
  ['fibonacci', fibonacciWord(290).lengths[290], 289],
  ['thue-morse', 2n ** 200n, 400],
])('z of the %s word in a file is its closed form', async (family, length, z) => {
  const path = folderWith()('word.slp');
  await runLce(['generate', family, '--length', String(length), '-o', path]);
  const { stdout } = await runLce(['stats', path, '--z', '--json', '-']);
  expect(JSON.parse(stdout)).toMatchObject({ length: String(length), z });
});

test('z is exact also where memory is too small for the text', async () => {
  const args = ['stats', '-', '--from', 'index', '--z', '--memory-limit', '1', '--json', '-'];
  const { stdout } = await runLce(args, { input: LceIndex.fromText(text).save() });
  expect(JSON.parse(stdout).z).toBe(lz77(text).length);
});

test('where z is out of reach, a bound is given in its place', async () => {
  const at = folderWith({ 'huge.grammar': `S -> "a"^${2n ** 200n}` });
  const { status, stdout } = await runLce(
    ['stats', 'huge.grammar', '--z', '--z-budget', '9', '--json', 'out'],
    {
      cwd: at(),
    },
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/z +at most 201 \(the text is too long.* of 9 steps/),
  ]);
  expect(JSON.parse(readFileSync(at('out'), 'utf8'))).toMatchObject({
    length: String(2n ** 200n),
    z: null,
    zAtMost: 201,
  });
});

test('--measures gives all four, or without memory for the text, both kinds of z', async () => {
  const input = LceIndex.fromText('aaaaaaab').save();
  const measured = async (...more) =>
    (await runLce(['stats', '-', '--measures', ...more], { input })).stdout;
  expect(await measured()).toMatch(/\nz +5\nzSelfReference 3\nr +3\ndelta +2 \(2\/1\)\n$/);
  expect(await measured('--memory-limit', '1')).toMatch(/\nr +unknown \(the text is too long/);
  expect(JSON.parse(await measured('--memory-limit', '1', '--json', '-'))).toMatchObject({
    z: 5,
    zSelfReference: 3,
    r: null,
    delta: null,
  });
});

test('a flipped bit in an index is refused', async () => {
  const saved = LceIndex.fromText(text).save();
  saved[saved.length >> 1] ^= 4;
  expect(await runLce(['stats', '-'], { input: saved })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('checksum'),
  });
});
