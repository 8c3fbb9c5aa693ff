// BComp (Lemmas 7 and 21). Afterwards exactly the letters that occur have a local number.
import { grown } from '../buffers.js';
import { LISTED } from '../kernels/blocks.js';
import { END } from '../kernels/items.js';
import type { Count } from '../width.js';
import { nameList } from './naming.js';
import { Sequence } from './sequence.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

/** Few blocks are longer, and the table of codes stays in the cache. */
const MAX_CODED_COPIES = 16;

/** One pass replaces each block by a code (see the kernels), and another each code by its letter. */
export function compressBlocks(space: Workspace, text: Sequence): void {
  const { arena, kernels, letters, tuning } = space;
  const cells = Math.min(tuning.tableCells(text.length), tuning.narrowLetters - 1);
  const copies = Math.min(Math.floor(cells / letters.count), MAX_CODED_COPIES);
  if (copies > 0) return compressByTable(space, text, copies);
  const used = letters.emptySet();
  const list = encodeBlocks(space, text, 1, (codes, end) => kernels.addLetters(codes, end, used));
  const keys = list.moveTo(arena.take(list.length));
  nameBlocks(space, text, used, keys, (copies) => copies);
}

/**
 * On a grammar, a short block's count is its key for the radix sort. Long blocks are few
 * (Lemma 20): they are sorted by comparison, and their ranks serve as keys.
 */
export function compressGrammarBlocks(space: Workspace, grammar: WorkingGrammar, n: number): void {
  const shortLimit = space.tuning.shortBlock(Math.max(grammar.size, n));
  const { keys, longCopies } = grammar.uncrossBlocks(shortLimit);
  const longCounts = keyLongBlocks(space, keys, longCopies, shortLimit + 1);
  const { items } = grammar;
  const used = space.letters.emptySet();
  space.kernels.addLetters(items, items.length, used);
  space.work += items.length;
  nameBlocks(space, new Sequence(space, items, 'grammar'), used, keys, (key) =>
    key <= shortLimit ? key : longCounts[key - shortLimit - 1],
  );
}

/** For a sequence in which the next free letter stands for each block. `used` has the others. */
function nameBlocks(
  space: Workspace,
  sequence: Sequence,
  used: Int32Array,
  keys: Int32Array,
  countOf: (key: number) => Count,
): void {
  const { kernels, letters } = space;
  const firstRun = addRuns(space, used, keys, countOf);
  const state = space.arena.zeroed(2);
  sequence.rewrite(letters.count, (input, length, output) => {
    kernels.rankLetters(input, length, used, output);
    return kernels.placeListed(output, length, firstRun, keys, state);
  });
}

/** While letters are few, a table marks the codes that occur, and then gives their letters. */
function compressByTable(space: Workspace, text: Sequence, copies: number): void {
  const { arena, kernels, letters } = space;
  const { count } = letters;
  const table = arena.take(count * copies + 1).fill(END);
  const list = encodeBlocks(space, text, copies, (codes, end) =>
    kernels.markCodes(codes, end, table),
  );
  const longCells = list.length;
  const codes = table.subarray(count, -1).filter((code) => code !== END);
  for (const code of codes) list.add([code % count, Math.floor(code / count) + 1]);
  const keys = list.moveTo(arena.take(list.length));

  const used = letters.emptySet();
  kernels.addLetters(table, count, used);
  addRuns(space, used, keys, (copies) => copies);
  kernels.rankLetters(table, count, used, table);
  codes.forEach((code, at) => (table[code] = keys[longCells + 2 * at]));
  table[count * copies] = END;
  space.work += table.length;
  const state = arena.zeroed(2);
  text.rewrite(letters.count, (input, length, output) => {
    kernels.lookUp(input, length, table, output);
    return longCells > 0 ? kernels.placeListed(output, length, END, keys, state) : length;
  });
}

/** Shows `mark` each window of codes, and returns the keys of the blocks that share the last code. */
function encodeBlocks(
  space: Workspace,
  text: Sequence,
  copies: number,
  mark: (codes: Int32Array, count: number) => void,
): KeyList {
  const { kernels, keys, letters } = space;
  const state = space.arena.zeroed(2);
  const list = new KeyList();
  text.rewrite(letters.count * copies + 1, (input, length, output) => {
    const end = kernels.encodeBlocks(input, length, output, letters.count, copies, keys, state);
    list.add(keys.subarray(0, state[LISTED]));
    mark(output, end);
    return end;
  });
  return list;
}

/**
 * Adds the level, and drops the old letters that are not used. Each key's first becomes its run's
 * local number, of which it returns the least.
 */
function addRuns(
  space: Workspace,
  used: Int32Array,
  keys: Int32Array,
  countOf: (key: number) => Count,
): number {
  const { letters } = space;
  const { count } = letters;
  letters.addRuns(nameList(space, keys), countOf);
  const kept = letters.keepOnly(used, count);
  for (let at = 0; at < keys.length; at += 2) keys[at] -= count - kept;
  space.work += count;
  return kept;
}

class KeyList {
  length = 0;
  private cells: Int32Array = new Int32Array(0);

  add(cells: ArrayLike<number>): void {
    this.cells = grown(this.cells, this.length + cells.length);
    this.cells.set(cells, this.length);
    this.length += cells.length;
  }

  moveTo(target: Int32Array): Int32Array {
    target.set(this.cells.subarray(0, this.length));
    return target;
  }
}

/** Gives each key without a count one from `firstKey` on. Returns the counts that those stand for. */
function keyLongBlocks(
  space: Workspace,
  keys: Int32Array,
  copies: readonly Count[],
  firstKey: number,
): Count[] {
  const cells: number[] = [];
  for (let at = 1; cells.length < copies.length; at += 2) if (keys[at] === 0) cells.push(at);
  const order = [...copies.keys()].sort((one, other) => {
    space.work++;
    return Number(copies[one] - copies[other]);
  });
  const counts: Count[] = [];
  for (const block of order) {
    if (copies[block] !== counts.at(-1)) counts.push(copies[block]);
    keys[cells[block]] = firstKey + counts.length - 1;
  }
  space.longBlocks = copies.length;
  return counts;
}
