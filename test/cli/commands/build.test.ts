import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readInputFile } from '../../../src/formats/index.js';
import { generate } from '../../../src/generators/generate.js';
import { LceIndex } from '../../../src/lce-index.js';
import { lz77, ttog } from '../../../src/reference/index.js';
import { lce } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';
import { folderWith, spelled } from '../../support/files.js';

const word = 'abaababaabaababaababaabbbbbbbbba';
const bytes = Buffer.from(word);

test("a file, a pipe and a gzip give one index, which holds TtoG's grammar", () => {
  const at = folderWith({ word, 'word.gz': gzipSync(word) });
  expect(lce(['build', 'word', '-o', 'saved'], { cwd: at() })).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  const saved = readFileSync(at('saved'));
  expect([...LceIndex.load(saved).grammar()]).toEqual([...ttog(bytes).grammar]);
  expect(lce(['build', '-', '-o', '-'], { input: word }).bytes).toEqual(saved);
  expect(lce(['build', at('word.gz'), '-o', '/dev/stdout']).bytes).toEqual(saved);
});

test.each(['ttog', 'gtog', 'simttog'])('--algorithm %s is used', async (algorithm) => {
  const run = await runLce(
    ['build', '-', '--from', 'grammar', '--algorithm', algorithm, '-o', '-'],
    {
      input: `S -> "${word}"`,
    },
  );
  const index = LceIndex.load(run.bytes);
  expect([index.algorithm, Buffer.from(index.extract(0, index.length))]).toEqual([
    algorithm,
    bytes,
  ]);
});

test('a chain of conversions keeps the text', async () => {
  const at = folderWith({ word });
  const names = ['word', 'a.lz77', 'b.rlslp', 'c.R.gz', 'd.lce', 'e.slp', 'f.fa'];
  for (let step = 1; step < names.length; step++) {
    expect(
      (await runLce(['build', names[step - 1], '-o', names[step]], { cwd: at() })).stderr,
    ).toBe('');
    expect(spelled(await readInputFile(at(names[step])))).toBe(word);
  }
  expect((await readInputFile(at('a.lz77'))).phrases).toHaveLength(lz77(bytes).length);
});

test('under a memory limit, a repetitive text is built and a random one is refused', async () => {
  const at = folderWith({
    repetitive: generate('fibonacci', { length: 4e6, as: 'text' }).text,
    random: generate('uniform', { length: 2e5, as: 'text' }).text,
    out: 'old',
  });
  const build = (name) =>
    runLce(['build', name, '-o', 'out', '--memory-limit', '4M'], { cwd: at() });
  expect(await build('random')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('memory'),
  });
  expect(readFileSync(at('out'), 'utf8')).toBe('old');
  expect((await build('repetitive')).status).toBe(0);
  expect(LceIndex.load(readFileSync(at('out'))).length).toBe(4e6);
});

test.each([
  [['word'], '--output'],
  [['word', '-o', './word'], 'would replace the input'],
  [['word', '-o', 'no/out'], 'cannot write no/out: no such file'],
  [['word', '-o', '-', '--to', 'repair'], 'two files'],
  [['-', '-o', 'out', '--from', 'repair'], 'two files'],
  [['word', '-o', 'out.fa'], 'position 1: the format cannot hold the symbol 32'],
])('%j is refused, and writes nothing', async (words, message) => {
  const at = folderWith({ word: 'a word' });
  const { status, stderr } = await runLce(['build', ...words], { cwd: at() });
  expect([status, stderr, readdirSync(at())]).toEqual([
    2,
    expect.stringContaining(message),
    ['word'],
  ]);
});
