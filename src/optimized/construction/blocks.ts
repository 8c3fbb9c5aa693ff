// BComp (Lemmas 7 and 21). Afterwards exactly the letters that occur have a local number.
import { grown } from '../buffers.js';
import { LISTED } from '../kernels/blocks.js';
import type { Column, Count } from '../width.js';
import { nameKeys } from './naming.js';
import type { Sequence } from './sequence.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

/** Few blocks are longer, and the table of codes stays in the cache. */
const MAX_CODED_COPIES = 16;

/** One pass replaces each block by a code (see the kernels), and another each code by its letter. */
export function compressBlocks(space: Workspace, text: Sequence): void {
  const { arena, kernels, letters, spare, tuning } = space;
  const { count } = letters;
  const cells = Math.min(tuning.tableCells(text.length), tuning.narrowLetters - 1);
  const copies = Math.max(1, Math.min(Math.floor(cells / count), MAX_CODED_COPIES));
  const longCode = count * copies;
  const table = arena.zeroed(longCode + 1);
  const state = arena.zeroed(2);
  const list = new KeyList();
  text.rewrite(table.length, (input, length, output) => {
    const end = kernels.encodeBlocks(input, length, output, count, copies, table, spare, state);
    list.add(spare.subarray(0, state[LISTED]));
    return end;
  });

  const keys = nameCodes(space, table, list);
  state.fill(0);
  text.rewrite(letters.count, (input, length, output) =>
    kernels.decodeBlocks(input, length, output, table, longCode, keys, state),
  );
}

/** Replaces each mark in the table by its code's letter, and returns the long blocks' named keys. */
function nameCodes(space: Workspace, table: Int32Array, list: KeyList): Int32Array {
  const { count } = space.letters;
  const firstCoded = list.length;
  const codes: number[] = [];
  for (let code = count; code < table.length - 1; code++) if (table[code] !== 0) codes.push(code);
  list.add(codes.flatMap((code) => [code % count, Math.floor(code / count) + 1]));
  const keys = space.arena.take(list.length);
  keys.set(list.cells.subarray(0, list.length));
  let longest = 0;
  for (let at = 1; at < keys.length; at += 2) longest = Math.max(longest, keys[at]);
  space.letters.addRuns(nameKeys(space, keys, longest + 1), (copies) => copies);
  const dropped = space.letters.keepMarked(table.subarray(0, count));
  for (let at = 0; at < keys.length; at += 2) keys[at] -= dropped;
  codes.forEach((code, at) => (table[code] = keys[firstCoded + 2 * at]));
  space.work += table.length + keys.length;
  return keys;
}

class KeyList {
  cells: Int32Array = new Int32Array(0);
  length = 0;

  add(cells: ArrayLike<number>): void {
    this.cells = grown(this.cells, this.length + cells.length);
    this.cells.set(cells, this.length);
    this.length += cells.length;
  }
}

/**
 * On a grammar, a short block's count is its key for the radix sort. Long blocks are few
 * (Lemma 20): they are sorted by comparison, and their ranks serve as keys.
 */
export function compressGrammarBlocks(space: Workspace, grammar: WorkingGrammar, n: number): void {
  const { arena, kernels } = space;
  const shortLimit = space.tuning.shortBlock(Math.max(grammar.size, n));
  const { places, copies } = grammar.uncrossBlocks();
  const { items } = grammar;
  const blocks = places.length;
  const keys = arena.take(2 * blocks);
  const firstLongKey = kernels.keyBlocks(items, places, copies, blocks, shortLimit, keys) + 1;
  const longCounts = keyLongBlocks(space, keys, copies, firstLongKey);
  space.letters.addRuns(nameKeys(space, keys, firstLongKey + longCounts.length), (key) =>
    key < firstLongKey ? key : longCounts[key - firstLongKey],
  );
  kernels.placeBlockNames(items, places, blocks, keys);
  arena.clear();

  const marks = arena.zeroed(space.letters.count);
  kernels.markLetters(items, items.length, marks);
  if (space.letters.keepMarked(marks) > 0) kernels.translateLetters(items, items.length, marks);
  space.work += 3 * blocks + 2 * items.length + marks.length;
}

/** Returns their distinct counts, in increasing order. */
function keyLongBlocks(
  space: Workspace,
  keys: Int32Array,
  copies: Column,
  firstKey: number,
): Count[] {
  const long: number[] = [];
  for (let at = 1; at < keys.length; at += 2) if (keys[at] === 0) long.push(at >> 1);
  long.sort((one, other) => {
    space.work++;
    return Number(copies[one] - copies[other]);
  });
  const counts: Count[] = [];
  for (const block of long) {
    if (copies[block] !== counts.at(-1)) counts.push(copies[block]);
    keys[2 * block + 1] = firstKey + counts.length - 1;
  }
  space.longBlocks = long.length;
  return counts;
}
