import { describe, expect, test } from 'vitest';
import { theorems } from '../../src/bounds/theorems.js';
import { envelopeTable } from '../../src/experiments/envelope-table.js';
import { seriesName } from '../../src/experiments/envelopes.js';
import { sweep } from '../../src/experiments/index.js';
import { families, generate } from '../../src/generators/index.js';
import { InputError } from '../../src/model/errors.js';
import { toText } from '../../src/model/text.js';
import { lz77 } from '../../src/reference/index.js';

const column = ({ rows }, bound, pick) => rows.filter((row) => row.bound === bound).map(pick);

test('every family keeps within both lines of every bound', async () => {
  const result = await sweep({ lengths: [2, 3, 5, 17, 64, 1000, 2n ** 32n] });
  expect(result.rows.filter(({ verdict }) => verdict !== 'holds')).toEqual([]);
  expect(new Set(result.rows.map(({ family }) => family))).toEqual(new Set(Object.keys(families)));
  expect([...new Set(result.bounds.map(({ bound }) => bound))]).toEqual(Object.keys(theorems));
  expect(result.bounds.map(seriesName).sort()).toEqual(Object.keys(envelopeTable).sort());
  expect(result.untested).toContain('uniform past N = 2^24: out of its reach');
  expect(result.untested).toContain('left-comb past N = 2^20: out of its reach');
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test('the finds stay under the envelopes, and set most of them', async () => {
  const { ok, bounds } = await sweep({ families: ['worst-case'] });
  expect(ok).toBe(true);
  const tight = bounds.filter(({ highest, envelope }) => highest > envelope / 1.06);
  expect(tight.length).toBeGreaterThan(bounds.length / 2);
});

test("a find's row names the length and seed that generate its text", async () => {
  const options = { bounds: ['ttog-work'], families: ['worst-case'] };
  const { rows } = await sweep(options);
  expect(rows.length).toBeGreaterThan(5);
  for (const row of rows) {
    const again = await sweep({ ...options, lengths: [BigInt(row.length)], seeds: [row.seed] });
    expect(again.rows).toEqual([row]);
  }
});

test('the default lengths double to millions, and go on to 2^200', async () => {
  const result = await sweep({ families: ['unary'], bounds: ['rules'], algorithms: ['gtog'] });
  const exponents = column(result, 'rules', ({ length }) => Math.log2(length));
  expect(exponents.join()).toBe(
    '6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,26,32,45,64,90,128,200',
  );
});

test("a row of the paper's example has its z, and its counts by hand", async () => {
  const inputs = [{ name: 'example', input: { kind: 'text', text: toText('abaabaabb') } }];
  const { rows } = await sweep({ families: [], inputs, bounds: ['rules'], algorithms: ['ttog'] });
  // aa, bb; then ab, (aa)b, (aa)(bb); and two pairs join the three letters that are left.
  expect(rows).toEqual([
    {
      ...{ bound: 'rules', algorithm: 'ttog', family: 'example', length: '9', verdict: 'holds' },
      ...{ z: 6, zFrom: 'exact', measured: 7, scale: 6, ratio: 7 / 6, limit: 8 },
    },
  ]);
});

test('z is exact, a closed form or marked as an estimate', async () => {
  const zs = async (family, bound = 'rules') => {
    const result = await sweep({ families: [family], lengths: [500, 2 ** 40], bounds: [bound] });
    return [...new Set(column(result, bound, ({ zFrom }) => zFrom))];
  };
  expect(await zs('fibonacci')).toEqual(['closed-form']);
  expect(await zs('random-slp')).toEqual(['exact', 'upper-bound']);
  expect(await zs('fibonacci', 'lz77-slp')).toEqual(['exact', 'given-parse']);
});

test("a user's text is measured at its prefixes, and apart from a family of its name", async () => {
  const input = generate('uniform', { length: 300 });
  const inputs = [
    { name: 'unary', input },
    { name: 'tiny', input: { kind: 'text', text: toText('a') } },
  ];
  const options = { bounds: ['rules'], algorithms: ['ttog'], lengths: [100, 1000] };
  const result = await sweep({ ...options, families: ['unary'], inputs });
  expect(column(result, 'rules', ({ family, length, z }) => [family, length, z])).toEqual([
    ['./unary', '100', lz77(input.text.subarray(0, 100)).length],
    ['unary', '100', 8],
    ['./unary', '300', lz77(input.text).length],
    ['unary', '1000', 11],
  ]);
  expect(result.untested).toEqual([expect.stringContaining('tiny')]);
});

test('each seed gives a member of a random family, and one serves any other', async () => {
  const options = { bounds: ['ttog-work'], lengths: [100], seeds: [4, 9] };
  const result = await sweep({ ...options, families: ['uniform', 'unary'] });
  const members = column(result, 'ttog-work', ({ family, seed }) => `${family} ${seed}`);
  expect(members).toEqual(['uniform 4', 'uniform 9', 'unary 4']);
});

describe('what the special families show', () => {
  const perN = ({ measured, n }) => measured / n;

  test("SimTtoG's working grammar grows with lg N, and GtoG's does not", async () => {
    const lengths = [2n ** 32n, 2n ** 64n, 2n ** 128n];
    const bounds = ['simttog-size', 'gtog-size'];
    const result = await sweep({ families: ['stuck-pairs'], lengths, bounds });
    const [short, middle, long] = column(result, 'simttog-size', perN);
    expect(Math.min(middle / short, long / middle)).toBeGreaterThan(1.8);
    expect(Math.max(...column(result, 'gtog-size', perN))).toBeLessThan(2.5);
  });

  test("a build can meet more long blocks than the paper's 2n", async () => {
    const options = { families: ['shared-runs'], lengths: [2n ** 128n] };
    const result = await sweep({ ...options, bounds: ['all-long-blocks'] });
    expect(Math.min(...column(result, 'all-long-blocks', perN))).toBeGreaterThan(2);
  });
});

test.each([
  [{ bounds: ['size'] }, 'there is no bound "size"'],
  [{ families: ['dna'] }, 'there is no family "dna"'],
  [{ algorithms: ['repair'] }, 'there is no algorithm "repair"'],
  [{ lengths: [1] }, 'from 2 to 2^1000, but is 1'],
  [{ lengths: [2.5] }, 'but is 2.5'],
])('%j is refused', async (options, message) => {
  await expect(sweep(options)).rejects.toThrow(InputError);
  await expect(sweep(options)).rejects.toThrow(message);
});
