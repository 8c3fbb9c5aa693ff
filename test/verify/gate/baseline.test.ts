import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changeLines } from '../../../src/report/verification/problems.js';
import { baselineOf, readBaseline, writeBaseline } from '../../../src/verify/gate/baseline.js';
import { scratch } from '../../support/cli.js';
import { report, result } from '../../support/results.js';

const expected = baselineOf(result(), 2);
const { figures, implementation, checks } = result();

const figure = (moved) => ({ figures: [{ ...figures[0], ...moved }] });
const greeting = (from, ...to) => {
  const words = implementation.words.flatMap((word) => (word === from ? to : word));
  return { implementation: { ...implementation, words } };
};

function compare(fields, run = {}) {
  const { verdict, baseline } = report(fields, { baseline: { file: 'b.json', expected }, run });
  return [verdict, ...changeLines(baseline.changes)];
}

test.each([
  [{}, ['pass']],
  [figure({ rules: 102 }), ['pass', 'rules of fibonacci: 100 -> 102 (+2.0%)']],
  [figure({ rules: 103 }), ['fail', 'rules of fibonacci: 100 -> 103 (+3.0%)']],
  [figure({ rules: 50 }), ['pass', 'rules of fibonacci: 100 -> 50 (-50.0%)']],
  [figure({ height: 21 }), ['fail', 'height of fibonacci: 20 -> 21 (+5.0%)']],
  [figure({ querySteps: 75 }), ['fail', 'query steps of fibonacci: 50 -> 75 (+50.0%)']],
  [{ figures: [] }, ['fail', 'the case fibonacci is no longer measured']],
  [{ checks: checks.slice(1) }, ['fail', 'the check lce no longer runs']],
  [greeting('lce'), ['fail', 'it no longer declares lce']],
  [greeting('lce', 'lce', 'slp'), ['pass', 'it now declares slp']],
  [greeting('lce', 'lce', 'slp-shape=reduced'), ['fail', 'it now declares slp-shape=reduced']],
  [greeting('max-length=1000', 'max-length=999'), ['fail', 'its max-length 1,000 -> 999']],
  [greeting('max-length=1000', 'max-length=1001'), ['pass', 'its max-length 1,000 -> 1,001']],
  [greeting('min-symbol=0', 'min-symbol=1'), ['fail', 'its min-symbol 0 -> 1']],
  [
    { untested: [{ what: '', why: '', unsupported: 'lce' }] },
    ['fail', 'it now answers "unsupported" to lce'],
  ],
])('change %# gets its verdict and its words', (fields, outcome) => {
  expect(compare(fields)).toEqual(outcome);
});

test('a part of a run is judged on what it saw, and not on what it missed', () => {
  const shard = { index: 1, count: 2 };
  expect(compare({ shard, figures: [], checks: [checks[0]] })).toEqual(['pass']);
  expect(compare({ figures: [], checks: [checks[0]] }, { only: ['lce'] })).toEqual(['pass']);
  expect(compare({ shard, ...figure({ rules: 200 }) })[0]).toBe('fail');
  expect(compare({ shard, ...greeting('lce') })[0]).toBe('fail');
});

test('a figure that moves changes one line of the file', async () => {
  const path = join(scratch(), 'baseline.json');
  const linesOf = async (fields) => {
    await writeBaseline(path, baselineOf(result(fields), 2));
    return readFileSync(path, 'utf8').split('\n');
  };
  const moved = await linesOf(figure({ rules: 7 }));
  const same = await linesOf({ seed: 99, seconds: 3, cases: 5 });
  expect(moved.filter((line) => !same.includes(line))).toEqual([
    '    "fibonacci": { "rules": 7, "height": 20, "querySteps": 50 }',
  ]);
  expect(await readBaseline(path)).toEqual(expected);
});

test.each([
  ['', 'it is empty'],
  ['{\n"version": 1,\n<<<<<<< ours\n', 'line 3 opens an unresolved merge conflict'],
  ['{\n"version": 1\n"tolerance": 2}', 'it is not JSON at line 3'],
  ['null', 'it has no version'],
  [
    JSON.stringify(expected).replace('standard', 'Deep'),
    'covered.profile must be one of quick, standard, deep',
  ],
  [JSON.stringify({ ...expected, version: 2 }), 'it has version 2'],
  [JSON.stringify({ ...expected, tolerance: '5%' }), 'tolerance must be number'],
  [JSON.stringify({ ...expected, figures: { a: { rules: 1 } } }), 'figures.a must have'],
])('a damaged baseline %# is refused', async (content, cause) => {
  const path = join(scratch(), 'baseline.json');
  writeFileSync(path, content);
  await expect(readBaseline(path)).rejects.toThrow(`cannot read ${path} as a baseline: ${cause}`);
});
