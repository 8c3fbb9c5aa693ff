import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readInputFile } from '../../../src/formats/index.js';
import { families, generate } from '../../../src/generators/index.js';
import { firstDifference } from '../../../src/reference/index.js';
import { scratch } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';

async function written(name, ...words) {
  const path = join(scratch(), name);
  expect(await runLce(['generate', ...words, '-o', path])).toMatchObject({ status: 0, stderr: '' });
  return readInputFile(path);
}

test('prints exactly the text', async () => {
  expect((await runLce(['generate', 'fibonacci', '--length', '8'])).stdout).toBe('abaababa');
  expect(await runLce(['generate', 'uniform', '--length', '0'])).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test("gives the library's member for a seed and an alphabet", async () => {
  const { text } = generate('random-parse', { length: 1000, seed: 7, alphabet: 256, as: 'text' });
  const { bytes } = await runLce(['generate', 'random-parse', '--seed', '7', '--alphabet', '256']);
  expect([...bytes]).toEqual([...text]);
});

test('writes a huge member without expanding it', async () => {
  const input = await written('huge.slp', 'thue-morse', '--length', '2^200-1');
  const expected = generate('thue-morse', { length: 2n ** 200n - 1n, as: 'slp' });
  expect(firstDifference(input, expected)).toBeUndefined();
});

test("keeps an SLP family's shape, and factorizes a text greedily", async () => {
  const { grammar } = await written('untidy.slp', 'untidy-slp');
  expect([...grammar]).toEqual([...generate('untidy-slp', { length: 1000 }).grammar]);
  const { phrases } = await written('fibonacci.lz77', 'fibonacci');
  expect(phrases).toHaveLength(families.fibonacci.z(1000n));
});

test('lists every family in its help', async () => {
  const { stdout } = await runLce(['generate', '--help']);
  for (const name of Object.keys(families)) expect(stdout).toContain(`\n  ${name} `);
});

test.each([
  ['fibonaci', /no family "fibonaci"; the families are .*fibonacci/],
  ['fibonacci --length 2^200', /too long for a plain text.*--to grammar/],
  ['uniform --length 2^31', /uniform reaches a length of 2\^30 at most/],
  ['fibonacci --alphabet 3', /fixed alphabet/],
])('refuses %s', async (words, message) => {
  const run = await runLce(['generate', ...words.split(' ')]);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
