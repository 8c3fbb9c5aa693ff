import { withSpareRoom } from '../buffers.js';
import { BLOCKS, LONG_BLOCKS, VARIABLES } from '../kernels/uncross.js';
import { checkSequenceSize } from '../limits.js';
import { type Column, type Count, NARROW, type Width } from '../width.js';
import { floatsIn } from './arena.js';
import type { Workspace } from './workspace.js';

/**
 * The paper's G_h: a sequence of right-hand sides, none empty, each naming only earlier variables.
 * The last is the start's.
 */
export class WorkingGrammar {
  /** The paper's VOcc: how often each variable occurs in the derivation tree. */
  readonly occurrences: Column;
  /** |T_h|. */
  length: Count;
  /** How many items are variables. */
  private references = 0;

  constructor(
    private readonly space: Workspace,
    /** The items stand at its start, and are rewritten within it. */
    private room: Int32Array,
    public items: Int32Array,
    public variables: number,
    readonly width: Width,
  ) {
    const cells = variables + 1;
    this.occurrences =
      width === NARROW ? floatsIn(space.heap.reserve(2 * cells), cells) : width.column(cells);
    this.occurrences[variables] = width.one;
    space.kernels.countOccurrences(items, items.length, variables, this.occurrences);
    this.length = width.zero;
    this.measure();
  }

  /** |G_h|: the total length of the right-hand sides. */
  get size(): number {
    return this.items.length - this.variables;
  }

  /** Brings `length` up to date after a level. */
  measure(): void {
    const { items, variables, occurrences, space, width } = this;
    const totals = space.places;
    this.length = space.kernels.measureText(items, variables, occurrences, totals, width.zero);
    this.references = this.size - totals[0];
  }

  /** Makes every pair from left to right explicit. */
  uncrossPairs(sides: Uint8Array): void {
    const { arena, kernels } = this.space;
    const replacements = arena.take(3 * this.variables + 3);
    this.rewrite(replacements, (...shared) => kernels.popPairEnds(...shared, sides));
  }

  /** Makes every block explicit, and leaves the next free letter for it (see `popBlockEnds`). */
  uncrossBlocks(shortLimit: number): { keys: Int32Array; longCopies: Count[] } {
    const { space, width } = this;
    const { arena, kernels, letters, places: totals } = space;
    const most = this.size + 2 * this.references;
    const popped = arena.takeColumn(3 * this.variables + 3, width);
    const replacements = arena.take(3 * this.variables + 3);
    const keys = arena.take(2 * most);
    // Wide counts are appended: room for the most would be far from free.
    const mostLong = width === NARROW ? Math.min(most, Math.ceil(this.length / shortLimit)) : 0;
    const long = arena.takeColumn(mostLong, width);
    this.rewrite(replacements, (...shared) =>
      kernels.popBlockEnds(...shared, popped, letters.count, keys, shortLimit, long, width.one),
    );
    const longCopies = Array.from({ length: totals[LONG_BLOCKS] }, (_, block) => long[block]);
    return { keys: arena.trim(keys, 2 * totals[BLOCKS]), longCopies };
  }

  /** Writes T_h to the start of `room`, whose rest serves as scratch. */
  expandInto(room: Int32Array): void {
    const { items, variables } = this;
    const { arena, kernels } = this.space;
    arena.moveTo(room.subarray(Number(this.length)));
    const [spans, returns] = [arena.zeroed(2 * variables + 2), arena.take(variables)];
    kernels.expandText(items, items.length, variables, spans, returns, room);
  }

  /** First moves the items up by what may be popped: one to both sides of each variable. */
  private rewrite(
    replacements: Int32Array,
    pop: (
      items: Int32Array,
      output: Int32Array,
      occurrences: Column,
      replacements: Int32Array,
      totals: Int32Array,
    ) => number,
  ): void {
    const { items, occurrences, space } = this;
    const shift = 2 * this.references;
    const length = items.length + shift;
    checkSequenceSize(length);
    if (length > this.room.length) this.room = space.heap.reserve(withSpareRoom(length));
    const { room } = this;
    room.set(items, shift);
    const totals = space.places;
    totals[VARIABLES] = this.variables;
    this.items = room.subarray(
      0,
      pop(room.subarray(shift), room, occurrences, replacements, totals),
    );
    this.variables = totals[VARIABLES];
    space.work += items.length;
  }
}
