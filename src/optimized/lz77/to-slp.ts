import { Grammar } from '../../model/grammar.js';
import type { InputOf } from '../../model/input.js';
import { needMemory } from '../../model/memory.js';
import { asParse, decodePrefix, type Parse } from '../../model/parse.js';
import type { Phrase } from '../../model/phrase.js';
import { defaultTuning, type Tuning } from '../tuning.js';
import { type Column, type Count, type Width, widthFor } from '../width.js';
import { AvlNodes, NONE } from './avl-nodes.js';

/** Past this many, a literal gets a terminal of its own, so that no table fills the heap. */
const MOST_SHARED_TERMINALS = 2 ** 20;

/** A balanced SLP of O(z lg(N/z)) rules for any parse, greedy or not, without expanding it. */
export function lz77ToSlp(phrases: readonly Phrase[]): Grammar {
  return avlGrammar(phrases).grammar;
}

/** What an index of a parse is built from: its SLP, or its text where that is the cheaper. */
export function slpOrText(
  given: Parse | readonly Phrase[],
  { decodeBelow, wide }: Tuning = defaultTuning,
): InputOf<'slp' | 'text'> {
  const parse = asParse(given);
  return parse.length < decodeBelow(parse.size)
    ? { kind: 'text', text: decodePrefix(parse, Number(parse.length)) }
    : { kind: 'slp', grammar: avlGrammar(parse, wide).grammar };
}

/** Rytter's AVL grammar, with the lazy merging of Kempa and Langmead. */
export function avlGrammar(
  given: Parse | readonly Phrase[],
  forceWide = false,
): { grammar: Grammar; nodesMade: number } {
  const parse = asParse(given);
  const width = widthFor(Number(parse.length), forceWide);
  const nodes = new AvlNodes(width, parse);
  const forest = new Forest(nodes, width, parse.size);
  const terminals = new Map<number, number>();
  for (let index = 0; index < parse.size; index++) {
    const source = parse.sourceAt(index);
    const length = parse.lengthAt(index);
    if (length > 0) {
      forest.append(forest.copy(width.of(source), width.of(length)));
      continue;
    }
    const symbol = Number(source);
    const terminal = terminals.get(symbol) ?? nodes.terminal(symbol);
    if (terminals.size < MOST_SHARED_TERMINALS) terminals.set(symbol, terminal);
    forest.append(terminal);
  }
  const grammar = parse.size === 0 ? Grammar.from([]) : nodes.toGrammar(forest.whole());
  return { grammar, nodesMade: nodes.size };
}

/**
 * The text so far, as a row of AVL trees. Each phrase starts as a tree of its own, and trees are
 * joined only when a copy covers them. So a phrase costs the logarithm of its own length, not of N.
 * A tree is known by its first phrase.
 */
class Forest {
  private count = 0;
  /** For each phrase, its position, and an earlier phrase of its tree or else itself. */
  private readonly starts: Column;
  private readonly leaders: Int32Array;
  /** For each tree, its root and the tree after it. */
  private readonly roots: Int32Array;
  private readonly next: Int32Array;
  /** The trees that a merge has yet to join, from the highest down. */
  private readonly falling: number[] = [];

  constructor(
    private readonly nodes: AvlNodes,
    private readonly width: Width,
    phrases: number,
  ) {
    needMemory(20 * phrases, 'the SLP of the parse');
    this.starts = width.column(phrases + 1);
    this.leaders = new Int32Array(phrases);
    this.roots = new Int32Array(phrases);
    this.next = new Int32Array(phrases);
  }

  append(root: number): void {
    const tree = this.count++;
    this.leaders[tree] = tree;
    this.roots[tree] = root;
    this.next[tree] = this.count;
    this.starts[this.count] = this.starts[tree] + this.nodes.lengthOf(root);
  }

  /** A copy that overlaps itself repeats the text from its source on. */
  copy(source: Count, length: Count): number {
    const { nodes } = this;
    const end = this.starts[this.count];
    let node = this.slice(source, source + length < end ? source + length : end);
    while (nodes.lengthOf(node) <= length - nodes.lengthOf(node)) node = nodes.join(node, node);
    const missing = length - nodes.lengthOf(node);
    return missing > 0 ? nodes.join(node, nodes.slice(node, this.width.zero, missing)) : node;
  }

  whole(): number {
    return this.slice(this.width.zero, this.starts[this.count]);
  }

  private slice(start: Count, end: Count): number {
    const { nodes, starts, roots, next } = this;
    let tree = this.treeAt(start);
    let head = NONE;
    if (starts[tree] < start) {
      const stop = end < starts[next[tree]] ? end : starts[next[tree]];
      head = nodes.slice(roots[tree], start - starts[tree], stop - starts[tree]);
      if (stop === end) return head;
      tree = next[tree];
    }
    if (starts[next[tree]] <= end) {
      this.mergeUpTo(tree, end);
      head = nodes.join(head, roots[tree]);
      tree = next[tree];
    }
    if (starts[tree] === end) return head;
    return nodes.join(head, nodes.slice(roots[tree], this.width.zero, end - starts[tree]));
  }

  /** Makes one tree of all from `first` on that end by `end`. Low trees are joined first. */
  private mergeUpTo(first: number, end: Count): void {
    const { nodes, roots, next, starts, falling } = this;
    let tree = first;
    for (; tree < this.count && starts[next[tree]] <= end; tree = next[tree]) {
      this.leaders[tree] = first;
      this.stack(roots[tree]);
    }
    let root = NONE;
    while (falling.length > 0) root = nodes.join(falling.pop()!, root);
    roots[first] = root;
    next[first] = tree;
  }

  /** Pushes a tree, joining so that heights fall strictly. It recurses once at most. */
  private stack(node: number): void {
    const { nodes, falling } = this;
    while (this.topIsNoHigher(node)) {
      const low = falling.pop()!;
      if (this.topIsNoHigher(node)) this.stack(nodes.join(falling.pop()!, low));
      else node = nodes.join(low, node);
    }
    falling.push(node);
  }

  private topIsNoHigher(node: number): boolean {
    const { nodes, falling } = this;
    return (
      falling.length > 0 && nodes.heightOf(falling[falling.length - 1]) <= nodes.heightOf(node)
    );
  }

  private treeAt(position: Count): number {
    const { starts, leaders } = this;
    let phrase = 0;
    for (let after = this.count; after - phrase > 1;) {
      const middle = (phrase + after) >>> 1;
      if (starts[middle] <= position) phrase = middle;
      else after = middle;
    }
    while (leaders[phrase] !== phrase) {
      leaders[phrase] = leaders[leaders[phrase]];
      phrase = leaders[phrase];
    }
    return phrase;
  }
}
