import { beforeAll, expect, test } from 'vitest';
import { sweep } from '../../src/experiments/index.js';
import { generate } from '../../src/generators/index.js';
import { boundsSvg, ratioChart } from '../../src/report/bounds/charts.js';
import { boundsCsv } from '../../src/report/bounds/csv.js';
import { boundsPage } from '../../src/report/bounds/page.js';
import { boundsTable } from '../../src/report/bounds/terminal.js';
import { figure, headlineOf, raisedLength } from '../../src/report/bounds/words.js';
import { browserTest, markupName } from '../support/browser.js';

const named = (name) => ({ name, input: generate('uniform', { length: 200 }) });
let result;

beforeAll(async () => {
  result = await sweep({
    families: ['fibonacci', 'unary', 'uniform', 'periodic', 'random-slp', 'stuck-pairs'],
    lengths: [64, 1024, 2 ** 30, 2 ** 40],
    bounds: ['rules', 'simttog-size', 'gtog-size', 'long-blocks'],
    inputs: [named(markupName)],
  });
});

/** The result, as if TtoG's rules on fibonacci had this verdict from N = 1024 on. */
function withVerdict(verdict) {
  const isHit = (row) => row.bound === 'rules' && row.algorithm === 'ttog';
  const rows = result.rows.map((row) =>
    isHit(row) && row.family === 'fibonacci' && row.length >= 1024
      ? { ...row, verdict, measured: 5000, limit: 1023, ratio: 20 }
      : row,
  );
  const bounds = result.bounds.map((each) => (isHit(each) ? { ...each, verdict } : each));
  return { ...result, ok: verdict !== 'broken', rows, bounds };
}

test('the table has a line for each bound and algorithm, and ends on the verdict', () => {
  const lines = boundsTable(result, false).trimEnd().split('\n');
  expect(lines.filter((line) => line.startsWith('✓'))).toHaveLength(6);
  expect(lines[2]).toMatch(
    /against +fitted +trend +highest +regression +proved +exercised +tightest family$/,
  );
  expect(lines[3]).toMatch(/^✓ rules +TtoG +z lg\(N\/z\) .* 14\.5 +\d+\/24 {2}random-slp, 0\.\d+$/);
  expect(lines[7]).toMatch(/^✓ long-blocks .* {2}none known$/);
  expect(lines.at(-1)).toBe('All 4 bounds hold (24 texts, N = 64 to 2^40, seed 1)');
});

test('a breach names its line and its shortest input', () => {
  const broken = boundsTable(withVerdict('broken'), false);
  expect(broken).toContain(
    'rules, TtoG: measured 5,000, where the proof allows 1,023 (first on fibonacci, N = 2^10, seed 1)',
  );
  expect(broken).toMatch(/✗ rules +TtoG[^]*Broken: 1 of 4 bounds/);
  expect(boundsTable(withVerdict('above-envelope'), false)).toMatch(
    /! rules +TtoG[^]*a ratio of 20.00, above the regression limit[^]*exceeds the regression limit of 1 /,
  );
  expect(headlineOf({ ...result, faults: [{}] })).toBe(
    'All 4 bounds hold, but the implementation failed on 1 input',
  );
  expect(headlineOf({ bounds: [], faults: [{}, {}] })).toBe(
    'The implementation failed on 2 inputs',
  );
});

test("a user's name stays text in CSV and in the terminal", async () => {
  const inputs = [named('=1+1,"x"\n\x1b[2J')];
  const options = { families: [], lengths: [], bounds: ['ttog-work'], inputs };
  const own = await sweep(options);
  const [{ measured, ratio, limit }] = own.rows;
  const [{ envelope, fitted }] = own.bounds;
  expect(boundsCsv(own)).toBe(
    'bound,algorithm,family,seed,length,n,z,zFrom,extracted,measured,scale,ratio,limit,verdict,' +
      'against,proved,envelope,fitted,trend,notExercised,delta\n' +
      `ttog-work,ttog,"'=1+1,""x""\n\x1b[2J",,200,,,,,${measured},200,${ratio},${limit},holds,` +
      `N,111,${envelope},${fitted},,,\n`,
  );
  expect(boundsTable(own, false)).not.toContain('\x1b');
});

test('figures and lengths are short', () => {
  expect([undefined, 0, 0.00012, 0.12345, 14.5, 2.7e6].map(figure).join(' ')).toBe(
    '- 0 1.2e-4 0.123 14.5 2,700,000',
  );
  const lengths = [1024n, 1000n, 2n ** 70n + 2n].map((N) => raisedLength(String(N)));
  expect(lengths).toEqual(['2¹⁰', '1,000', '~2⁷⁰']);
});

