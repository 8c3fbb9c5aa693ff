import { expect, test } from 'vitest';
import { secondPartitionBreaches } from '../../src/bounds/second-partition.js';
import { generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/index.js';

function tracesOf(algorithm) {
  const traces = [];
  const { grammar } = generate('stuck-pairs', { length: 2 ** 24 });
  LceIndex.fromSlp(grammar, { algorithm, onLevel: (trace) => traces.push(trace) });
  return traces;
}

test("GtoG keeps its second partition's promise, and SimTtoG makes none", () => {
  expect(secondPartitionBreaches('gtog', tracesOf('gtog'))).toEqual([]);
  expect(secondPartitionBreaches('simttog', tracesOf('simttog'))).toEqual([]);
});

test('a GtoG that never takes the second partition is refused', () => {
  const [first] = secondPartitionBreaches('gtog', tracesOf('simttog'));
  expect(first.message).toBe("GtoG's partitions do not take turns at levels 1 and 3");
});

test('so is one that only says that it does', () => {
  const relabelled = tracesOf('simttog').map((trace) =>
    trace.level % 4 === 3 ? { ...trace, partition: 'grammar' } : trace,
  );
  const [first] = secondPartitionBreaches('gtog', relabelled);
  expect(first.message).toMatch(/^level \d+ pairs under a quarter of the grammar's \d+ neighbours/);
});

test('exactly a quarter is enough', () => {
  const level = (all) => [
    { level: 3, on: 'grammar', partition: 'grammar', neighbours: { all, joined: 2 } },
  ];
  expect(secondPartitionBreaches('gtog', level(8))).toEqual([]);
  expect(secondPartitionBreaches('gtog', level(9))).toMatchObject([{ expected: 'at least 3' }]);
});
