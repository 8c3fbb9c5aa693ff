import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { lce, main } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';
import { folderWith } from '../../support/files.js';

const files = { word: 'abaabaabb', 'huge.grammar': `S -> "ab"^${2n ** 199n} "c"` };

test('one pair is answered, from a file or from standard input', () => {
  expect(lce(['query', 'word', '0', '3'], { cwd: folderWith(files)() }).stdout).toBe('5\n');
  expect(lce(['query', '-', '9', '0'], { input: files.word }).stdout).toBe('0\n');
});

test('answers past 2^53 are exact, also for small positions', async () => {
  const cwd = folderWith(files)();
  expect((await runLce(['query', 'huge.grammar', '1', '2^200-1'], { cwd })).stdout).toBe('1\n');
  expect((await runLce(['query', 'huge.grammar'], { cwd, input: '0 2' })).stdout).toBe(
    `${2n ** 200n - 2n}\n`,
  );
});

test('a query loads no package, and no file of its own but one', () => {
  const imports = [...readFileSync(main, 'utf8').matchAll(/^import .*"(.*)";$/gm)];
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(([, name]) => !name.startsWith('node:'))).toEqual([]);
  expect(readdirSync(dirname(main))).not.toContain('bundled-query.js');
});

test('the answers before a bad line are kept', async () => {
  const run = await runLce(['query', 'word'], {
    cwd: folderWith(files)(),
    input: 'i,j\n0,3\n1,1\n0,10\n0,0',
  });
  expect([run.status, run.stdout]).toEqual([2, '5\n8\n']);
  expect(run.stderr).toMatch(/^lce: standard input: line 4: position 10 is out of range/);
});

test('each pair is answered before the next is sent', async () => {
  const child = spawn(process.execPath, [main, 'query', folderWith(files)('word')]);
  const answers = [];
  for (const pair of ['0 3\n', '0 2\n']) {
    child.stdin.write(pair);
    answers.push(String(await once(child.stdout, 'data')));
  }
  child.stdin.end();
  expect([answers, await once(child, 'close')]).toEqual([
    ['5\n', '1\n'],
    [0, null],
  ]);
});

test.each([
  [['word', '0'], 'two positions'],
  [['word', '0', '10'], '10'],
  [['word', '0', '-1'], 'whole number'],
  [['-'], 'cannot hold both'],
])('%j is refused', async (words, message) => {
  const { status, stderr } = await runLce(['query', ...words], { cwd: folderWith(files)() });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
