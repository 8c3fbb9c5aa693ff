import { describe, expect, test } from 'vitest';
import { theorems } from '../../src/bounds/theorems.js';
import { envelopeTable } from '../../src/experiments/envelope-table.js';
import { seriesName } from '../../src/experiments/envelopes.js';
import { sweep } from '../../src/experiments/index.js';
import { givenCase, SweepPlan } from '../../src/experiments/plan.js';
import { Runner } from '../../src/experiments/runner.js';
import { families, generate } from '../../src/generators/index.js';
import { InputError } from '../../src/model/errors.js';
import { toText } from '../../src/model/text.js';
import { lz77, measures } from '../../src/reference/index.js';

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
      // Its substrings of two symbols are aa, ab, ba and bb.
      ...{ delta: 2, notExercised: expect.stringContaining('could pass the limit') },
    },
  ]);
});

test('z is exact or a closed form, also where the text is not written out', async () => {
  const zs = async (family, bound = 'rules') => {
    const result = await sweep({ families: [family], lengths: [500, 2 ** 40], bounds: [bound] });
    return [...new Set(column(result, bound, ({ zFrom }) => zFrom))];
  };
  expect(await zs('fibonacci')).toEqual(['closed-form']);
  expect(await zs('random-slp')).toEqual(['exact']);
  expect(await zs('excerpts')).toEqual(['exact', 'closed-form']);

  const length = 2n ** 70n;
  const inputs = [{ name: 'file', input: generate('fibonacci', { length, as: 'slp' }) }];
  const { rows } = await sweep({ families: [], inputs, bounds: ['rules', 'lz77-slp'] });
  const expected = { z: families.fibonacci.z(length), zFrom: 'exact' };
  expect(rows).toMatchObject([expected, expected, expected]);
});

test('past its budget z is marked as an estimate, and the result says so', async () => {
  const input = generate('sturmian', { length: 2 ** 30, as: 'slp' });
  const sweepCase = { ...givenCase('mine', input), parseSteps: 100 };
  const runner = await Runner.ofEngine({ bounds: ['rules', 'lz77-slp'], builds: ['gtog', 'lz77'] });
  const rows = (await runner.run(sweepCase)).judged.map(({ row }) => row);
  expect(rows.map(({ zFrom }) => zFrom)).toEqual(['upper-bound', 'given-parse']);
  const plan = new SweepPlan([], []);
  plan.learnFrom(sweepCase, rows);
  expect(plan.untested()).toEqual([expect.stringMatching(/LZ77 parse .* mine: it takes too many/)]);
});

describe('a check that could not have failed', () => {
  const causes = async (bound, family, lengths) => {
    const result = await sweep({
      families: [family],
      lengths,
      bounds: [bound],
      algorithms: ['gtog'],
    });
    return result.rows.map(({ notExercised }) => notExercised);
  };

  test.each([
    ['long-blocks', 'fibonacci', 'the text has no long block'],
    ['all-long-blocks', 'fibonacci', 'the text has no long block'],
    ['rules', 'uniform', 'no grammar of a text of this length could pass the limit'],
    ['shrinkage', 'unary', 'the text needs no PComp'],
    ['gtog-size', 'left-comb', 'the text is shorter than its grammar'],
  ])('%s on %s is not exercised', async (bound, family, cause) => {
    expect(await causes(bound, family, [1000])).toEqual([cause]);
  });

  test.each(['rules', 'height', 'lce-steps', 'extract-steps', 'popped-blocks', 'long-blocks'])(
    '%s is exercised on a long run, and not on a short one',
    async (bound) => {
      expect(await causes(bound, 'unary', [4, 2 ** 16])).toEqual([expect.any(String), undefined]);
    },
  );

  test('is named in the summary only if no row was exercised', async () => {
    const options = { lengths: [1000], bounds: ['long-blocks'] };
    const idle = await sweep({ ...options, families: ['fibonacci'] });
    expect(idle.bounds[0].notExercised).toBe('the text has no long block');
    expect(idle.untested).toEqual(['long-blocks: not exercised, as the text has no long block']);
    const mixed = await sweep({ ...options, families: ['fibonacci', 'unary'] });
    expect([mixed.bounds[0].notExercised, mixed.untested]).toEqual([undefined, []]);
  });
});

describe('the tightest family', () => {
  const lengths = [26n, 36n, 50n].map((bits) => 2n ** bits);
  const tightest = async (bound, names) => {
    const result = await sweep({ families: names, lengths, bounds: [bound], algorithms: ['gtog'] });
    return result.bounds[0].tightest;
  };

  test('of the size bound is excerpts', async () => {
    const found = await tightest('rules', ['fibonacci', 'unary', 'excerpts']);
    expect(found).toMatchObject({ family: 'excerpts', length: String(2n ** 50n) });
    expect(found.ratio).toBeGreaterThan(0.35);
  });

  test.each([
    ['the lengths are close', 'height', 'fibonacci', [2 ** 20, 2 ** 25, 2 ** 29]],
    ['its logarithm does not grow', 'simttog-work', 'uniform', [2 ** 7, 2 ** 9, 2 ** 11]],
  ])('is absent if %s', async (_, bound, family, lengths) => {
    const options = {
      families: [family],
      lengths,
      bounds: [bound],
      algorithms: ['simttog', 'gtog'],
    };
    const [{ trend, tightest }] = (await sweep(options)).bounds;
    expect([trend > -0.3, tightest]).toEqual([true, undefined]);
  });

  test('is absent if every ratio falls', async () => {
    expect(await tightest('rules', ['fibonacci', 'unary'])).toBeUndefined();
  });
});

test('δ is computed, or comes from a closed form', async () => {
  const options = { bounds: ['rules'], algorithms: ['gtog'], lengths: [200, 2 ** 40] };
  const result = await sweep({ ...options, families: ['fibonacci', 'periodic'] });
  const { delta } = measures(generate('periodic', { length: 200, seed: 1 }).text);
  expect(column(result, 'rules', (row) => row.delta)).toEqual([2, delta, 2, undefined]);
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

  test('and even n lg N of them', async () => {
    const options = { families: ['staggered-runs'], lengths: [2n ** 45n, 2n ** 90n] };
    const result = await sweep({ ...options, bounds: ['all-long-blocks'], algorithms: ['gtog'] });
    const [short, long] = column(result, 'all-long-blocks', perN);
    expect(short).toBeGreaterThan(3);
    expect(long).toBeGreaterThan(2 * short);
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
