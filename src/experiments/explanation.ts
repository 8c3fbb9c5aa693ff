// What `lce explain` draws: parts of the levels T_h, and a query's way through them.
import { Derivation } from '../bounds/derivation.js';
import { type Visit, walkLce } from '../bounds/walk.js';
import type { LceIndex } from '../lce-index.js';
import { expand } from '../model/expansion.js';
import { type Grammar, PAIR, type Rule } from '../model/grammar.js';
import { max, min } from '../model/integer.js';
import type { Algorithm, Block } from '../model/recompression.js';
import { type Level, ttog } from '../reference/ttog.js';

export interface Explanation {
  readonly length: bigint;
  readonly algorithm: Algorithm;
  readonly rules: number;
  readonly levelCount: number;
  /** One panel with the whole text, or windows on it. */
  readonly panels: readonly Panel[];
  /** What each level did. Given only when the whole text is drawn. */
  readonly levels?: readonly LevelSummary[];
  readonly query?: ExplainedQuery;
}

export interface LevelSummary {
  readonly fresh: readonly { readonly letter: number; readonly rule: Rule }[];
  /** A finished grammar does not keep its sets, so they are known for TtoG alone. */
  readonly sets?: Level;
}

export interface ExplainedQuery {
  readonly i: bigint;
  readonly j: bigint;
  readonly answer: bigint;
  readonly steps: number;
  /** In order. A match or a mismatch is two visits, first from i and then from j. */
  readonly visits: readonly Visit[];
  /** The popped sequence of the common prefix. */
  readonly popped: readonly Block[];
}

export interface Panel {
  readonly start: bigint;
  readonly symbols: readonly number[];
  readonly rows: readonly Row[];
}

export interface Row {
  readonly level: number;
  readonly cells: readonly Cell[];
}

/** One letter of T_h. It may reach beyond its panel. */
export interface Cell {
  readonly letter: number;
  readonly start: bigint;
  readonly length: bigint;
  /** Whether this is the first level that has the letter. Only such a cell is marked. */
  readonly fresh: boolean;
  readonly visits: readonly Pick<Visit, 'side' | 'action'>[];
  readonly popped: boolean;
}

export interface ExplainOptions {
  readonly pair?: readonly [i: bigint, j: bigint];
  /** The most symbols in one panel. */
  readonly window: number;
  /** Where the one window starts. By default there are windows at both ends of both matches. */
  readonly start?: bigint;
}

/** Of a window's levels, only the lowest show its detail. */
const MAX_WINDOW_ROWS = 32;

type Node = Pick<Cell, 'letter' | 'start' | 'length'>;
type Span = readonly [start: bigint, end: bigint];

export function explain(index: LceIndex, options: ExplainOptions): Explanation {
  const { bigLength: length, algorithm, rules, levels: levelCount, letterCounts } = index;
  const grammar = index.grammar();
  const tree = new Derivation(grammar);
  const query = options.pair && followQuery(index, tree, ...options.pair);
  const spans = chooseSpans(length, options, query);
  const whole = spans.every(([start, end]) => end - start === length);
  const mark = marker(tree, query);
  const panels = spans.map((span): Panel => {
    const rows = wordsWithin(tree, letterCounts, span).map((nodes, level) => ({
      level,
      cells: nodes.map((node) => mark(node, node.letter >= (letterCounts[level - 1] ?? 0))),
    }));
    const symbols = rows[0].cells.map(({ letter }) => tree.first[letter]);
    return { start: span[0], symbols, rows: whole ? rows : tellingRows(rows) };
  });
  const levels = whole ? summarize(grammar, letterCounts, algorithm) : undefined;
  return { length, algorithm, rules, levelCount, panels, levels, query };
}

function followQuery(index: LceIndex, tree: Derivation, i: bigint, j: bigint): ExplainedQuery {
  const answer = index.lce(i, j);
  const visits: Visit[] = [];
  const { steps } = walkLce(tree, i, j, { onVisit: (visit) => visits.push(visit) });
  return { i, j, answer, steps, visits, popped: index.poppedSequence(i, answer) };
}

