import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { conforming } from '../../src/verify/gate/stored-files.js';
import { runLce } from '../support/cli-in-process.js';
import { lce, main, root, scratch } from '../support/cli.js';
import { buildExample, testWith } from '../support/examples.js';

const ONE_CASE = ['--replay', 'lce: text(97 98 97) lce(0 2)'];
/** No answer is above 2. */
const FAULT = ['return length', 'return min(length, 2)'];
const pythonTest = (name, body) => testWith('python3', name, body);
/** An edit that creates an empty file when the adapter starts. */
const creating = (name) => ['text = []', `open('${name}', 'w'); text = []`];

/** The words from `--` on, for an example that takes short texts only. */
function adapter(...edits) {
  const small = ['max-symbol=4294967295', 'max-length=6'];
  return ['--', ...buildExample('scan.py', [small, ...edits])];
}

/** Runs a command with `--json -`, and checks the report against its schema and the exit code. */
function reportOf([command, ...words], options = {}) {
  const { status, stdout, stderr } = lce([command, '--json', '-', ...words], options);
  expect(stdout, stderr).not.toBe('');
  const report = conforming(JSON.parse(stdout));
  expect(status).toBe(['pass', 'fail', 'inconclusive'].indexOf(report.verdict));
  return report;
}

pythonTest('one seed gives one result, whatever the jobs and shards', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'mine.txt'), 'abaab');
  const words = [
    'mine.txt',
    '--profile',
    'quick',
    '--seed',
    '5',
    '--only',
    'lce',
    '--declare',
    'symbols=97,98',
    ...adapter(FAULT),
  ];
  const whole = reportOf(['verify', ...words], { cwd });
  expect(whole).toMatchObject({ seed: 5, failures: [{ kind: 'wrong-answer' }] });
  const same = { ...whole, seconds: expect.any(Number) };
  expect(reportOf(['verify', '--jobs', '2', ...words], { cwd })).toEqual(same);

  for (const index of [1, 2]) {
    const flags = ['--shard', `${index}/2`, '--jobs', `${index}`, '--json', `${index}.json`];
    lce(['verify', ...flags, ...words], { cwd });
  }
  expect(reportOf(['merge', '2.json', '1.json'], { cwd })).toEqual(same);
  const missing = lce(['merge', '1.json'], { cwd });
  expect(missing).toMatchObject({ status: 2, stdout: '', stderr: 'lce: shard 2/2 is missing\n' });
});

pythonTest('it writes the reports that are asked for, and nothing else', () => {
  const cwd = scratch();
  const words = ['--replay', 'lce: text(97*4) lce(0 1)', ...adapter(FAULT)];
  const plain = lce(['verify', ...words], { cwd });
  expect(plain.stdout).toMatch(/FAILED: 1 fault in 1 case\nseed 1,/);
  expect(plain.stdout).not.toContain('::error');
  expect(readdirSync(cwd)).toEqual([]);

  const formats = ['html', 'junit', 'markdown'];
  const flags = formats.flatMap((name) => [`--${name}`, `new/${name}`]);
  const env = { GITHUB_ACTIONS: 'true' };
  const { stdout, stderr } = lce(['verify', '--json', '-', ...flags, ...words], { cwd, env });
  const [{ id }] = JSON.parse(stdout).failures;
  expect(stderr).toMatch(/^::error title=/);
  for (const name of formats) expect(readFileSync(join(cwd, 'new', name), 'utf8')).toContain(id);
});

pythonTest('a case that cannot be saved does not cost the report', () => {
  const cwd = scratch();
  const words = ['--replay', 'lce: text(97*4) lce(0 1)', ...adapter(FAULT, creating('cases'))];
  expect(reportOf(['verify', '--cases', 'cases', ...words], { cwd })).toMatchObject({
    verdict: 'fail',
    warnings: [expect.stringContaining('cannot write cases')],
  });
});

test.each([
  ['never greets', ['--', process.execPath, '-e', '']],
  [
    'takes no input',
    ['--', process.execPath, '-e', 'console.log("ok lce"); process.stdin.resume()'],
  ],
])('a program that %s was not checked', (_, words) => {
  expect(reportOf(['verify', ...words])).toMatchObject({ verdict: 'inconclusive', cases: 0 });
});

