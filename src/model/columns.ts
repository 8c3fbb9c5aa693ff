import { type GrammarColumns, PAIR, RUN, SEQUENCE } from './grammar.js';
import type { Integer } from './integer.js';

export type DraftColumns = GrammarColumns & { readonly largeCounts: Map<number, Integer> };

/** Columns of `size` terminals, for a reader to fill. */
export function allocateColumns(
  size: number,
  items: Uint32Array = new Uint32Array(0),
): DraftColumns {
  return {
    kinds: new Uint8Array(size),
    first: new Uint32Array(size),
    second: new Uint32Array(size),
    items,
    largeCounts: new Map(),
  };
}

/** How many rules a rule names. A run names its base once. */
export function childCount({ kinds, second }: GrammarColumns, id: number): number {
  if (kinds[id] === PAIR) return 2;
  if (kinds[id] === SEQUENCE) return second[id];
  return kinds[id] === RUN ? 1 : 0;
}

export function childAt(columns: GrammarColumns, id: number, index: number): number {
  if (columns.kinds[id] === SEQUENCE) return columns.items[columns.first[id] + index];
  return index === 0 ? columns.first[id] : columns.second[id];
}

/** Marks the rules that the start, which is the last, depends on. */
export function usedRules(columns: GrammarColumns): Uint8Array {
  const used = new Uint8Array(columns.kinds.length).fill(1, -1);
  for (let id = used.length - 1; id >= 0; id--) {
    if (!used[id]) continue;
    for (let at = childCount(columns, id) - 1; at >= 0; at--) used[childAt(columns, id, at)] = 1;
  }
  return used;
}
