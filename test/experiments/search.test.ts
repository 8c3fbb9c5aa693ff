import { expect, test } from 'vitest';
import { search, sweep } from '../../src/experiments/index.js';
import { mutate } from '../../src/experiments/mutate.js';
import { createRandom } from '../../src/generators/random.js';
import { generate } from '../../src/generators/index.js';
import { textOf } from '../../src/model/expansion.js';

test('a search climbs above its start, and one seed repeats it', async () => {
  const highest = async (tries, seed = 2) =>
    (await search({ bound: 'lz77-slp', tries, seed })).finds[0].row.ratio;
  expect(await highest(600)).toBeGreaterThan(await highest(16));
  expect(await highest(200)).toBe(await highest(200));
});

test('there is a find for each algorithm, and it measures the same again', async () => {
  const { finds, measured, tries } = await search({ bound: 'lce-steps', tries: 100 });
  expect([tries, measured.ok]).toEqual([100, true]);
  expect(finds.map(({ name }) => name)).toEqual(['lce-steps-ttog', 'lce-steps-gtog']);
  for (const find of finds) {
    const again = await sweep({ families: [], lengths: [], bounds: ['lce-steps'], inputs: [find] });
    expect(again.rows).toContainEqual(find.row);
  }
});

test('a search ends early if its bound does not apply', async () => {
  const found = await search({ bound: 'ttog-work', algorithms: ['gtog'], tries: 10_000 });
  expect(found).toMatchObject({ tries: 100, finds: [], measured: { ok: false } });
});

test('a search needs an end', async () => {
  await expect(search({ bound: 'rules' })).rejects.toThrow('seconds or of tries');
});

test.each(['text', 'slp'])('a move changes a %s, and leaves the old one as it was', (as) => {
  const input = generate('uniform', { length: 40, as });
  const before = textOf(input).join();
  const random = createRandom(1);
  const moved = Array.from({ length: 200 }, () => textOf(mutate(input, random)).join());
  expect(new Set(moved).size).toBeGreaterThan(120);
  expect(textOf(input).join()).toBe(before);
});
