import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { entryFor } from '../../../src/verify/gate/judge-known.js';
import {
  entriesOf,
  readKnownFailures,
  updateKnownFailures,
} from '../../../src/verify/gate/known-failures.js';
import { scratch } from '../../support/cli.js';
import { failure, report, result } from '../../support/results.js';

const WRONG = 'lce/wrong-answer';
const NARROW = 'lce/wrong-answer/zero-symbol';

function fileWith(content) {
  const path = join(scratch(), 'known.txt');
  writeFileSync(path, content);
  return path;
}

describe('the file', () => {
  const typed = `# ours\nversion 1\n\n${WRONG}  # ticket 12\nexit/crash profile=deep seed=3\n`;

  test.each([
    ['as written', typed],
    ['with a byte-order mark and CRLF', `\ufeff${typed.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${typed}`, 'utf16le')],
    ['indented, with tabs', typed.replaceAll('\n', ' \n\t').replace(' seed', '\tseed')],
    ['without its version', typed.replace('version 1', '').trimEnd()],
  ])('reads the same %s', async (_, content) => {
    expect(entriesOf(await readKnownFailures(fileWith(content)))).toEqual([
      { id: WRONG, note: 'ticket 12' },
      { id: 'exit/crash', profile: 'deep', seed: 3 },
    ]);
  });

  test.each([
    ['lce', 'line 1: "lce" is not the id of a failure'],
    [`${WRONG},`, 'line 1: "lce/wrong-answer," is not the id'],
    [`\n${WRONG} see ticket`, 'line 2: "see" is not profile=NAME'],
    [`${WRONG}\n${WRONG}`, 'line 2: lce/wrong-answer is on line 1 already'],
    ['version 2', 'this release reads version 1'],
  ])('refuses %j', async (content, cause) => {
    await expect(readKnownFailures(fileWith(content))).rejects.toThrow(cause);
  });

  test('an update drops what passes, adds what is new and keeps the comments', async () => {
    const path = fileWith(typed);
    const outcomes = [{ id: 'exit/crash', status: 'passing' }];
    const added = [{ id: 'load/crash', profile: 'standard' }];
    await updateKnownFailures(path, await readKnownFailures(path), outcomes, added);
    expect(readFileSync(path, 'utf8')).toBe(
      `# ours\nversion 1\n\n${WRONG}  # ticket 12\nload/crash profile=standard\n`,
    );
  });

  test('a legacy code page is refused, with its line', async () => {
    const path = fileWith(Buffer.from(`version 1\r\n${WRONG} # café\r\n`, 'latin1'));
    await expect(readKnownFailures(path)).rejects.toThrow('line 2 is not UTF-8');
  });
});

test.each([
  ['periodic/3', {}, { profile: 'standard' }],
  ['random/9', {}, { profile: 'standard', seed: 7 }],
  ['random/9', { time: 60 }, { savedCase: true }],
  ['file/genome.fa', {}, { savedCase: true }],
])('a failure found in %s %j is sure to recur under %j', (name, run, conditions) => {
  const found = failure(WRONG, { foundIn: { case: name } });
  expect(entryFor(found, result(), run)).toEqual({ id: WRONG, ...conditions });
});

describe('an entry', () => {
  const shard = { index: 1, count: 2 };
  const outcome = (entry, fields, run) => {
    const { verdict, known, failures } = report(fields, { known: [entry], run });
    return [verdict, known[0].status, ...failures.map(({ id }) => id)];
  };

  test('accepts its failure and no other', () => {
    const failures = [failure(WRONG), failure('lce/crash')];
    expect(outcome({ id: WRONG }, { failures: [failures[0]] })).toEqual(['pass', 'failing']);
    expect(outcome({ id: WRONG }, { failures })).toEqual(['fail', 'failing', 'lce/crash']);
  });

  test.each([
    [{}, {}, {}],
    [{ profile: 'standard' }, { profile: 'deep' }, {}],
    [{ profile: 'standard', seed: 7 }, {}, {}],
    [{ savedCase: true, profile: 'deep' }, {}, { savedIds: [WRONG] }],
    [{}, {}, { only: ['lce'] }],
  ])('with %j fails a run %j %j that should have met it', (conditions, fields, run) => {
    expect(outcome({ id: WRONG, ...conditions }, fields, run)).toEqual(['fail', 'passing']);
  });

  test.each([
    [{ profile: 'deep' }, {}, {}],
    [{ profile: 'standard', seed: 8 }, {}, {}],
    [{ savedCase: true }, {}, {}],
    [{ id: `${WRONG}/flaky` }, {}, {}],
    [{}, { shard }, {}],
    [{}, {}, { only: ['grammar'] }],
    [{}, {}, { replay: 'other.json' }],
  ])('with %j raises no alarm in a run %j %j that may miss it', (conditions, fields, run) => {
    expect(outcome({ id: WRONG, ...conditions }, fields, run)).toEqual(['pass', 'undecided']);
  });

  test('accepts the narrower form in which a shard meets its cause', () => {
    const failures = [failure(NARROW)];
    expect(outcome({ id: WRONG }, { failures, shard })).toEqual(['pass', 'failing']);
  });

  test('once mended, does not excuse the fault that it was hiding', () => {
    const failures = [failure(NARROW)];
    expect(outcome({ id: WRONG }, { failures })).toEqual(['fail', 'passing', NARROW]);
  });

  test('does not excuse a wider fault, nor count as mended behind it', () => {
    const failures = [failure(WRONG)];
    expect(outcome({ id: NARROW }, { failures })).toEqual(['fail', 'undecided', WRONG]);
  });

  test('accepts its failure when that is shrunk further, but no failure without a trait', () => {
    const id = `${WRONG}/history+zero-symbol`;
    expect(outcome({ id }, { failures: [failure(NARROW)] })).toEqual(['pass', 'failing']);
    expect(outcome({ id }, { failures: [failure(id), failure(NARROW)] })).toEqual([
      'fail',
      'failing',
      NARROW,
    ]);
    expect(outcome({ id: `${WRONG}/long` }, { failures: [failure(WRONG)] })).toEqual([
      'fail',
      'undecided',
      WRONG,
    ]);
  });

  test('excuses no failure of another check, but in a shard, which cannot tell', () => {
    const [id, other] = [`${WRONG}/long`, 'count/wrong-answer/long'];
    const failures = [failure(id), failure(other)];
    expect(outcome({ id }, { failures })).toEqual(['fail', 'failing', other]);
    expect(outcome({ id }, { failures, shard })).toEqual(['pass', 'failing']);
  });

  test('cannot turn a run that checked nothing green', () => {
    const fields = { cases: 0, failures: [failure('load/crash')] };
    expect(outcome({ id: 'load/crash' }, fields)).toEqual(['inconclusive', 'failing']);
  });
});
