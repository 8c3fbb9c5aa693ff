import { LAST_LETTER, OWNER } from '../kernels/adjacency.js';
import { END } from '../kernels/items.js';
import { type Column, NARROW, type Width } from '../width.js';
import { Sequence } from './sequence.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

type Visit = (lefts: Int32Array, rights: Int32Array, count: number, owners: Int32Array) => void;

/** The pairs of neighbouring letters. They are listed anew when needed, and may repeat. */
export interface Adjacency {
  /** No fewer than the pairs. */
  readonly size: number;
  /** Visits the pairs a window at a time, always in the same order. */
  scan(visit: Visit): void;
  /** A pair counts `values[owner]` times. Without weights each counts once, whatever its owner. */
  readonly weights?: { readonly values: Column; readonly width: Width };
  /** The first and last letter of the text whose pairs these are, if there is one. */
  textEnds?(): readonly [number, number];
}

export function adjacencyOfText(text: Sequence): Adjacency {
  const scan = (visit: Visit): void => {
    let pairs = text.length - 1;
    text.scan((input, count) => {
      visit(input, input.subarray(1), Math.min(count, pairs), input);
      pairs -= count;
    });
  };
  return { size: text.length, scan, textEnds: () => text.ends };
}

/** From a table that has counted the text's pairs. */
export function adjacencyOfTable(space: Workspace, text: Sequence, table: Int32Array): Adjacency {
  const { arena, kernels } = space;
  const most = Math.min(table.length, text.length);
  const [lefts, rights, owners] = [arena.take(most), arena.take(most), arena.take(most)];
  const values = arena.takeColumn(most, NARROW);
  const size = kernels.listCells(table, space.letters.count, lefts, rights, values);
  kernels.countUp(owners, size, 0);
  space.work += table.length;
  const scan = (visit: Visit): void => {
    for (let start = 0; start < size; start += space.window) {
      const count = Math.min(space.window, size - start);
      visit(lefts.subarray(start), rights.subarray(start), count, owners.subarray(start));
    }
    space.work += size;
  };
  return { size, scan, weights: { values, width: NARROW }, textEnds: () => text.ends };
}

/** Lemma 16. A pair counts as often as its variable occurs in the text, or else once. */
export function adjacencyOfGrammar(
  space: Workspace,
  { items, variables, occurrences, width }: WorkingGrammar,
  ofText: boolean,
): Adjacency {
  const { arena, kernels, window } = space;
  const [lefts, rights, owners] = [arena.take(window), arena.take(window), arena.take(window)];
  const borders = arena.take(2 * variables + 2);
  const state = arena.take(2);
  const scan = (visit: Visit): void => {
    state[OWNER] = 1;
    state[LAST_LETTER] = END;
    new Sequence(space, items, 'grammar').scan((input, count) => {
      const pairs = kernels.listAcrossBorders(input, count, borders, lefts, rights, owners, state);
      visit(lefts, rights, pairs, owners);
    });
  };
  if (!ofText) return { size: items.length, scan };
  return {
    size: items.length,
    scan,
    weights: { values: occurrences, width },
    // A scan has left them there.
    textEnds: () => [borders[2 * variables], borders[2 * variables + 1]],
  };
}
