// What a warm index answers from. Each part takes O(rules) words.
import { Heap, type Kernels } from '../heap.js';
import { UNPLACED } from '../kernels/spelling.js';
import type { PackedRules } from '../packed-rules.js';
import type { Tuning } from '../tuning.js';
import { type Count, NARROW, type Width } from '../width.js';
import { Cut } from './cut.js';
import { type Layout, placeInTextOrder, placeLeaves } from './layout.js';
import { Pool } from './pool.js';
import { Segments } from './segments.js';
import { IS_RUN, IS_TERMINAL, Tree } from './tree.js';
import { Walker } from './walker.js';

/** Keeps the offsets of bits in the pool within 31 bits. */
const MAX_POOL_BITS = 2 ** 31 - 2 ** 7;
const MAX_POOL_SYMBOLS = 2 ** 29;

export interface Shortcuts {
  /** Over the tree down to its leaves, and from a cut through that. */
  readonly walker: Walker;
  /** Unless the text is too long for its rules. */
  readonly segments?: Segments;
}

/** For a text that is not empty, or for its reverse. There are none if not even its alphabet fits. */
export function buildShortcuts(
  rules: PackedRules,
  width: Width,
  isMirrored: boolean,
  tuning: Tuning,
): Shortcuts | undefined {
  const shift = Pool.shiftFor(rules.symbols.length);
  const poolBits = Math.min(8 * tuning.poolBytes(rules.size), MAX_POOL_BITS);
  const room = Math.min(poolBits >> shift, MAX_POOL_SYMBOLS);
  if (room < rules.symbols.length) return undefined;
  const speller = new Speller(rules, isMirrored, (room * 2 ** shift) / 32, tuning);
  for (let maxLength = Math.max(tuning.leafBits >> shift, 1); ; maxLength >>= 1) {
    const { tree, originals } = speller.pruned(maxLength, width);
    const layout =
      (width === NARROW && placeInTextOrder(tree, maxLength, room, tuning.segments(rules.size))) ||
      placeLeaves(tree, maxLength);
    if (layout.size > room) continue;
    const pool = speller.spell(layout, originals, shift);
    const segments = layout.records && new Segments(layout.records, pool, tuning.scanEffort);
    // Few queries come as far as the tree if there are segments.
    const cutNodes = tuning.cutNodes(segments ? tree.size : rules.size);
    const cut = width === NARROW ? Cut.within(tree, cutNodes, maxLength) : Cut.atRoot(tree);
    return { walker: new Walker(tree, { maxLength, places: layout.places, pool }, cut), segments };
  }
}

/** The rules, unpacked for the kernels of spelling.ts. */
class Speller {
  private readonly heap: Heap;
  private readonly kernels: Kernels;
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  private readonly cells: Int32Array;
  private readonly list: Int32Array;
  /** Each level's first letter, its end, and 1 if it has pairs. */
  private readonly levels: [number, number, number][];

  constructor(
    private readonly rules: PackedRules,
    isMirrored: boolean,
    poolWords: number,
    tuning: Tuning,
  ) {
    const { size, letterCounts, symbols } = rules;
    this.heap = new Heap(size >= tuning.compileFrom ? 5 * size + poolWords + 16 : 0);
    this.kernels = this.heap.kernels;
    const firsts = (this.firsts = this.heap.reserve(size));
    const seconds = (this.seconds = this.heap.reserve(size));
    const cells = (this.cells = this.heap.reserve(2 * size));
    this.list = this.heap.reserve(size);
    this.levels = letterCounts.slice(1).map((end, level) => [letterCounts[level], end, level % 2]);
    rules.forEachLevel((lefts, rights, level) => {
      const swaps = isMirrored && level % 2 === 1;
      (swaps ? seconds : firsts).set(lefts, letterCounts[level]);
      (swaps ? firsts : seconds).set(rights, letterCounts[level]);
    });
    for (let letter = 0; letter < symbols.length; letter++) {
      cells[2 * letter] = 1;
      cells[2 * letter + 1] = UNPLACED;
    }
    for (const level of this.levels) this.kernels.measureLevel(firsts, seconds, cells, ...level);
  }

