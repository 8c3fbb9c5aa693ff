// Decides whether a grammar is TtoG's without expanding it, so at any length. At each level, the
// rules that are not letters yet are a grammar of T_h, in which each rule stands for one adjacency
// of T_h. TtoG's rules are exactly those whose adjacency BComp or PComp must compress.
import type { Derivation } from '../../bounds/derivation.js';
import { PAIR, RUN, TERMINAL } from '../../model/grammar.js';

/** The letters that meet inside a rule, and how often they meet there in the whole text. */
interface Adjacency {
  readonly node: number;
  readonly left: number;
  readonly right: number;
  readonly weight: bigint;
}

/** The first way in which a grammar departs from TtoG on its own text, if it does. */
export function departureFromTtog(tree: Derivation): string | undefined {
  const { kinds, first, second } = tree;
  const nodes = tree.bottomUp();
  const weights = adjacencyWeights(tree, nodes);
  /** The first and last letter of each node. They are equal once the node is itself a letter. */
  const [heads, tails] = [new Int32Array(kinds.length), new Int32Array(kinds.length)];
  const isLetter = new Uint8Array(kinds.length);
  const nodeOfLetter: number[] = [];
  const makeLetter = (node: number): void => {
    heads[node] = tails[node] = nodeOfLetter.push(node) - 1;
    isLetter[node] = 1;
  };
  const terminals = nodes.filter((node) => kinds[node] === TERMINAL);
  terminals.sort((one, other) => first[one] - first[other]).forEach(makeLetter);

  let upper = nodes.filter((node) => !isLetter[node]);
  const rightChild = (node: number): number => (kinds[node] === PAIR ? second[node] : first[node]);
  for (let level = 0; upper.length > 0; level++) {
    const adjacencies = upper.map((node): Adjacency => {
      heads[node] = heads[first[node]];
      tails[node] = tails[rightChild(node)];
      const [left, right] = [tails[first[node]], heads[rightChild(node)]];
      return { node, left, right, weight: weights[node] };
    });
    const kind = level % 2 === 0 ? RUN : PAIR;
    const due =
      kind === RUN ? adjacencies.filter((at) => at.left === at.right) : covered(adjacencies);
    const rest = ({ node, right }: Adjacency): bigint =>
      kinds[node] === RUN ? tree.countOf(node) : BigInt(right);
    due.sort((one, other) => one.left - other.left || Number(rest(one) - rest(other)));
    for (const [at, { node, left, right }] of due.entries()) {
      if (kinds[node] !== kind || !isLetter[first[node]] || !isLetter[rightChild(node)]) {
        const work =
          kind === RUN
            ? 'BComp joins the run of rule'
            : `PComp pairs rule ${nodeOfLetter[left]} with rule`;
        return `at level ${level}, ${work} ${nodeOfLetter[right]}, but rule ${node} keeps them apart`;
      }
      if (at > 0 && due[at - 1].left === left && rest(due[at - 1]) === rest(due[at])) {
        return `rules ${due[at - 1].node} and ${node} are equal`;
      }
    }
    for (const { node } of due) makeLetter(node);
    upper = upper.filter((node) => !isLetter[node]);
  }
  return undefined;
}

/** Algorithm 1 on exact weights: the adjacencies that its partition covers. */
function covered(adjacencies: readonly Adjacency[]): Adjacency[] {
  const larger = ({ left, right }: Adjacency): number => Math.max(left, right);
  /** A letter's weight toward the smaller letters on the left, less that toward the right. */
  const leanings = new Map<number, bigint>();
  const isLeft = (letter: number): boolean => (leanings.get(letter) ?? 0n) <= 0n;
  for (const adjacency of adjacencies.toSorted((one, other) => larger(one) - larger(other))) {
    const { left, right, weight } = adjacency;
    const leaning = isLeft(Math.min(left, right)) ? weight : -weight;
    leanings.set(larger(adjacency), (leanings.get(larger(adjacency)) ?? 0n) + leaning);
  }
  const forward = adjacencies.filter(({ left, right }) => isLeft(left) && !isLeft(right));
  const backward = adjacencies.filter(({ left, right }) => !isLeft(left) && isLeft(right));
  const total = (side: Adjacency[]): bigint => side.reduce((sum, { weight }) => sum + weight, 0n);
  return total(forward) < total(backward) ? backward : forward;
}

function adjacencyWeights(tree: Derivation, nodes: readonly number[]): bigint[] {
  const weights = new Array<bigint>(tree.kinds.length).fill(0n);
  weights[tree.root ?? 0] = 1n;
  for (const node of nodes.toReversed()) {
    const occurrences = weights[node];
    if (tree.kinds[node] === PAIR) {
      weights[tree.first[node]] += occurrences;
      weights[tree.second[node]] += occurrences;
    } else if (tree.kinds[node] === RUN) {
      weights[tree.first[node]] += occurrences * tree.countOf(node);
      weights[node] = occurrences * (tree.countOf(node) - 1n);
    }
  }
  return weights;
}
