import { afterEach, expect, test, vi } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/index.js';
import { compiledKernels } from '../../src/optimized/compiled-kernels.js';
import { Heap } from '../../src/optimized/heap.js';

afterEach(() => void vi.unstubAllGlobals().restoreAllMocks());

/** Only WebAssembly writes past the end of an array. */
function runsCompiled(heap, cells) {
  heap.kernels.countUp(cells.subarray(0, 1), 2, 7);
  expect(cells[0]).toBe(7);
  return cells[1] === 8;
}

test.skipIf(!compiledKernels)('a kernel is compiled code exactly on arrays in its heap', () => {
  const heap = new Heap(2 ** 15);
  const arrays = [heap.reserve(3), heap.reserve(2 ** 15 - 4), heap.reserve(2), new Int32Array(2)];
  expect(arrays.map((cells) => runsCompiled(heap, cells))).toEqual([true, true, false, false]);
  expect(arrays[1].byteOffset).toBe(16);
});

test.skipIf(!compiledKernels)('addresses reach to the end of 4 GiB', () => {
  const heap = new Heap(2 ** 31);
  heap.reserve(2 ** 30 - 2);
  expect([runsCompiled(heap, heap.reserve(2)), runsCompiled(heap, heap.reserve(2))]).toEqual([
    true,
    false,
  ]);
});

test('an empty heap runs JavaScript', () => {
  const heap = new Heap(0);
  expect(runsCompiled(heap, heap.reserve(2))).toBe(false);
});

test('an array grows only if it must, and keeps its cells', () => {
  const heap = new Heap(1000);
  const cells = heap.reserve(3).fill(5);
  expect(heap.grown(cells, 3)).toBe(cells);
  expect([...heap.grown(cells, 4).subarray(0, 4)]).toEqual([5, 5, 5, 0]);
});

class NoMemory {
  constructor() {
    throw new RangeError('could not allocate memory');
  }
}

test.each([
  ['no WebAssembly', undefined],
  ['no memory for it', Object.create(WebAssembly, { Memory: { value: NoMemory } })],
])('with %s the engine gives the same index and answers', (_, replacement) => {
  const { text } = generate('mutated-copies', { length: 3000, as: 'text' });
  const results = () => {
    const index = LceIndex.fromText(text, { tuning: { compileFrom: 0, chunkFrom: 0 } }).warm();
    return [index.save(), index.extract(0, text.length)];
  };
  const [saved] = results();
  vi.stubGlobal('WebAssembly', replacement);
  expect(results()).toEqual([saved, text]);
});

/** For each array that the work reserves, whether it lies in WebAssembly's memory. */
async function reservedInHeap(work) {
  const reserve = vi.spyOn(Heap.prototype, 'reserve');
  await work();
  const { contexts, results } = reserve.mock;
  return results.map(({ value }, at) => value.buffer === contexts[at].free.buffer);
}

test.skipIf(!compiledKernels).each([
  ['a text', (text, options) => LceIndex.fromText(text, options).warm()],
  ['a stream', (text, options) => LceIndex.fromChunks([text], options)],
])('%s is built wholly in its heaps, unless it is small', async (_, build) => {
  const { text } = generate('uniform', { length: 2 ** 14, as: 'text' });
  const tuning = { compileFrom: 2 ** 10 };
  expect(await reservedInHeap(() => build(text, { tuning }))).not.toContain(false);
  vi.restoreAllMocks();
  const memory = vi.spyOn(WebAssembly, 'Memory');
  await build(text.subarray(0, 99), { tuning });
  expect(memory).not.toHaveBeenCalled();
});
