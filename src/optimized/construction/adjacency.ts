import { sizesToStarts } from '../buffers.js';
import type { Column } from '../width.js';
import { END } from './items.js';
import type { Workspace } from './workspace.js';

/**
 * The pairs of neighbours, grouped by their larger letter. The group of letter c ends at `ends[c]`,
 * and each entry is `2 * smaller + 1` if the larger letter comes first, or else `2 * smaller`.
 */
export interface Adjacency {
  readonly ends: Int32Array;
  readonly entries: Int32Array;
  /** Entry k counts `values[indices[k]]` times. Without weights, each counts once. */
  readonly weights?: { readonly values: Column; readonly indices: Int32Array };
}

const NO_VARIABLES = new Int32Array(0);

export function adjacencyOfText(space: Workspace, text: Int32Array): Adjacency {
  const fitsTable = space.letters.count ** 2 <= space.tuning.tableCells(text.length);
  return fitsTable ? countInTable(space, text) : sortPairs(space, text, NO_VARIABLES);
}

/** Lemma 16. A pair counts as often as its variable occurs, or once if that is not given. */
export function adjacencyOfGrammar(
  space: Workspace,
  items: Int32Array,
  variables: number,
  occurrences?: Column,
): Adjacency {
  const borders = space.arena.take(2 * variables + 2);
  findBorders(items, borders);
  space.work += items.length;
  return sortPairs(space, items, borders, occurrences);
}

/** The leftmost and rightmost letter of variable v go to `borders[2v]` and `borders[2v + 1]`. */
function findBorders(items: Int32Array, borders: Int32Array): void {
  borders[0] = borders[1] = END;
  for (let at = 0, start = 0, variable = 1; at < items.length; at++) {
    if (items[at] !== END) continue;
    borders[2 * variable] = leftmost(items[start], borders);
    borders[2 * variable++ + 1] = rightmost(items[at - 1], borders);
    start = at + 1;
  }
}

function leftmost(item: number, borders: Int32Array): number {
  return item >= 0 ? item : borders[2 * ~item];
}

function rightmost(item: number, borders: Int32Array): number {
  return item >= 0 ? item : borders[2 * ~item + 1];
}

/** Equal pairs are not merged: Algorithm 1 only adds them up. */
function sortPairs(
  space: Workspace,
  items: Int32Array,
  borders: Int32Array,
  occurrences?: Column,
): Adjacency {
  const { arena } = space;
  const ends = arena.zeroed(space.letters.count);
  countByLarger(items, borders, ends);
  const entries = arena.take(sizesToStarts(ends));
  const weights = occurrences && { values: occurrences, indices: arena.take(entries.length) };
  placeByLarger(items, borders, ends, entries, weights?.indices);
  space.work += 2 * items.length + ends.length;
  return { ends, entries, weights };
}

function countByLarger(items: Int32Array, borders: Int32Array, sizes: Int32Array): void {
  for (let at = 0, left = END; at < items.length; at++) {
    const item = items[at];
    const right = leftmost(item, borders);
    if ((left | right) >= 0) sizes[larger(left, right)]++;
    left = rightmost(item, borders);
  }
}

function placeByLarger(
  items: Int32Array,
  borders: Int32Array,
  starts: Int32Array,
  entries: Int32Array,
  owners?: Int32Array,
): void {
  for (let at = 0, left = END, variable = 1; at < items.length; at++) {
    const item = items[at];
    const right = leftmost(item, borders);
    if ((left | right) >= 0) {
      const group = larger(left, right);
      const entry = starts[group]++;
      entries[entry] = ((left ^ right ^ group) << 1) | ((right - left) >>> 31);
      if (owners !== undefined) owners[entry] = variable;
    } else if (item === END) {
      variable++;
    }
    left = rightmost(item, borders);
  }
}

/** Without the branch that `Math.max` compiles to, which a text mispredicts half of the time. */
function larger(one: number, other: number): number {
  const excess = (one - other) | 0;
  return (one - (excess & (excess >> 31))) | 0;
}

/** While letters are few, one pass over the text counts every distinct pair. */
function countInTable(space: Workspace, text: Int32Array): Adjacency {
  const { arena } = space;
  const { count } = space.letters;
  const table = arena.zeroed(count * count);
  countCells(text, count, table);
  const ends = arena.take(count);
  const entries = arena.take(table.length);
  const indices = arena.take(table.length);
  let end = 0;
  for (let letter = 0; letter < count; letter++) {
    for (let entry = 0; entry < 2 * letter; entry++) {
      const cell = entry & 1 ? letter * count + (entry >> 1) : (entry >> 1) * count + letter;
      if (table[cell] === 0) continue;
      entries[end] = entry;
      indices[end++] = cell;
    }
    ends[letter] = end;
  }
  space.work += text.length + table.length;
  return { ends, entries: entries.subarray(0, end), weights: { values: table, indices } };
}

function countCells(text: Int32Array, count: number, table: Int32Array): void {
  for (let at = 1; at < text.length; at++) table[(Math.imul(text[at - 1], count) + text[at]) | 0]++;
}
