import { type Grammar, type GrammarColumns, PAIR, RUN, SEQUENCE, TERMINAL } from './grammar.js';
import type { Integer } from './integer.js';
import { needMemory } from './memory.js';

export type DraftColumns = GrammarColumns & { readonly largeCounts: Map<number, Integer> };

/** Columns of `size` terminals, for a reader to fill. */
export function allocateColumns(
  size: number,
  items: Uint32Array = new Uint32Array(0),
): DraftColumns {
  needMemory(9 * size, `${size} rules`);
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

/** Each rule's length: exact below 2^53, and rounded above that. */
export function roundedLengths(grammar: Grammar): Float64Array {
  const { kinds, first, second, items } = grammar.columns;
  needMemory(8 * kinds.length, 'the lengths of the rules');
  const lengths = new Float64Array(kinds.length);
  for (let id = 0; id < lengths.length; id++) {
    const kind = kinds[id];
    if (kind === PAIR) {
      lengths[id] = lengths[first[id]] + lengths[second[id]];
    } else if (kind === TERMINAL) {
      lengths[id] = 1;
    } else if (kind === SEQUENCE) {
      for (let at = 0; at < second[id]; at++) lengths[id] += lengths[items[first[id] + at]];
    } else if (lengths[first[id]] > 0) {
      lengths[id] = lengths[first[id]] * Number(grammar.runCount(id));
    }
  }
  return lengths;
}
