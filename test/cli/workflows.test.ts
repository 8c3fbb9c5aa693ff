import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { main, root, scratch } from '../support/cli.js';
import { buildExample, testWith } from '../support/examples.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const [OURS, RECIPE] = ['.github/workflows/ci.yml', 'examples/github-workflow.yml'];

/** Runs shell text as a runner does, with `lce` on the PATH. */
function shell(script, cwd, env = {}) {
  const bin = scratch();
  writeFileSync(join(bin, 'lce'), `#!/bin/sh\nexec "${process.execPath}" "${main}" "$@"\n`, {
    mode: 0o755,
  });
  const PATH = bin + delimiter + process.env.PATH;
  const options = { cwd, env: { ...process.env, PATH, ...env } };
  const { status, stdout, stderr } = spawnSync('bash', ['-e', '-c', script], options);
  return { status, log: `${stdout}${stderr}` };
}

/**
 * Plays the jobs `shard` and `verdict`, each on a fresh checkout, with the quick profile. Steps that
 * install are left out, and `edits` changes the commands of those that it names.
 */
function play(path, checkOut, edits) {
  const { jobs } = parse(read(root, path));
  const artifacts = scratch();
  const summary = join(scratch(), 'summary');
  const env = { PROFILE: 'quick', SEED: '1', GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: summary };
  const { shard: shards } = jobs.shard.strategy.matrix;

  const runJob = (job, shard = 0) => {
    const folder = scratch();
    const filled = (text) =>
      text
        .replaceAll('${{ matrix.shard }}', shard)
        .replace('${{ strategy.job-total }}', shards.length);
    let outcome = { status: 0, log: '' };
    for (const step of job.steps) {
      if (outcome.status !== 0 && step.if !== '${{ !cancelled() }}') continue;
      if (step.uses?.startsWith('actions/checkout')) checkOut(folder);
      if (step.uses?.startsWith('actions/download')) cpSync(artifacts, folder, { recursive: true });
      if (step.uses?.startsWith('actions/upload')) {
        const name = filled(step.with.path);
        cpSync(join(folder, name), join(artifacts, name), { recursive: true });
      }
      if (step.name) outcome = shell(filled(edits[step.name]?.(step.run) ?? step.run), folder, env);
    }
    return outcome;
  };
  const statuses = shards.map((shard) => runJob(jobs.shard, shard).status);
  expect(jobs.verdict).toMatchObject({ needs: 'shard', if: '${{ !cancelled() }}' });
  return {
    statuses,
    ...runJob(jobs.verdict),
    summary: read(summary),
    reports: join(artifacts, 'reports'),
  };
}

testWith('bash', "the project's workflow verifies the engine in shards and joins them", () => {
  const checkOut = (folder) => {
    symlinkSync(join(root, 'dist'), join(folder, 'dist'));
    mkdirSync(join(folder, 'test'));
    // An empty baseline, since `npm run gate` is what holds the engine to the real one.
    const covered = { profile: 'quick', words: [], checks: [], unsupported: [] };
    const baseline = { version: 1, tolerance: 0, covered, figures: {} };
    writeFileSync(join(folder, 'test/baseline.json'), JSON.stringify(baseline));
  };
  const { statuses, status, log, summary, reports } = play(OURS, checkOut, {
    'Verify a share of the plan': (run) => `${run} --only lce --declare max-length=4`,
  });
  expect([...statuses, status], log).toEqual([0, 0, 0, 0, 0]);
  expect(summary).toContain('PASSED');
  expect(JSON.parse(read(reports, 'lce.json')).baseline.changes.length).toBeGreaterThan(0);
  expect(readdirSync(reports)).toEqual(['junit.xml', 'lce.html', 'lce.json']);
});

testWith(
  'python3',
  'the recipe turns a fault into an annotation, a summary and a saved case',
  () => {
    const build = (edits) => {
      const small = ['max-symbol=4294967295', 'max-length=6 symbols=97,98'];
      const words = buildExample('scan.py', [small, ...edits]).map((word) => `"${word}"`);
      return `printf '#!/bin/sh\\nexec %s\\n' '${words.join(' ')}' > adapter; chmod +x adapter`;
    };
    const project = scratch();
    const setUp = read(root, RECIPE)
      .match(/^# {3}.*/gm)
      .join('\n')
      .replace(/^#/gm, '');
    const quick = setUp.replace('--profile deep', '--profile quick');
    expect(shell(`${build([])}\n${quick}`, project).status).toBe(0);
    expect(existsSync(join(project, 'lce/baseline.json'))).toBe(true);

    const { status, log, summary, reports } = play(
      RECIPE,
      (folder) => cpSync(project, folder, { recursive: true }),
      { 'Build the adapter': () => build([['return length', 'return min(length, 2)']]) },
    );
    expect(status, log).toBe(1);
    expect(log).toMatch(/^::error title=lce verify%3A lce\/wrong-answer/m);
    expect(summary).toContain('FAILED');
    expect(readdirSync(join(reports, 'cases'))).toHaveLength(1);
  },
);

test('the recipe installs this release', () => {
  const { name, version } = JSON.parse(read(root, 'package.json'));
  expect(parse(read(root, RECIPE)).env.LCE_PACKAGE).toBe(`./lce/${name}-${version}.tgz`);
});