function chooseSpans(N: bigint, options: ExplainOptions, query?: ExplainedQuery): Span[] {
  const width = BigInt(options.window);
  if (options.start !== undefined) {
    if (options.start < N) return [[options.start, min(options.start + width, N)]];
    throw new RangeError(`a window cannot start at ${options.start} in a text of length ${N}`);
  }
  if (N === 0n) return [];
  if (!query || N <= width) return [[0n, min(N, width)]];
  const points = [query.i, query.j].flatMap((start) => [start, start + query.answer]);
  const spans: Span[] = [];
  for (const point of points.sort((one, other) => Number(one - other))) {
    if (min(point, N - 1n) < (spans.at(-1)?.[1] ?? 0n)) continue;
    const start = max(0n, min(point - width / 4n, N - width));
    spans.push([start, start + width]);
  }
  return spans;
}

/** The letters of each T_h that meet a span, found from the top down. */
function wordsWithin(tree: Derivation, letterCounts: readonly number[], span: Span): Node[][] {
  const words = [[{ letter: tree.root!, start: 0n, length: tree.length }]];
  for (let level = letterCounts.length - 2; level >= 0; level--) {
    const open = (node: Node): Node[] =>
      node.letter < letterCounts[level] ? [node] : childrenWithin(tree, node, span);
    words.push(words.at(-1)!.flatMap(open));
  }
  return words.reverse();
}

function childrenWithin(tree: Derivation, parent: Node, [from, to]: Span): Node[] {
  const letter = tree.first[parent.letter];
  const length = tree.lengthOf(letter);
  if (tree.kinds[parent.letter] === PAIR) {
    const right = tree.second[parent.letter];
    return [
      { letter, start: parent.start, length },
      { letter: right, start: parent.start + length, length: parent.length - length },
    ].filter((child) => child.start < to && child.start + child.length > from);
  }
  const copies: Node[] = [];
  let start = parent.start + (max(0n, from - parent.start) / length) * length;
  for (; start < min(to, parent.start + parent.length); start += length) {
    copies.push({ letter, start, length });
  }
  return copies;
}

function marker(tree: Derivation, query?: ExplainedQuery): (node: Node, fresh: boolean) => Cell {
  type Stretch = Pick<Visit, 'node' | 'position' | 'count'>;
  const popped: Stretch[] = [];
  for (let position of query ? [query.i, query.j] : []) {
    for (const block of query!.popped) {
      popped.push({ node: block.letter, position, count: BigInt(block.count) });
      position += BigInt(block.count) * tree.lengthOf(block.letter);
    }
  }
  return ({ letter, start, length }, fresh) => {
    const covers = ({ node, position, count }: Stretch): boolean =>
      fresh && node === letter && position <= start && start < position + count * length;
    const visits = query?.visits.filter(covers) ?? [];
    return { letter, start, length, fresh, visits, popped: popped.some(covers) };
  };
}

/** The levels that change something in a window, until one letter covers it. */
function tellingRows(rows: readonly Row[]): Row[] {
  const covered = rows.findIndex(({ cells }) => cells.length === 1);
  const changing = rows
    .slice(0, covered + 1)
    .filter(({ cells }) => cells.some((cell) => cell.fresh));
  return changing.slice(0, MAX_WINDOW_ROWS);
}

function summarize(
  grammar: Grammar,
  letterCounts: readonly number[],
  algorithm: Algorithm,
): LevelSummary[] {
  const sets = algorithm === 'gtog' ? [] : ttog(expand(grammar)).levels;
  const letters = [...grammar].map((rule, letter) => ({ letter, rule }));
  return letterCounts.slice(1).map((end, level) => ({
    fresh: letters.slice(letterCounts[level], end),
    sets: sets[level],
  }));
}
