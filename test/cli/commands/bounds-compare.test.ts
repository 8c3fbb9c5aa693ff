import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { browserTest, markupName } from '../../support/browser.js';
import { root } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';

const cwd = mkdtempSync(join(tmpdir(), 'lce-test-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const bounds = (words, ...more) => runLce(['bounds', ...words.split(' '), ...more], { cwd });
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const compared = async (words) => JSON.parse((await bounds(`--compare ${words} --json -`)).stdout);

/** Saves a copy of the engine's sweep with each row changed. */
function edited(name, change, fields = {}) {
  const saved = JSON.parse(read('paper.json'));
  writeFileSync(
    join(cwd, name),
    JSON.stringify({ ...saved, rows: saved.rows.map(change), ...fields }),
  );
  return name;
}

beforeAll(async () => {
  const example = [process.execPath, join(root, 'examples/random-partitions.mjs')];
  await bounds('--families fibonacci,excerpts --sizes 2^9..2^11 --json paper.json');
  await bounds(
    '--families fibonacci,excerpts,unary --sizes 2^10..2^12 --json coin.json --',
    ...example,
  );
});

test("random partitions stand beside the paper's, on the inputs that both measured", async () => {
  const { status, stdout } = await bounds('--compare paper.json coin.json --csv both.csv');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^2 sweeps compared on 4 shared inputs\n.*engine\n.*random-partitions\n/);
  expect(stdout.match(/^\S+(?= +TtoG \/ from text)/gm).join()).toBe(
    'rules,height,lce-steps,extract-steps',
  );
  expect(read('both.csv').trimEnd().split('\n')).toHaveLength(1 + 4 * 4 * 2);

  const [rules] = (await compared('paper.json coin.json')).bounds;
  ['paper.json', 'coin.json'].forEach((name, at) => {
    const ratios = JSON.parse(read(name))
      .rows.filter((row) => row.bound === 'rules' && row.algorithm !== 'gtog')
      .filter((row) => row.family !== 'unary' && ['1024', '2048'].includes(row.length))
      .map(({ ratio }) => ratio);
    expect(rules.inputs.map((input) => input.ratios[at])).toEqual(ratios);
    expect(rules.sweeps[at].mean).toBeCloseTo(ratios.reduce((sum, ratio) => sum + ratio) / 4);
  });
});

test('a third sweep with twice the counts shows as twice the first', async () => {
  edited('twice.json', (row) => ({ ...row, measured: 2 * row.measured, ratio: 2 * row.ratio }));
  const { stdout } = await bounds(
    '--compare paper.json paper.json twice.json --bounds rules,height',
  );
  expect(stdout.match(/ 1\.00 .* 2\.00$/gm)).toHaveLength(4);
});

test('a sweep of the first release opens, and its estimate of z gives way to the exact one', async () => {
  copyFileSync(join(root, 'test/fixtures/sweep.v1.json'), join(cwd, 'old.json'));
  await bounds('--families random-slp --sizes 2^40 --bounds rules --json new.json');
  const [before, now] = ['old.json', 'new.json'].map((name) => JSON.parse(read(name)).rows[0]);
  expect([before.zFrom, now.zFrom]).toEqual(['upper-bound', 'exact']);
  const [{ inputs }] = (await compared('old.json new.json')).bounds;
  expect(inputs).toMatchObject([{ ratios: [now.ratio, now.ratio] }]);
});

test('another seed is another input, unless the family ignores it; and so is another z', async () => {
  const familiesOf = async (name) =>
    (await compared(`paper.json ${name}`)).bounds[0].inputs.map(({ family }) => family);
  const reseeded = edited('seed.json', (row) => ({ ...row, seed: 2 }));
  expect(await familiesOf(reseeded)).toEqual(Array(3).fill('fibonacci'));
  const other = edited('z.json', (row) => (row.family === 'fibonacci' ? { ...row, z: 5 } : row));
  expect(await familiesOf(other)).toEqual(Array(3).fill('excerpts'));
});

browserTest('the page has one plot a bound and a line a sweep, also on a phone', async (open) => {
  const coin = { ...JSON.parse(read('coin.json')), implementation: markupName };
  writeFileSync(join(cwd, 'named.json'), JSON.stringify(coin));
  await bounds('--compare paper.json named.json --html both.html --svg both.svg');
  const page = await open(read('both.html'), { width: 360 });
  expect([await page.locator('table').count(), await page.locator('svg').count()]).toEqual([1, 4]);
  expect(await page.locator('#rules [aria-label=line]').count()).toBe(2);
  expect(await page.locator('#rules svg').textContent()).toMatch(/paper\.json[^]*named\.json/);
  expect(read('both.svg')).toMatch(/^<svg xmlns=/);
});

test.each([
  ['paper.json', 'two or more saved sweeps'],
  ['paper.json absent.json', 'absent.json'],
  ['paper.json coin.json --families unary', 'share no input'],
  ['paper.json coin.json --bounds size', 'there is no bound "size"'],
  ['paper.json coin.json --sizes 64', 'cannot be used with'],
  ['paper.json coin.json --json coin.json', 'would replace the input coin.json'],
  ['paper.json coin.json -- true', 'takes no command'],
  ['paper.json report.json', 'cannot read report.json as a sweep: it has no rows'],
  ['paper.json damaged.json', 'rows.0.length is missing or invalid'],
  ['paper.json later.json', 'it has version 2'],
])('--compare %s is refused', async (words, cause) => {
  writeFileSync(join(cwd, 'report.json'), '{ "version": 1 }');
  edited('damaged.json', (row) => ({ ...row, length: '2^9' }));
  edited('later.json', (row) => row, { version: 2 });
  const run = await bounds(`--compare ${words}`);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
