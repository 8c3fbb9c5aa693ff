// --max-text, at a length just past what the plan holds in memory.
import { expect } from 'vitest';
import { buildExample, testWith } from '../support/examples.js';
import { verifyCommand } from '../support/verify-command.js';

const N = 2 ** 21 + 5;
const FLAGS = ['--max-text', `${N}`, '--case', `written-out/${N}`, '--shrink-time', '0.001'];
const LIMITS = ['--declare', `max-length=${2 ** 32}`];

testWith('g++', 'a long text is streamed to an adapter, and a narrow size shows', () => {
  const right = verifyCommand(buildExample('fingerprints.cpp'), ...FLAGS, ...LIMITS);
  expect(right).toMatchObject({ status: 0, coverage: { longest: `${N}`, inputs: { text: 1 } } });
  const narrow = buildExample('fingerprints.cpp', [
    ['N - max(i, j)', '(N & 0x1fffff) > max(i, j) ? (N & 0x1fffff) - max(i, j) : 0'],
  ]);
  const { failures } = verifyCommand(narrow, ...FLAGS, ...LIMITS, '--bail');
  expect(failures).toMatchObject([{ check: 'lce', input: { length: `${N}`, writtenOut: true } }]);
});

testWith('bash', "and to a tool's file", () => {
  const tool = [
    'bash',
    '-c',
    `wc -c < "$0" >&2; [ $(wc -c < "$0") != ${N} ]`,
    '{in:text}',
    '{out:kempa-slp}',
  ];
  const { failures } = verifyCommand(tool, ...FLAGS, ...LIMITS, '--bail');
  expect(failures).toMatchObject([{ check: 'load', log: [expect.stringContaining(`${N}`)] }]);
});
