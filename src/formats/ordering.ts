import { allocateColumns, childAt, childCount } from '../model/columns.js';
import { InputError } from '../model/errors.js';
import { Grammar, type GrammarColumns, PAIR, RUN } from '../model/grammar.js';
import { needMemory } from '../model/memory.js';
import { checkDigits } from './lengths.js';

/** How a file's errors speak of a rule: where it stands, and what it is called, if anything. */
export interface RuleLabels {
  readonly place: (id: number) => string;
  readonly name: (id: number) => string | undefined;
}

const UNSEEN = -1;
const OPEN = -2;
const NAMES_SHOWN_OF_A_CYCLE = 8;

/**
 * Makes a grammar of rules that all exist but come in any order. Rules that are in order keep
 * their numbers; unused ones that would follow the start are dropped.
 */
export function orderedGrammar(
  columns: GrammarColumns,
  start: number,
  labels: RuleLabels,
): Grammar {
  const isReady = start === columns.kinds.length - 1 && namesEarlierRulesOnly(columns);
  const newIds = isReady ? undefined : postOrder(columns, labels);
  const grammar = new Grammar(newIds ? renumbered(columns, newIds, newIds[start] + 1) : columns);
  checkDigits(grammar, (id) => labels.place(newIds?.indexOf(id) ?? id));
  return grammar;
}

function namesEarlierRulesOnly(columns: GrammarColumns): boolean {
  for (let id = 0; id < columns.kinds.length; id++) {
    for (let at = childCount(columns, id) - 1; at >= 0; at--) {
      if (childAt(columns, id, at) >= id) return false;
    }
  }
  return true;
}

function postOrder(columns: GrammarColumns, labels: RuleLabels): Int32Array {
  const size = columns.kinds.length;
  needMemory(12 * size, 'ordering the rules');
  const newIds = new Int32Array(size).fill(UNSEEN);
  const path = new Uint32Array(size);
  const childrenSeen = new Uint32Array(size);
  let numbered = 0;
  for (let root = 0; root < size; root++) {
    if (newIds[root] !== UNSEEN) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const id = path[depth];
      newIds[id] = OPEN;
      if (childrenSeen[id] === childCount(columns, id)) {
        newIds[id] = numbered++;
        depth--;
        continue;
      }
      const child = childAt(columns, id, childrenSeen[id]++);
      if (newIds[child] === OPEN) {
        throw cycle(path.subarray(path.indexOf(child), depth + 1), labels);
      }
      if (newIds[child] === UNSEEN) path[++depth] = child;
    }
  }
  return newIds;
}

function cycle(ids: Uint32Array, { place, name }: RuleLabels): InputError {
  const names = Array.from(ids.subarray(0, NAMES_SHOWN_OF_A_CYCLE), name).filter(Boolean);
  if (ids.length > NAMES_SHOWN_OF_A_CYCLE) names.push('...');
  const loop = [...names, names[0]].join(' -> ');
  return new InputError(`${place(ids[0])}: the rules form a cycle: ${loop}`);
}

function renumbered(columns: GrammarColumns, newIds: Int32Array, size: number): GrammarColumns {
  const { kinds, first, second, items, largeCounts } = columns;
  needMemory(items.byteLength, 'ordering the rules');
  const ordered = allocateColumns(
    size,
    items.map((item) => newIds[item]),
  );
  for (let id = 0; id < kinds.length; id++) {
    const newId = newIds[id];
    if (newId >= size) continue;
    const kind = kinds[id];
    ordered.kinds[newId] = kind;
    ordered.first[newId] = kind === PAIR || kind === RUN ? newIds[first[id]] : first[id];
    ordered.second[newId] = kind === PAIR ? newIds[second[id]] : second[id];
    if (kind === RUN && second[id] === 0) ordered.largeCounts.set(newId, largeCounts.get(id)!);
  }
  return ordered;
}
