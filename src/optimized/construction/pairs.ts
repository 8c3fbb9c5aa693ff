// PComp (Lemmas 9 and 17), on a sequence in which every numbered letter occurs.
import { adjacencyOfGrammar, adjacencyOfTable, adjacencyOfText } from './adjacency.js';
import { nameKeys } from './naming.js';
import { partition } from './partition.js';
import { Sequence } from './sequence.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

/** About one item in three starts a pair. */
const ITEMS_PER_PAIR = 3;

export function compressPairs(space: Workspace, text: Sequence): void {
  const { count } = space.letters;
  const cells = count * (count + 1);
  if (cells <= space.tuning.tableCells(text.length)) return compressByTable(space, text, cells);
  const sides = partition(space, () => adjacencyOfText(text));
  joinBySorting(space, text, sides);
}

/** With the partition that shrinks the text, or else the grammar. Returns the pairs that it joined. */
export function compressGrammarPairs(
  space: Workspace,
  grammar: WorkingGrammar,
  shrinksText: boolean,
): number {
  const sides = partition(space, () => adjacencyOfGrammar(space, grammar, shrinksText));
  grammar.uncrossPairs(sides);
  const { items } = grammar;
  const sequence = new Sequence(space, items, 'grammar');
  joinBySorting(space, sequence, sides);
  grammar.items = items.subarray(0, sequence.length);
  return items.length - sequence.length;
}

/** While letters are few, a table has a cell for each pair: first its count, and then its name. */
function compressByTable(space: Workspace, text: Sequence, cells: number): void {
  const { arena, kernels, letters } = space;
  const { count: old } = letters;
  const table = arena.zeroed(cells);
  text.scan((input, count) => kernels.countCells(input, count, old + 1, table));
  const sides = partition(space, () => adjacencyOfTable(space, text, table));
  const most = Math.min(cells, text.length);
  const [lefts, rights] = [arena.take(most), arena.take(most)];
  const pairs = kernels.nameCells(table, old, sides, lefts, rights);
  space.work += cells;
  letters.addPairs({ firsts: lefts.subarray(0, pairs), seconds: rights.subarray(0, pairs) }, sides);
  const state = arena.zeroed(1);
  text.rewrite(letters.count, (input, count, output) =>
    kernels.joinByTable(input, count, output, old, table, state),
  );
}

/** A bit for each item tells where the pairs are, so their keys are held only once: in buckets. */
function joinBySorting(space: Workspace, sequence: Sequence, sides: Uint8Array): void {
  const { arena, kernels, keys, letters } = space;
  const wordsPerWindow = Math.ceil(space.window / 32);
  const marks = arena.take(wordsPerWindow * Math.ceil(sequence.length / space.window));
  const marksOf = (window: number): Int32Array => marks.subarray(window * wordsPerWindow);
  let marked = 0;
  const names = nameKeys(space, sequence.length / ITEMS_PER_PAIR, (visit) =>
    sequence.scan((input, count, window) => {
      if (window === marked) kernels.markPairs(input, count, sides, marksOf(marked++));
      visit(keys, kernels.listPairs(input, count, marksOf(window), keys));
    }),
  );
  letters.addPairs(names, sides);
  names.dropLetters();
  const state = arena.zeroed(1);
  sequence.rewrite(letters.count, (input, count, output, window) => {
    names.fetch(keys, kernels.listPairs(input, count, marksOf(window), keys));
    return kernels.joinMarked(input, count, marksOf(window), keys, output, state);
  });
}
