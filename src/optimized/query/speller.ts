import { needMemory } from '../../model/memory.js';
import type { PackedRules } from '../../model/packed-rules.js';
import { Heap } from '../heap.js';
import { UNPLACED, writeBits } from '../kernels/spelling.js';
import type { Tuning } from '../tuning.js';
import type { Width } from '../width.js';
import type { Layout } from './layout.js';
import { Pool } from './pool.js';
import { type PrunedTree, TreePruner } from './tree-pruner.js';

/** The letters that are spelled at a time: few enough that their children stay in the cache. */
const BLOCK = 2 ** 10;

/** The rules, unpacked for the kernels of spelling.ts, which say what `cells` holds. */
export class Speller {
  private readonly heap: Heap;
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  private readonly cells: Int32Array;
  private readonly list: Int32Array;

  /** For a pool of at most `room` symbols, each of `1 << shift` bits. */
  constructor(
    private readonly rules: PackedRules,
    isMirrored: boolean,
    private readonly shift: number,
    room: number,
    tuning: Tuning,
  ) {
    const { size, letterCounts, symbols } = rules;
    needMemory(20 * size, 'the tables for queries');
    const reserved = 11 * size + (room >> (5 - shift)) + 16;
    const heap = (this.heap = new Heap(size >= tuning.compileFrom ? reserved : 0));
    const firsts = (this.firsts = heap.reserve(size));
    const seconds = (this.seconds = heap.reserve(size));
    const cells = (this.cells = heap.reserve(2 * size));
    this.list = heap.reserve(size + 1);
    const isPlain = Pool.isPlain(symbols, shift);
    symbols.forEach((symbol, rank) => {
      cells[2 * rank] = 1;
      cells[2 * rank + 1] = isPlain ? symbol : rank;
    });
    rules.forEachLevel((lefts, rights, level) => {
      const [start, end] = [letterCounts[level], letterCounts[level + 1]];
      const swaps = isMirrored && level % 2 === 1;
      firsts.set(swaps ? rights : lefts, start);
      seconds.set(swaps ? lefts : rights, start);
      const measure = level % 2 === 1 ? heap.kernels.measurePairs : heap.kernels.measureRuns;
      measure(firsts, seconds, cells, start, end, shift);
    });
  }

  /** The letters longer than `maxLength`, and their children. */
  pruned(maxLength: number, width: Width): PrunedTree {
    const { firsts, seconds, cells, list, rules } = this;
    const { letterCounts, size } = rules;
    const inner = this.heap.kernels.listLonger(cells, 0, size, maxLength, list);
    const pruner = new TreePruner(
      cells,
      Math.min(2 * inner + 1, size),
      width,
      letterCounts.length - 1,
    );
    for (let at = 0, level = 0; at < inner; at++) {
      const letter = list[at];
      while (letter >= letterCounts[level + 1]) level++;
      if (level % 2 === 1) pruner.addPair(letter, firsts[letter], seconds[letter]);
      else pruner.addRun(letter, firsts[letter], width.of(rules.runCount(letter, seconds[letter])));
    }
    const pruned = pruner.finish(size - 1);
    rules.confirmLength(pruned.tree.length);
    return pruned;
  }

  /** Fills the pool, and adds to the layout the place of each leaf inside a longer letter. */
  spell({ places, size }: Layout, originals: Int32Array): Pool {
    const { cells, heap, shift } = this;
    const pool = heap.reserve(((size << shift) >> 5) + 2);
    const isWord = (at: number): boolean => cells[2 * originals[at]] <= 32 >> shift;
    for (let at = 0; at < places.length; at++) {
      const cell = 2 * originals[at] + 1;
      if (!isWord(at)) cells[cell] = places[at];
      else if (places[at] !== UNPLACED) writeBits(pool, places[at] << shift, cells[cell]);
    }
    this.spellDownwards(pool);
    for (let at = 0; at < places.length; at++) {
      if (!isWord(at)) places[at] = cells[2 * originals[at] + 1];
    }
    return new Pool(pool.slice(), shift, this.rules.symbols);
  }

  private spellDownwards(pool: Int32Array): void {
    const { firsts, seconds, cells, list, heap, shift } = this;
    const { listLonger, makeCopies, spellLetters } = heap.kernels;
    const { letterCounts, size } = this.rules;
    const copies = heap.reserve(6 * size);
    let used = 0;
    for (let level = letterCounts.length - 2; level >= 0; level--) {
      const end = letterCounts[level + 1];
      for (let start = letterCounts[level]; start < end; start += BLOCK) {
        const count = listLonger(cells, start, Math.min(start + BLOCK, end), 32 >> shift, list);
        used = spellLetters(
          firsts,
          seconds,
          cells,
          list,
          count,
          level % 2,
          pool,
          shift,
          copies,
          used,
        );
      }
    }
    makeCopies(cells, pool, shift, copies, used);
  }
}
