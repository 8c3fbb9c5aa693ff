import { needMemory } from '../../model/memory.js';
import type { LevelTrace } from '../../model/recompression.js';
import { Heap, type Kernels } from '../heap.js';
import type { Tuning } from '../tuning.js';
import { Arena } from './arena.js';
import { Letters } from './letters.js';

export interface BuildSettings {
  readonly tuning: Tuning;
  readonly onLevel?: (trace: LevelTrace) => void;
}

/** A generous guess at all that a build reserves, for each item. Most of it is never touched. */
const CELLS_PER_ITEM = 48;

/** What a level may touch outside the arena: the items, those that it pops, and its new rules. */
const BYTES_PER_ITEM = 8;

/** What the levels of one build share. */
export class Workspace {
  readonly heap: Heap;
  readonly kernels: Kernels;
  readonly arena: Arena;
  readonly letters: Letters;
  readonly tuning: Tuning;
  /** The items that a pass reads at a time (see `Sequence`). */
  readonly window: number;
  /** What it reads and writes, and two cells and a place for each item. */
  readonly input: Int32Array;
  readonly output: Int32Array;
  readonly keys: Int32Array;
  readonly places: Int32Array;
  /** Of the current level. Each pass adds its length once, so counting costs nothing. */
  work = 0;
  longBlocks = 0;
  private readonly onLevel: BuildSettings['onLevel'];

  /** For an input of `size` items. */
  constructor(size: number, { tuning, onLevel }: BuildSettings) {
    needMemory(BYTES_PER_ITEM * size, 'the build');
    const window = (this.window = Math.min(tuning.window, 4 * size + 4));
    this.heap = new Heap(size >= tuning.compileFrom ? CELLS_PER_ITEM * size + 2 ** 14 : 0);
    this.kernels = this.heap.kernels;
    this.arena = new Arena(this.heap);
    this.letters = new Letters(this.heap, this.arena, size);
    this.input = this.heap.reserve(window + 2);
    this.output = this.heap.reserve(window + 2);
    this.keys = this.heap.reserve(2 * window + 2);
    this.places = this.heap.reserve(window + 2);
    this.tuning = tuning;
    this.onLevel = onLevel;
  }

  get nextIsBComp(): boolean {
    return this.letters.levels % 2 === 0;
  }

  endLevel(trace: Omit<LevelTrace, 'level' | 'work' | 'longBlocks'>): void {
    const { work, longBlocks } = this;
    this.onLevel?.({ level: this.letters.levels - 1, ...trace, longBlocks, work });
    this.work = this.longBlocks = 0;
    needMemory(BYTES_PER_ITEM * trace.sizeAfter, 'the build');
  }
}
