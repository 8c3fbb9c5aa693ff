// That the benchmark runs and judges answers. No test looks at its times.
import { execSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root, scratch } from './support/cli.js';

beforeAll(() => void execSync('npx tsc -p bench', { cwd: root, stdio: 'inherit' }));

function bench(...args) {
  const file = join(scratch(), `a "text"; $(exit 1)`);
  writeFileSync(file, 'abracadabra'.repeat(200));
  const small = [
    '--rounds',
    '1',
    '--length',
    '500',
    '--queries',
    '200',
    '--stream-length',
    '3e6',
    '--random-length',
    '500',
  ];
  const words = ['--expose-gc', 'build/main.js', file, ...small, ...args];
  return spawnSync(process.execPath, words, { cwd: root, encoding: 'utf8' });
}

test('every task runs, with a peer that gets its file as one word, and one that stays out', () => {
  const peer = `text:counter=test $(wc -c < {text}) -eq 2200 && echo '{"seconds": 7}'`;
  const { status, stdout, stderr } = bench('--peer', peer, '--peer', 'text:absent=exit 77');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/counter +7\.00 s .*x \(/);
  expect(stdout).not.toContain('absent');
  for (const title of [
    'warm()',
    'SLP',
    'LZ77',
    'load',
    'LCE of',
    'extract',
    'lce query',
    'count of',
    'reference',
    'growth',
    'random bytes',
    'pipe',
  ]) {
    expect(stdout).toContain(title);
  }
});

test('a peer with other answers stops the run', () => {
  const peer = `lce:wrong=echo '{"seconds": 1, "checksum": -1}'`;
  const { status, stderr } = bench('--peer', peer, '--only', 'lce');
  expect(status).toBe(2);
  expect(stderr).toMatch(/the answers differ.*wrong -1/);
});

test('an earlier build takes its turns, and one that cannot be found is named', () => {
  const { status, stdout } = bench('--against', '.', '--only', 'query');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^ {2}\. .*x \(/m)]);
  expect(bench('--against', 'no-such-commit').stderr).toMatch(/no-such-commit is neither a commit/);
});