  /** The letters longer than `maxLength` and their children, and the number that each had. */
  pruned(maxLength: number, width: Width): { tree: Tree; originals: Int32Array } {
    const { firsts, seconds, cells, list, rules } = this;
    const inner = this.kernels.listLonger(cells, 0, rules.size, maxLength, list);
    const builder = new PrunedTree(
      cells,
      Math.min(2 * inner + 1, rules.size),
      width,
      this.levels.length,
    );
    for (let at = 0, level = 0; at < inner; at++) {
      const letter = list[at];
      while (letter >= rules.letterCounts[level + 1]) level++;
      if (level % 2 === 1) builder.pair(letter, firsts[letter], seconds[letter]);
      else builder.run(letter, firsts[letter], width.of(rules.runCount(letter, seconds[letter])));
    }
    builder.numberOf(rules.size - 1);
    return builder.finish();
  }

  /** Fills the pool, and gives a place also to each leaf that stands inside a longer letter. */
  spell({ places, size }: Layout, originals: Int32Array, shift: number): Pool {
    const { firsts, seconds, cells, kernels, levels } = this;
    const { symbols } = this.rules;
    for (let at = 0; at < places.length; at++) cells[2 * originals[at] + 1] = places[at];
    for (const level of levels.toReversed())
      kernels.placeChildren(firsts, seconds, cells, ...level);
    for (let at = 0; at < places.length; at++) places[at] = cells[2 * originals[at] + 1];
    const words = this.heap.reserve(((size << shift) >> 5) + 2);
    const isPlain = Pool.isPlain(symbols, shift);
    for (let rank = 0; rank < symbols.length; rank++) {
      const bit = cells[2 * rank + 1] << shift;
      if (bit >= 0) words[bit >> 5] |= (isPlain ? symbols[rank] : rank) << (bit & 31);
    }
    for (const level of levels)
      kernels.copyChildren(firsts, seconds, cells, ...level, words, shift);
    return new Pool(words.slice(), shift, symbols);
  }
}

/** Numbers letters as they come. Until it is finished, their places in `cells` hold those numbers. */
class PrunedTree {
  private readonly tree: Tree;
  private readonly originals: Int32Array;
  private size = 0;

  constructor(
    private readonly cells: Int32Array,
    capacity: number,
    private readonly width: Width,
    levels: number,
  ) {
    this.tree = Tree.blank(capacity, width, levels);
    this.originals = new Int32Array(capacity);
  }

  pair(letter: number, first: number, second: number): void {
    const { tree } = this;
    const left = this.numberOf(first);
    const right = this.numberOf(second);
    this.add(letter, left, right, tree.lengthOf(left) + tree.lengthOf(right));
  }

  run(letter: number, first: number, count: Count): void {
    const base = this.numberOf(first);
    this.add(letter, base, IS_RUN, this.tree.lengthOf(base) * count);
  }

  /** A letter that has no number yet becomes a leaf. */
  numberOf(letter: number): number {
    const { cells } = this;
    if (cells[2 * letter + 1] === UNPLACED) {
      this.add(letter, 0, IS_TERMINAL, this.width.of(cells[2 * letter]));
    }
    return cells[2 * letter + 1];
  }

  finish(): { tree: Tree; originals: Int32Array } {
    const originals = this.originals.subarray(0, this.size);
    for (let at = 0; at < originals.length; at++) this.cells[2 * originals[at] + 1] = UNPLACED;
    return { tree: this.tree.truncated(this.size), originals };
  }

  private add(letter: number, left: number, right: number, length: Count): void {
    this.tree.set(this.size, left, right, length);
    this.originals[this.size] = letter;
    this.cells[2 * letter + 1] = this.size++;
  }
}
