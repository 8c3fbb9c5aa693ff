import { expect, test } from 'vitest';
import { baselineOf } from '../../../src/verify/gate/baseline.js';
import { checkShards, joinShards } from '../../../src/verify/gate/merge.js';
import { failure, report, result } from '../../support/results.js';

function shard(index, fields = {}, expectations = {}) {
  const shardFields = { shard: { index, count: 3 }, ...fields };
  return { path: `${index}.json`, report: report(shardFields, expectations) };
}

test('shards are joined in any order, with their known failures', () => {
  const expectations = { known: [{ id: 'lce/crash' }] };
  const shards = [
    shard(3, { failures: [failure('lce/crash')] }, expectations),
    shard(1, { failures: [failure('lce/wrong-answer')] }, expectations),
    shard(2, {}, expectations),
  ];
  const joined = joinShards(checkShards(shards));
  expect(joined).toMatchObject({ cases: 3600, shard: undefined, ok: false });
  expect(joined.failures.map(({ id }) => id).sort()).toEqual(['lce/crash', 'lce/wrong-answer']);
});

test('a missing or repeated shard is named', () => {
  expect(() => checkShards([shard(1), shard(3)])).toThrow('shard 2/3 is missing');
  expect(() => checkShards([shard(2)])).toThrow('shards 1/3, 3/3 are missing');
  expect(() => checkShards([shard(1), shard(2), shard(2)])).toThrow('are both shard 2/3');
});

test.each([
  ['seed (7 and 8)', { seed: 8 }, {}],
  ['profile', { profile: 'deep' }, {}],
  ['number of shards', { shard: { index: 3, count: 4 } }, {}],
  ['greeting', { implementation: { name: 'sample', words: ['text'] } }, {}],
  ['name', { implementation: { ...result().implementation, name: 'other' } }, {}],
  ['command', {}, { run: { command: ['./other'] } }],
  ['version of lce', {}, { run: { verifier: '0.2.0' } }],
  ['files', {}, { run: { files: ['genome.fa'] } }],
  ['--only', {}, { run: { only: ['lce'] } }],
  ['known failures', {}, { known: [{ id: 'lce/crash' }] }],
  ['baseline', {}, { baseline: { file: 'b.json', expected: baselineOf(result(), 2) } }],
])('shards that differ in %s are refused', (what, fields, expectations) => {
  expect(() => checkShards([shard(1), shard(2), shard(3, fields, expectations)])).toThrow(
    `1.json and 3.json are not shards of one run: they differ in ${what}`,
  );
});

test('machines may keep the program in different folders', () => {
  const shards = [1, 2, 3].map((index) => {
    const command = [`/runner-${index}/adapter`];
    const implementation = { ...result().implementation, name: command[0] };
    return shard(index, { implementation }, { run: { command } });
  });
  expect(checkShards(shards)).toHaveLength(3);
});
