import { type Column, NARROW, type Width } from '../width.js';
import type { Groups } from './naming.js';
import type { Sequence } from './sequence.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

/**
 * The pairs of neighbours, grouped by their right letter. Equal pairs need not be merged. One
 * grouping serves Algorithm 1, and then the naming of the pairs that it chose.
 */
export interface Adjacency extends Groups {
  /** Pair k counts `values[indices[k]]` times. Without weights, each counts once. */
  readonly weights?: {
    readonly values: Column;
    readonly indices: Int32Array;
    readonly width: Width;
  };
  /** The first and last letter of the text whose pairs these are, if there is one. */
  readonly textEnds?: readonly [number, number];
}

export function adjacencyOfText(space: Workspace, text: Sequence): Adjacency {
  const { arena, kernels, spare } = space;
  // The last letter and the one after the text make a pair too, in a group that is left out.
  const bounds = arena.zeroed(space.letters.count + 2);
  const ends = bounds.subarray(1);
  text.scan((input, count) => kernels.countRights(input, count, ends));
  const lefts = arena.take(kernels.startBuckets(ends, ends.length));
  text.scan((input, count) => kernels.placeLefts(input, count, ends, spare, lefts));
  space.work += space.letters.count;
  return { bounds: bounds.subarray(0, -1), firsts: lefts.subarray(0, -1), textEnds: text.ends };
}

/** While letters are few, one pass counts each pair in the cell `right * σ + left` of a table. */
export function adjacencyByTable(space: Workspace, text: Sequence, table: Int32Array): Adjacency {
  const { arena, kernels } = space;
  const { count: letters } = space.letters;
  text.scan((input, count) => kernels.countCells(input, count, letters, table));
  const bounds = arena.zeroed(letters + 1);
  const most = Math.min(table.length, text.length);
  const [lefts, indices] = [arena.take(most), arena.take(most)];
  const values = arena.takeColumn(most, NARROW);
  kernels.listCells(table, letters, bounds.subarray(1), lefts, values);
  kernels.countUp(indices, bounds[letters], 0);
  space.work += table.length + bounds[letters];
  const weights = { values, indices, width: NARROW };
  return { bounds, firsts: lefts.subarray(0, bounds[letters]), weights, textEnds: text.ends };
}

/** Lemma 16. A pair counts as often as its variable occurs in the text, or else once. */
export function adjacencyOfGrammar(
  space: Workspace,
  { items, variables, occurrences, width }: WorkingGrammar,
  ofText: boolean,
): Adjacency {
  const { arena, kernels } = space;
  const borders = arena.take(2 * variables + 2);
  const bounds = arena.zeroed(space.letters.count + 1);
  const ends = bounds.subarray(1);
  kernels.countAcrossBorders(items, variables, borders, ends);
  const firsts = arena.take(kernels.startBuckets(ends, ends.length));
  const indices = arena.take(firsts.length);
  kernels.placeAcrossBorders(items, variables, borders, ends, firsts, indices);
  space.work += 2 * items.length + ends.length;
  if (!ofText) return { bounds, firsts };
  const textEnds = [borders[2 * variables], borders[2 * variables + 1]] as const;
  return { bounds, firsts, weights: { values: occurrences, indices, width }, textEnds };
}
