import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lce, scratch } from '../support/cli.js';
import { buildExample } from '../support/examples.js';

/** The example, with a limit that keeps its runs short. */
const SHORT_TEXTS = ['claim=recompression', 'max-length=32 max-symbol=3'];
/** It skips one copy of a run where it may skip many, and counts only that one. */
const FAULT = ['length += drop(one, copies);', 'length += drop(one, copies) / copies;'];
/** It passes over a third of the pairs that it could replace, but never the first, so it ends. */
const POOR_PAIRS = [
  'const paired = at + 1',
  'const paired = (at % 3 < 2 || !pieces.some(Array.isArray)) && at + 1',
];

test('green, a fault and its saved case, a replay, a fix, and then a worse grammar', () => {
  const [project, code] = [scratch(), scratch()];
  const adapterWith = (...edits) => buildExample('recompression.ts', [SHORT_TEXTS, ...edits], code);
  const read = (name) => readFileSync(join(project, name), 'utf8');
  const run = (adapter, ...flags) => {
    const outcome = lce(['verify', ...flags, '--json', 'r.json', '--', ...adapter], {
      cwd: project,
    });
    expect(outcome.stderr).toBe('');
    return { ...outcome, report: JSON.parse(read('r.json')) };
  };
  const gate = (adapter, ...flags) =>
    run(adapter, '--profile', 'quick', '--cases', 'cases', '--baseline', 'baseline.json', ...flags);

  const green = gate(adapterWith(), '--update-baseline');
  expect(green.status, green.stdout).toBe(0);
  expect(readdirSync(project)).toEqual(['baseline.json', 'r.json']);
  const baseline = read('baseline.json');

  const faulty = adapterWith(FAULT);
  const red = gate(faulty, '--update-baseline', '--bail');
  expect(red.status).toBe(1);
  expect(read('baseline.json')).toBe(baseline);
  const [{ id, kind, input, savedAs, replay }] = red.report.failures;
  expect(kind).toBe('wrong-answer');
  expect(input.size).toBeLessThanOrEqual(4);
  expect(JSON.parse(read(savedAs))).toMatchObject({ version: 1, id, input });

  const replayed = run(faulty, '--replay', savedAs);
  expect(replayed).toMatchObject({ status: 1, report: { cases: 1, failures: [{ id, input }] } });
  expect(red.stdout).toContain(replay);
  expect(spawnSync(replay, { shell: true, cwd: project }).status).toBe(1);
  const first = gate(faulty, '--bail').report;
  expect(first).toMatchObject({ cases: 1, failures: [{ foundIn: { case: `saved/${savedAs}` } }] });

  writeFileSync(join(project, 'known.txt'), `${id} # mended next week\n`);
  const known = ['--known-failures', 'known.txt'];
  expect(run(faulty, '--replay', savedAs, ...known).status).toBe(0);

  const mended = adapterWith();
  const stale = run(mended, '--replay', savedAs, ...known);
  expect(stale).toMatchObject({
    status: 1,
    report: { failures: [], known: [{ status: 'passing' }] },
  });
  const fixed = gate(mended, ...known, '--update-known-failures');
  expect(fixed).toMatchObject({ status: 0, report: { known: [], baseline: { changes: [] } } });
  expect(fixed.report.cases).toBe(green.report.cases + readdirSync(join(project, 'cases')).length);

  const worse = gate(adapterWith(POOR_PAIRS));
  expect(worse).toMatchObject({ status: 1, report: { ok: false, failures: [] } });
  expect(worse.stdout).toMatch(/rules of .*: [\d,]+ -> [\d,]+ \(\+[\d.]+%\)/);
});
