// The paper's queries, carried out on a derivation tree to count their steps.
import { PAIR, TERMINAL } from '../model/grammar.js';
import { type Integer, min } from '../model/integer.js';
import type { Derivation } from './derivation.js';

/** `count` copies of a node, from `position` on, met by the walk from i or by the walk from j. */
export interface Visit {
  readonly side: 'i' | 'j';
  readonly action: 'open' | 'match' | 'mismatch';
  readonly node: number;
  readonly position: bigint;
  readonly count: bigint;
}

export interface WalkOptions {
  /** The walk gives up once it has taken more steps than this. */
  readonly cap?: number;
  readonly onVisit?: (visit: Visit) => void;
}

export interface Walk {
  /** Nodes opened, on either side, plus blocks matched. At most one more than the cap. */
  readonly steps: number;
  /** The LCE, or undefined if the walk gave up. */
  readonly answer: bigint | undefined;
}

/** A suffix of the text, as a stack of blocks of nodes with the first block on top. */
class Suffix {
  private readonly nodes: number[] = [];
  private readonly counts: bigint[] = [];
  position = 0n;

  constructor(private readonly tree: Derivation) {
    if (tree.root !== undefined) this.push(tree.root, 1n);
  }

  get isEmpty(): boolean {
    return this.nodes.length === 0;
  }

  get node(): number {
    return this.nodes[this.nodes.length - 1];
  }

  get count(): bigint {
    return this.counts[this.counts.length - 1];
  }

  /** Passes what lies wholly before `target`. False if the first node has yet to be opened. */
  reach(target: bigint): boolean {
    while (this.position < target) {
      const copies = (target - this.position) / this.tree.lengthOf(this.node);
      if (copies === 0n) return false;
      this.pass(min(copies, this.count));
    }
    return true;
  }

  pass(copies: bigint): void {
    this.position += copies * this.tree.lengthOf(this.node);
    this.drop(copies);
  }

  /** Replaces the first node by its children. */
  open(): void {
    const { tree, node } = this;
    this.drop(1n);
    if (tree.kinds[node] === PAIR) {
      this.push(tree.second[node], 1n);
      this.push(tree.first[node], 1n);
    } else {
      this.push(tree.first[node], tree.countOf(node));
    }
  }

  private push(node: number, count: bigint): void {
    this.nodes.push(node);
    this.counts.push(count);
  }

  private drop(copies: bigint): void {
    const node = this.nodes.pop()!;
    const rest = this.counts.pop()! - copies;
    if (rest > 0n) this.push(node, rest);
  }
}

/** The LCE lemma's walk: match equal nodes, a whole run at once, and else open the longer one. */
export function walkLce(
  tree: Derivation,
  i: Integer,
  j: Integer,
  { cap = Infinity, onVisit }: WalkOptions = {},
): Walk {
  const [startI, startJ] = [inText(tree, i), inText(tree, j)];
  const [fromI, fromJ] = [new Suffix(tree), new Suffix(tree)];
  const visit = (suffix: Suffix, action: Visit['action'], count = 1n): void => {
    const { node, position } = suffix;
    onVisit?.({ side: suffix === fromI ? 'i' : 'j', action, node, position, count });
  };
  const open = (suffix: Suffix): void => {
    visit(suffix, 'open');
    suffix.open();
  };

  let steps = 0;
  for (; steps <= cap; steps++) {
    if (!fromI.reach(startI)) open(fromI);
    else if (!fromJ.reach(startJ)) open(fromJ);
    else if (fromI.isEmpty || fromJ.isEmpty) break;
    else if (fromI.node === fromJ.node) {
      const copies = min(fromI.count, fromJ.count);
      for (const suffix of [fromI, fromJ]) {
        visit(suffix, 'match', copies);
        suffix.pass(copies);
      }
    } else {
      const longer = tree.lengthOf(fromI.node) >= tree.lengthOf(fromJ.node) ? fromI : fromJ;
      if (tree.kinds[longer.node] === TERMINAL) {
        visit(fromI, 'mismatch');
        visit(fromJ, 'mismatch');
        break;
      }
      open(longer);
    }
  }
  return { steps, answer: steps > cap ? undefined : fromI.position - startI };
}

/** The nodes that an extract opens plus the symbols that it writes; at most `cap` + 1. */
export function countExtractSteps(
  tree: Derivation,
  start: Integer,
  length: number,
  cap = Infinity,
): number {
  const from = inText(tree, start);
  const end = inText(tree, from + BigInt(length));
  const suffix = new Suffix(tree);
  let steps = 0;
  for (; steps <= cap && length > 0 && suffix.position < end; steps++) {
    if (suffix.reach(from) && tree.kinds[suffix.node] === TERMINAL) suffix.pass(1n);
    else suffix.open();
  }
  return steps;
}

function inText(tree: Derivation, position: Integer): bigint {
  if (position >= 0 && position <= tree.length) return BigInt(position);
  throw new RangeError(`position ${position} is outside a text of length ${tree.length}`);
}
