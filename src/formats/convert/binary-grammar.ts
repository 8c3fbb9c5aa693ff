import { childAt, childCount } from '../../model/columns.js';
import { Grammar, GrammarBuilder, RUN, SEQUENCE, TERMINAL } from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import { needMemory } from '../../model/memory.js';
import { WordList } from '../../model/word-list.js';

const EMPTY = -1;

/**
 * The same text by terminals, pairs and, if they are kept, runs; no rule is empty or merely renames
 * another. A grammar of that shape is returned as it is, with its unused and repeated rules.
 */
export function binaryGrammar(grammar: Grammar, runs: 'keep runs' | 'no runs'): Grammar {
  const { columns } = grammar;
  const { kinds, first, second } = columns;
  const keepsRuns = runs === 'keep runs';
  const isBinary = (kind: number, id: number): boolean =>
    kind === RUN ? keepsRuns && second[id] !== 1 : kind !== SEQUENCE;
  if (kinds.every(isBinary)) return grammar;

  const builder = new GrammarBuilder();
  needMemory(4 * grammar.size, 'the rules');
  const newIds = new Int32Array(grammar.size);
  const squares = new Map<number, number>();
  const list = new WordList();
  for (let id = 0; id < grammar.size; id++) {
    list.length = 0;
    for (let at = 0; at < childCount(columns, id); at++) {
      const child = newIds[childAt(columns, id, at)];
      if (child !== EMPTY) list.push(child);
    }
    const { words: children, length } = list;
    if (kinds[id] === TERMINAL) newIds[id] = builder.terminal(first[id]);
    else if (length === 0) newIds[id] = EMPTY;
    else if (kinds[id] !== RUN || second[id] === 1)
      newIds[id] = balanced(builder, children, length);
    else if (keepsRuns) newIds[id] = builder.run(children[0], grammar.runCount(id));
    else newIds[id] = power(builder, squares, children[0], grammar.runCount(id));
  }
  return endingAt(builder.build(), newIds[grammar.size - 1]);
}

/** Pairs neighbours up, round by round, in place. */
function balanced(
  builder: GrammarBuilder,
  ids: number[] | Uint32Array,
  length = ids.length,
): number {
  for (let count = length; count > 1; count = Math.ceil(count / 2)) {
    for (let at = 0; at < count; at += 2) {
      ids[at / 2] = at + 1 < count ? builder.pair(ids[at], ids[at + 1]) : ids[at];
    }
  }
  return ids[0];
}

/** A run by repeated squaring. Runs of one base share their squares. */
function power(
  builder: GrammarBuilder,
  squares: Map<number, number>,
  base: number,
  count: Integer,
): number {
  const bits = count.toString(2);
  const factors: number[] = [];
  for (let at = bits.length - 1, square = base; at >= 0; at--) {
    if (bits[at] === '1') factors.push(square);
    if (at === 0) break;
    if (!squares.has(square)) squares.set(square, builder.pair(square, square));
    square = squares.get(square)!;
  }
  return balanced(builder, factors);
}

function endingAt({ columns }: Grammar, start: number): Grammar {
  return new Grammar({
    ...columns,
    kinds: columns.kinds.subarray(0, start + 1),
    first: columns.first.subarray(0, start + 1),
    second: columns.second.subarray(0, start + 1),
  });
}
