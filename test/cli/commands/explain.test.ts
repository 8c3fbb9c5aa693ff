import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';

test('explains a query in the terminal and on a page', async () => {
  const page = join(scratch(), 'query.html');
  const run = await runLce(['explain', '-', '0', '3', '--html', page], { input: 'abaabaabb' });
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('LCE(0, 3) = 5') });
  expect(readFileSync(page, 'utf8')).toContain('<h1>LCE(0, 3) = 5</h1>');
});

test('prints the page alone, also for the empty text', async () => {
  const { stdout } = await runLce(['explain', '-', '0', '0', '--html', '-'], { input: '' });
  expect(stdout).toMatch(/^<!doctype html>[^]*The text is empty[^]*<\/html>\s*$/);
});

test('draws the window that is asked for', async () => {
  const words = ['explain', '-', '--from', 'grammar', '--start', '2^70-1', '--window', '3'];
  const { stdout } = await runLce(words, { input: `S -> "a"^${2n ** 70n} "bcd"` });
  expect(stdout).toContain(`Positions ${2n ** 70n - 1n} to ${2n ** 70n + 1n}`);
  expect(stdout).toMatch(/\ntext +a +b +c\n/);
});

test.each([
  ['1', /two positions/],
  ['1 4', /position.* 4/],
])('refuses the query %s', async (words, message) => {
  const run = await runLce(['explain', '-', ...words.split(' ')], { input: 'abc' });
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