test("a chart leads with the user's input, and then with the family on top", () => {
  const summary = result.bounds.find(({ bound }) => bound === 'simttog-size');
  const names = ratioChart(result, summary).series.map(({ name }) => name);
  expect(names.slice(0, 2)).toEqual([markupName, 'stuck-pairs']);
});

test('counts that are all 0 have no plot', async () => {
  const zeros = await sweep({ families: ['fibonacci'], lengths: [64], bounds: ['long-blocks'] });
  expect(boundsSvg(zeros)).toBeUndefined();
  expect(boundsPage(zeros)).toContain('The count was 0 on every input.');
});

test('a bound that could not have failed is not said to hold', async () => {
  const options = { families: ['fibonacci'], lengths: [64] };
  const alone = await sweep({ ...options, bounds: ['long-blocks'] });
  expect(boundsTable(alone, false)).toMatch(
    /^- long-blocks .* 0\/1 [^]*^The bound was not exercised/m,
  );
  expect(boundsTable(alone, false) + boundsPage(alone)).not.toMatch(/holds|✓/);
  expect(boundsCsv(alone)).toContain(',the text has no long block,');
  const both = await sweep({ ...options, bounds: ['levels', 'long-blocks'] });
  expect(headlineOf(both)).toBe('1 bound holds, and 1 was not exercised');
});

browserTest('on a phone, the finding and its plot fill the first screen', async (open) => {
  const lengths = [2 ** 26, 2 ** 32, 2 ** 40];
  const tight = await sweep({ families: ['fibonacci', 'excerpts'], lengths, bounds: ['rules'] });
  const page = await open(boundsPage(tight), { width: 360 });
  expect(await page.locator('#chief p').textContent()).toMatch(/rules is tight. On excerpts/);
  const plot = await page.locator('#chief svg').boundingBox();
  expect(plot.width).toBeGreaterThan(300);
  expect(plot.y + plot.height).toBeLessThan(640);
  expect((await page.locator('.overview table').boundingBox()).y).toBeGreaterThan(
    plot.y + plot.height,
  );
  expect(await page.locator('#delta').textContent()).toMatch(/Not a theorem[^]*δ lg\(N\/δ\)/);
});

browserTest(
  'the page opens on its verdict, draws each bound and follows a family',
  async (open) => {
    const page = await open(boundsPage(result));
    expect(await page.locator('h1').textContent()).toBe('All 4 bounds hold');
    expect(await page.locator('article svg').count()).toBe(6 + 2);
    const chart = page.locator('[id="rules.ttog"] svg');
    expect(await chart.textContent()).toMatch(
      /text length N.*2 others.*regression limit: .*proved: 14\.5/s,
    );

    // The plot puts what holds below the envelope, and that below the proved line.
    const top = async (selector) => (await chart.locator(selector).first().boundingBox()).y;
    const envelope = await top('[aria-label=rule][stroke-dasharray] line');
    expect(await top('[aria-label=rule]:not([stroke-dasharray]) line')).toBeLessThan(envelope);
    expect(await top('[aria-label=line].family-0')).toBeGreaterThan(envelope);

    await page.selectOption('select', { label: markupName });
    const opacity = (name) =>
      chart
        .locator(name)
        .first()
        .evaluate((mark) => getComputedStyle(mark).opacity);
    expect([await opacity('.family-0'), await opacity('.family-1')]).toEqual(['1', '0.12']);
  },
);

browserTest('a broken bound comes first and is ringed, in a narrow dark window', async (open) => {
  const broken = { ...withVerdict('broken'), implementation: markupName, untested: [markupName] };
  const page = await open(boundsPage(broken), { width: 360, dark: true });
  expect(await page.locator('header.fail h1').textContent()).toBe('Broken: 1 of 4 bounds');
  expect(await page.locator('h2').first().textContent()).toBe('What failed');
  expect(await page.locator('#chief .flagged circle').count()).toBe(3);
});

browserTest('the plot alone is a well-formed image', async (open) => {
  const source = `data:image/svg+xml,${encodeURIComponent(boundsSvg(result))}`;
  const page = await open(`<img src="${source}">`);
  expect(await page.locator('img').evaluate((image) => image.naturalWidth)).toBe(500);
});
