import type { Derivation } from '../bounds/derivation.js';
import { PAIR, TERMINAL } from '../model/grammar.js';
import type { Affine, Fingerprints } from '../reference/fingerprint.js';

/**
 * The fingerprints of a grammar's prefixes, equal to an `Oracle`'s in the same field. An oracle
 * pays O(lg N) multiplications a rule and this pays two, which matters at millions of rules.
 */
export class TreeFingerprints {
  private readonly hashes: bigint[];
  /** base^length, by node. */
  private readonly powers: bigint[];

  constructor(
    private readonly tree: Derivation,
    private readonly field: Fingerprints,
  ) {
    this.hashes = new Array<bigint>(tree.kinds.length);
    this.powers = new Array<bigint>(tree.kinds.length);
    for (const node of tree.bottomUp()) this.add(node);
  }

  /** The fingerprint of T[0..end). */
  prefix(end: bigint): bigint {
    const { tree } = this;
    const passed: [node: number, copies: bigint][] = [];
    for (let node = tree.root!; end > 0n;) {
      const isWhole = end === tree.lengthOf(node);
      const head = isWhole ? node : tree.first[node];
      const length = tree.lengthOf(head);
      const isPair = tree.kinds[node] === PAIR;
      const copies = isPair && end > length ? 1n : end / length;
      if (copies > 0n) passed.push([head, copies]);
      end -= copies * length;
      node = isPair && copies > 0n ? tree.second[node] : head;
    }
    return passed.reduceRight(
      (rest, [node, copies]) => this.field.apply(this.inFront(node), copies, rest),
      0n,
    );
  }

  private add(node: number): void {
    const { tree, field, hashes, powers } = this;
    const [first, second] = [tree.first[node], tree.second[node]];
    if (tree.kinds[node] === PAIR) {
      hashes[node] = field.reduce(hashes[first] + powers[first] * hashes[second]);
      powers[node] = field.reduce(powers[first] * powers[second]);
      return;
    }
    hashes[node] =
      tree.kinds[node] === TERMINAL
        ? BigInt(first)
        : field.apply(this.inFront(first), tree.countOf(node), 0n);
    powers[node] = field.power(tree.lengthOf(node));
  }

  private inFront(node: number): Affine {
    return { offset: this.hashes[node], factor: this.powers[node] };
  }
}
