import { describe, expect, test } from 'vitest';
import { buildExample, testWith } from './support/examples.js';
import { verifyCommand } from './support/verify-command.js';

/** Keeps the interpreted examples quick. */
const SHORT = ['--declare', 'max-length=300'];

function expectPass(name, checks, flags = []) {
  const report = verifyCommand(buildExample(name), ...flags);
  expect(report).toMatchObject({ status: 0, implementation: { name }, failures: [], warnings: [] });
  expect(report.checks.map((check) => check.name)).toEqual(checks);
}

describe('the verifier passes the example in', () => {
  testWith('g++', 'C++', () => expectPass('fingerprints.cpp', ['lce', 'log-time']));
  testWith('rustc', 'Rust', () => expectPass('slp.rs', ['lce', 'length']));
  testWith('python3', 'Python', () => expectPass('scan.py', ['lce', 'length', 'extract'], SHORT));
  test('TypeScript', () =>
    expectPass('recompression.ts', ['lce', 'length', 'extract', 'grammar', 'bounds'], SHORT));
});

testWith('python3', 'an example that stops one symbol short fails on one symbol', () => {
  const command = buildExample('scan.py', [['length < longest', 'length + 1 < longest']]);
  expect(verifyCommand(command, '--bail')).toMatchObject({
    status: 1,
    failures: [{ kind: 'wrong-answer', input: { size: 1 }, expected: '1', actual: '0' }],
  });
});
