import type { Count } from '../width.js';
import { nameSites } from './name-sites.js';
import type { Workspace } from './workspace.js';

/**
 * The blocks of one BComp on a grammar. A short block's count is its key for the radix sort. Long
 * blocks are few (Lemma 20): they are sorted by comparison, and their ranks serve as keys.
 */
export class BlockSites {
  private readonly cells: Int32Array;
  private used = 0;
  private longestShort = 0;
  private readonly long: { readonly keyCell: number; readonly count: Count }[] = [];

  constructor(
    private readonly space: Workspace,
    capacity: number,
    private readonly shortLimit: number,
  ) {
    this.cells = space.arena.take(2 * capacity);
  }

  add(position: number, count: Count): void {
    this.cells[this.used++] = position;
    if (count > this.shortLimit) {
      this.long.push({ keyCell: this.used++, count });
    } else {
      this.cells[this.used++] = Number(count);
      this.longestShort = Math.max(this.longestShort, Number(count));
    }
  }

  /** Puts a fresh letter in each block's place. */
  name(items: Int32Array): void {
    const { space, long } = this;
    const sites = space.arena.trim(this.cells, this.used);
    const firstLongKey = this.longestShort + 1;
    long.sort((one, other) => {
      space.work++;
      return Number(one.count - other.count);
    });
    const longCounts: Count[] = [];
    for (const { keyCell, count } of long) {
      if (count !== longCounts.at(-1)) longCounts.push(count);
      sites[keyCell] = firstLongKey + longCounts.length - 1;
    }
    space.longBlocks = long.length;
    space.letters.addRuns(
      nameSites(space, items, sites, firstLongKey + longCounts.length),
      (key) => (key < firstLongKey ? key : longCounts[key - firstLongKey]),
    );
  }
}
