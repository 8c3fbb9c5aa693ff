import { usedRules } from '../model/columns.js';
import { LimitError } from '../model/errors.js';
import { type Grammar, PAIR, RUN, TERMINAL } from '../model/grammar.js';
import type { Integer } from '../model/integer.js';

/** The node of a rule that derives the empty string. */
const EMPTY = -1;

/** All lengths together may take up to 512 MiB. A million doublings would take 60 GiB. */
const MAX_LENGTH_BITS = 2 ** 32;

/**
 * The derivation tree of any implementation's grammar, as the paper would count it. Differences of
 * notation are read away: unused and empty rules vanish, a rule with one item stands for that item,
 * terminals of one symbol are one node, and a longer sequence is a balanced tree of pairs. Repeated
 * right-hand sides stay apart, because a grammar that shares nothing must measure as such.
 *
 * A node has the number of its rule. The pairs inside sequences are numbered after the last rule.
 */
export class Derivation {
  /** The length of the text. */
  readonly length: bigint;
  /** The start, or undefined for the empty text. */
  readonly root: number | undefined;
  /** In edges: a terminal has height 0. */
  readonly height: number;
  /** The pair and run rules in use. */
  readonly rules: number;
  readonly kinds: Uint8Array;
  /** A terminal's symbol, a pair's left node, or a run's base. */
  readonly first: Uint32Array;
  /** A pair's right node. */
  readonly second: Uint32Array;

  private readonly heights: Uint32Array;
  /** Exact up to 2^53; Infinity stands for an entry of `largeLengths`. */
  private readonly lengths: Float64Array;
  private readonly largeLengths = new Map<number, bigint>();
  private lengthBits = 0;
  private innerNodes = 0;
  private nextSpare: number;

  constructor(private readonly grammar: Grammar) {
    const capacity = grammar.size + grammar.columns.items.length;
    this.kinds = new Uint8Array(capacity);
    this.first = new Uint32Array(capacity);
    this.second = new Uint32Array(capacity);
    this.heights = new Uint32Array(capacity);
    this.lengths = new Float64Array(capacity);
    this.nextSpare = grammar.size;

    const root = this.addUsedRules();
    this.root = root === EMPTY ? undefined : root;
    this.length = root === EMPTY ? 0n : this.lengthOf(root);
    this.height = root === EMPTY ? 0 : this.heights[root];
    this.rules = this.innerNodes;
  }

  /** The phrases of a parse that copies each rule's later occurrences; `ruleLimit` takes it as z. */
  get phrases(): number {
    return this.root === undefined ? 0 : this.rules + 1;
  }

  lengthOf(node: number): bigint {
    const length = this.lengths[node];
    return length < Infinity ? BigInt(length) : this.largeLengths.get(node)!;
  }

  /** How often a run repeats its base. */
  countOf(run: number): bigint {
    return BigInt(this.grammar.runCount(run));
  }

  /** The nodes in use, each after its children. */
  bottomUp(): number[] {
    const { root, kinds, first, second } = this;
    const nodes: number[] = [];
    const seen = new Uint8Array(kinds.length);
    // The complement of a node marks the place where its children are done.
    const pending = root === undefined ? [] : [root];
    while (pending.length > 0) {
      const node = pending.pop()!;
      if (node < 0) nodes.push(~node);
      if (node < 0 || seen[node]) continue;
      seen[node] = 1;
      pending.push(~node);
      if (kinds[node] !== TERMINAL) pending.push(first[node]);
      if (kinds[node] === PAIR) pending.push(second[node]);
    }
    return nodes;
  }

  /** Returns the node of the start. */
  private addUsedRules(): number {
    const { kinds, first, second, items } = this.grammar.columns;
    const used = usedRules(this.grammar.columns);
    const nodes = new Int32Array(kinds.length);
    const terminals = new Map<number, number>();
    for (let id = 0; id < kinds.length; id++) {
      if (!used[id]) continue;
      if (kinds[id] === TERMINAL) {
        if (!terminals.has(first[id])) terminals.set(first[id], this.terminal(id, first[id]));
        nodes[id] = terminals.get(first[id])!;
      } else if (kinds[id] === PAIR) {
        nodes[id] = this.pair(id, nodes[first[id]], nodes[second[id]]);
      } else if (kinds[id] === RUN) {
        nodes[id] = this.run(id, nodes[first[id]], this.grammar.runCount(id));
      } else {
        const named = items.subarray(first[id], first[id] + second[id]);
        const parts = Array.from(named, (item) => nodes[item]).filter((node) => node !== EMPTY);
        nodes[id] = this.balanced(parts, 0, parts.length);
      }
    }
    return nodes.at(-1) ?? EMPTY;
  }

  private terminal(node: number, symbol: number): number {
    this.kinds[node] = TERMINAL;
    this.first[node] = symbol;
    this.lengths[node] = 1;
    return node;
  }

  private pair(node: number, left: number, right: number): number {
    if (left === EMPTY) return right;
    if (right === EMPTY) return left;
    this.second[node] = right;
    this.inner(node, PAIR, left, Math.max(this.heights[left], this.heights[right]));
    this.lengths[node] = this.lengths[left] + this.lengths[right];
    if (this.isLarge(node)) this.setLarge(node, this.lengthOf(left) + this.lengthOf(right));
    return node;
  }

  private run(node: number, base: number, count: Integer): number {
    if (base === EMPTY || count < 2) return base;
    this.inner(node, RUN, base, this.heights[base]);
    this.lengths[node] = this.lengths[base] * Number(count);
    if (this.isLarge(node)) this.setLarge(node, this.lengthOf(base) * BigInt(count));
    return node;
  }

  private balanced(parts: readonly number[], from: number, to: number): number {
    if (to - from < 2) return to === from ? EMPTY : parts[from];
    const middle = (from + to) >>> 1;
    const left = this.balanced(parts, from, middle);
    const right = this.balanced(parts, middle, to);
    return this.pair(this.nextSpare++, left, right);
  }

  private inner(node: number, kind: number, first: number, heightBelow: number): void {
    this.kinds[node] = kind;
    this.first[node] = first;
    this.heights[node] = heightBelow + 1;
    this.innerNodes++;
  }

  private isLarge(node: number): boolean {
    return this.lengths[node] > Number.MAX_SAFE_INTEGER;
  }

  private setLarge(node: number, length: bigint): void {
    // To within a factor of two, which is far cheaper than a logarithm.
    let bits = 64;
    while (BigInt.asUintN(bits, length) !== length) bits *= 2;
    this.lengthBits += bits;
    if (this.lengthBits > MAX_LENGTH_BITS) {
      throw new LimitError('the lengths of the rules have too many digits to be held in memory');
    }
    this.lengths[node] = Infinity;
    this.largeLengths.set(node, length);
  }
}
