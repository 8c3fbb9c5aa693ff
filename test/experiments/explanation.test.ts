import { expect, test } from 'vitest';
import { explain } from '../../src/experiments/explanation.js';
import { generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/lce-index.js';
import { figure1, figure2, Oracle, ttog } from '../../src/reference/index.js';

const cellsOf = (panel) =>
  panel.rows.flatMap((row) => row.cells).sort((one, other) => Number(one.start - other.start));

test("a short text is drawn whole, with the reference's words", () => {
  const { panels, levels } = explain(LceIndex.fromText(figure1.text), { window: 31 });
  const expected = ttog(figure1.text);
  expect(panels).toHaveLength(1);
  expect(panels[0].symbols).toEqual(figure1.text);
  expect(panels[0].rows.map(({ cells }) => cells.map((cell) => cell.letter))).toEqual([
    ...expected.levels.map((level) => level.word),
    expected.top,
  ]);
  expect(levels.flatMap(({ fresh }) => fresh.map(({ rule }) => rule))).toEqual(
    figure1.rules.slice(4),
  );
});

test("Figure 2's popped sequence is marked at both places, and the matches cover them", () => {
  const pair = figure2.starts.map(BigInt);
  const { panels, query } = explain(LceIndex.fromText(figure1.text), { window: 64, pair });
  expect(query.answer).toBe(14n);
  const cells = cellsOf(panels[0]);
  const popped = cells.filter((cell) => cell.popped).map((cell) => cell.letter);
  expect(popped).toEqual([...figure2.letters, ...figure2.letters]);
  for (const side of ['i', 'j']) {
    const matched = cells.filter(({ visits }) =>
      visits.some((visit) => visit.side === side && visit.action === 'match'),
    );
    expect(matched[0].start).toBe(query[side]);
    expect(matched.reduce((sum, cell) => sum + cell.length, 0n)).toBe(14n);
  }
});

test('a huge text gets a window at each end of each match', () => {
  const input = generate('thue-morse', { length: 2n ** 100n, as: 'slp' });
  const pair = [5n, 3n * 2n ** 90n + 5n];
  const { panels, levels, query } = explain(LceIndex.fromSlp(input.grammar), { window: 24, pair });
  const oracle = new Oracle(input);
  expect(query.answer).toBe(oracle.lce(...pair));
  expect(levels).toBeUndefined();
  const points = pair.flatMap((start) => [start, start + query.answer]);
  expect(panels.map(({ start }, at) => points[at] - start)).toEqual([5n, 6n, 6n, 6n]);
  for (const { start, symbols, rows } of panels) {
    expect(symbols).toEqual([...oracle.extract(start, 24)]);
    expect(rows.length).toBeLessThanOrEqual(32);
  }
});

test('a window may lie deep inside a run, but not outside the text', () => {
  const index = LceIndex.fromSlp(generate('unary', { length: 2n ** 70n, as: 'slp' }).grammar);
  const [panel] = explain(index, { window: 8, start: 2n ** 70n - 3n }).panels;
  expect(panel.rows.map(({ cells }) => cells.length)).toEqual([3, 1]);
  expect(() => explain(index, { window: 8, start: 2n ** 70n })).toThrow('cannot start at');
});
