// PComp (Lemmas 9 and 17), on a sequence in which every numbered letter occurs.
import { adjacencyByTable, adjacencyOfGrammar, adjacencyOfText } from './adjacency.js';
import type { FreshLetters } from './letters.js';
import { type Groups, nameGroups } from './naming.js';
import { partition } from './partition.js';
import { Sequence } from './sequence.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

export function compressPairs(space: Workspace, text: Sequence): void {
  const { count } = space.letters;
  const cells = count * (count + 1);
  const sides = takeSides(space);
  const table = cells <= space.tuning.tableCells(text.length) && space.arena.zeroed(cells);
  const adjacency = table ? adjacencyByTable(space, text, table) : adjacencyOfText(space, text);
  partition(space, adjacency, sides);
  const fresh = namePairs(space, adjacency, sides);
  if (table) joinByTable(space, text, fresh, sides, table);
  else joinByGroups(space, text, fresh, sides, adjacency);
}

/** With the partition that shrinks the text, or else the grammar. Returns the pairs that it joined. */
export function compressGrammarPairs(
  space: Workspace,
  grammar: WorkingGrammar,
  shrinksText: boolean,
): number {
  const sides = takeSides(space);
  const adjacency = adjacencyOfGrammar(space, grammar, shrinksText);
  partition(space, adjacency, sides);
  const fresh = namePairs(space, adjacency, sides);
  // Uncrossing keeps the pairs in the order in which they were grouped.
  grammar.uncrossPairs(sides);
  const { items } = grammar;
  const sequence = new Sequence(space, items, 'grammar');
  joinByGroups(space, sequence, fresh, sides, adjacency);
  grammar.items = items.subarray(0, sequence.length);
  return items.length - sequence.length;
}

/** With one more, on the left, for the letter after the sequence. */
function takeSides(space: Workspace): Uint8Array {
  return space.arena.zeroedBytes(space.letters.count + 1);
}

/** Leaves in the groups only the fresh letters of the pairs that go from left to right. */
function namePairs(space: Workspace, { bounds, firsts }: Groups, sides: Uint8Array): FreshLetters {
  const { count } = space.letters;
  const chosen = space.kernels.keepChosen(bounds, firsts, count, sides);
  space.work += firsts.length + count;
  return nameGroups(space, { bounds, firsts: space.arena.trim(firsts, chosen) });
}

function joinByGroups(
  space: Workspace,
  sequence: Sequence,
  fresh: FreshLetters,
  sides: Uint8Array,
  { bounds, firsts: names }: Groups,
): void {
  const { kernels, letters, spare } = space;
  letters.addPairs(fresh, sides);
  const state = space.arena.zeroed(1);
  sequence.rewrite(letters.count, (input, count, output) =>
    kernels.joinByGroups(input, count, output, sides, bounds, names, spare, state),
  );
}

function joinByTable(
  space: Workspace,
  text: Sequence,
  fresh: FreshLetters,
  sides: Uint8Array,
  table: Int32Array,
): void {
  const { kernels, letters } = space;
  const { count: rowLength } = letters;
  kernels.fillTable(table, rowLength, fresh.firsts, fresh.seconds, fresh.firsts.length);
  space.work += table.length;
  letters.addPairs(fresh, sides);
  const state = space.arena.zeroed(1);
  text.rewrite(letters.count, (input, count, output) =>
    kernels.joinByTable(input, count, output, rowLength, table, state),
  );
}
