import { describe, expect, test } from 'vitest';
import { buildExample, testWith } from './support/examples.js';
import { verifyCommand } from './support/verify-command.js';

/** The interpreted examples get short texts and half of the plan, which keeps them quick. */
const SHORT = ['--declare', 'max-length=300', '--shard', '1/2'];

function expectPass(name, checks, flags = []) {
  const report = verifyCommand(buildExample(name), ...flags);
  expect(report).toMatchObject({ status: 0, implementation: { name }, failures: [], warnings: [] });
  expect(report.checks.map((check) => check.name)).toEqual(checks);
}

describe('the verifier passes the example in', () => {
  testWith('g++', 'C++', () => expectPass('fingerprints.cpp', ['lce', 'log-time']));
  testWith('rustc', 'Rust', () => expectPass('slp.rs', ['lce', 'length']));
  testWith('python3', 'Python', () => expectPass('scan.py', ['lce', 'length', 'extract'], SHORT));
  testWith('g++', 'C++, of count and locate', () =>
    expectPass('search.cpp', ['count', 'locate'], SHORT),
  );
  testWith('python3', 'Python, of a suffix array', () =>
    expectPass('suffix_array.py', ['suffixArray'], SHORT),
  );
  test('TypeScript', () =>
    expectPass('recompression.ts', ['lce', 'length', 'extract', 'grammar', 'bounds'], SHORT));
});