pythonTest('a report that cannot be written does not cost the others', () => {
  const cwd = scratch();
  const block = ['text = []', "import os; os.makedirs('r.json', exist_ok=True); text = []"];
  const flags = ['--json', 'r.json', '--junit', 'r.xml', ...ONE_CASE, ...adapter(block)];
  const { status, stdout, stderr } = lce(['verify', ...flags], { cwd });
  expect([status, existsSync(join(cwd, 'r.xml'))]).toEqual([2, true]);
  expect(stdout).toContain('PASSED');
  expect(stderr).toContain('cannot write r.json');
});

pythonTest('a soak lasts as long as asked', () => {
  const report = reportOf(['verify', '--profile', 'quick', '--time', '1.5', ...adapter()]);
  expect(report.ok).toBe(true);
  expect(report.seconds).toBeGreaterThanOrEqual(1.5);
});

pythonTest('a soak ends at Ctrl-C with a report, on one job or more', async () => {
  for (const jobs of ['1', '2']) {
    const cwd = scratch();
    const flags = ['--time', '600', '--jobs', jobs, '--json', '-', ...adapter(creating('started'))];
    const soak = spawn(process.execPath, [main, 'verify', ...flags], { cwd });
    const ended = Promise.all([text(soak.stdout), once(soak, 'close')]);
    try {
      await vi.waitUntil(() => existsSync(join(cwd, 'started')), { timeout: 120_000 });
    } finally {
      soak.kill('SIGINT');
    }
    const [json, [status]] = await ended;
    expect([status, JSON.parse(json).stopped]).toEqual([2, 'aborted']);
  }
});

test('a grammar file reaches the jobs', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'b.slp'), 'S -> A A\nA -> "ab"\n');
  const flags = ['--jobs', '2', '--from', 'grammar', '--case', 'file/b.slp'];
  expect(reportOf(['verify', 'b.slp', ...flags], { cwd })).toMatchObject({
    ok: true,
    coverage: { families: { file: 1 }, longest: '4' },
  });
});

test('files of version 1 still open', () => {
  const cwd = scratch();
  cpSync(join(root, 'test/fixtures/gate-v1'), cwd, { recursive: true });
  const memory = [
    '--cases',
    'cases',
    '--known-failures',
    'known.txt',
    '--baseline',
    'baseline.json',
  ];
  expect(reportOf(['merge', 'shard-1.json', 'shard-2.json', ...memory], { cwd })).toMatchObject({
    ok: true,
    known: [{ status: 'failing' }],
    baseline: { changes: [] },
  });
  for (const name of readdirSync(join(cwd, 'cases'))) {
    const replayed = reportOf(['verify', '--replay', join('cases', name)], { cwd });
    expect(replayed, name).toMatchObject({ ok: true, cases: 1 });
  }
});

test.each([
  [['--shard', '3/2'], 'K from 1 to N'],
  [['--only', 'lcs'], 'lcs'],
  [['--update-baseline'], '--update-baseline needs --baseline FILE'],
  [['--baseline', 'none.json'], 'no such file; --update-baseline writes it'],
  [['--baseline', 'mine.txt', '--update-baseline'], 'cannot read mine.txt as a baseline'],
  [['--baseline', 'b.json', '--update-baseline', '--shard', '1/2'], 'give it to lce merge'],
  [['mine.txt', '--json', './mine.txt'], 'which this run reads'],
  [['--cases', '.', '--json', 'r.json'], 'would pass for a saved case'],
  [[...ONE_CASE, '--json', '-', '--junit', '-'], '--json has taken'],
  [['--replay', 'mine.txt'], 'cannot read mine.txt as a saved case'],
  [[process.execPath, 'mine.txt'], 'put -- before it; to read it as a text, add --from text'],
  [['node', 'mine.txt'], 'node is a program: to verify it, put -- before it'],
])('%j is refused, and nothing is lost', async (words, cause) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'mine.txt'), 'abaab');
  const { status, stdout, stderr } = await runLce(['verify', ...words], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^lce: .*\n$/);
  expect(stderr).toContain(cause);
  expect(readdirSync(cwd)).toEqual(['mine.txt']);
  expect(readFileSync(join(cwd, 'mine.txt'), 'utf8')).toBe('abaab');
});

test('jobs that cannot start the command give one message', () => {
  const { status, stderr } = lce(['verify', '--jobs', '2', '--', './absent']);
  expect([status, stderr]).toEqual([2, 'lce: cannot start ./absent: there is no such file\n']);
});
