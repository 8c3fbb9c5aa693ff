// The parse from the grammar counts its steps, and users set a budget in them.
import { expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { LceIndex, LimitError } from '../../src/index.js';
import { parseWithinBudget } from '../../src/optimized/search/greedy-parse.js';
import { Heap } from '../../src/optimized/search/heap.js';
import { longRun } from '../support/grammars.js';

const indexOf = (family, length) =>
  LceIndex.fromSlp(generate(family, { length, as: 'slp' }).grammar);

function stepsOf(index, options) {
  const { searcher } = index.structures;
  const before = searcher.steps;
  index.factorize(options);
  return searcher.steps - before;
}

// After a change that was meant, renew these with `npx vitest run search-steps -u`.
test.each([
  ['mutated-copies', 1500],
  ['periodic-defects', 3000],
  ['runs-of-runs', 2 ** 20],
  ['thue-morse', 2 ** 24],
  ['fibonacci', 2n ** 55n],
])('the parse of %s takes the steps that it did', (family, length) => {
  const index = indexOf(family, length);
  const [plain, overlapping] = [false, true].map((selfReference) =>
    stepsOf(index, { selfReference }),
  );
  expect(`${plain}, and ${overlapping} with self-reference`).toMatchSnapshot();
});

test('a budget holds to the step, whatever earlier parses took', () => {
  const index = LceIndex.fromText('abracadabra, abracadabra');
  const steps = stepsOf(index);
  expect(parseWithinBudget(index, { maxSteps: steps })).toEqual(index.factorize());
  expect(parseWithinBudget(index, { maxSteps: steps - 1 })).toBeUndefined();
  expect(parseWithinBudget(index)).toEqual(index.factorize());
  expect(() => index.factorize({ maxSteps: 0 })).toThrow(LimitError);
  expect(() => parseWithinBudget(index, { maxSteps: -1 })).toThrow(RangeError);
});

test('with positions past 2,048 bits a step counts as two', () => {
  const index = LceIndex.fromSlp(longRun(2n ** 2050n));
  const options = { selfReference: true };
  const steps = stepsOf(index, options);
  expect(parseWithinBudget(index, { ...options, maxSteps: 2 * steps })).toHaveLength(3);
  expect(parseWithinBudget(index, { ...options, maxSteps: 2 * steps - 1 })).toBeUndefined();
});

test('a loop over indexOf searches once, and the next pattern anew', () => {
  const index = LceIndex.fromText('aab'.repeat(9) + 'aaabbb');
  const { searcher } = index.structures;
  const found = (word) => searcher.occurrences(searcher.parse(Buffer.from(word)));
  expect(found('aab')).toBe(found('aab'));
  const words = ['aab', 'abb', 'aaab', 'aabb', 'abbb', 'baab', 'aa', 'bb', 'cc', 'ccc'];
  for (const one of words) {
    for (const other of words) expect(found(one) === found(other)).toBe(one === other);
  }
});

test('the heap gives its keys in order', () => {
  for (let size = 0; size < 40; size++) {
    const keys = Array.from({ length: size }, (_, at) => (at * 37 + size) % 23);
    const heap = new Heap();
    for (const key of keys) heap.push({ key });
    expect(keys.map(() => heap.pop().key)).toEqual(keys.toSorted((one, other) => one - other));
    expect(heap.pop()).toBeUndefined();
  }
});
