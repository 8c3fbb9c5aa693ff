import { allocateColumns } from '../../model/columns.js';
import { Grammar, PAIR } from '../../model/grammar.js';
import { lg } from '../../model/integer.js';
import { type MemoryPlace, needMemory } from '../../model/memory.js';
import type { Parse } from '../../model/parse.js';
import { grown } from '../buffers.js';
import { type Column, type Count, NARROW, type Width } from '../width.js';

/** No node: the empty string. */
export const NONE = -1;

const TASK = 'the SLP of the parse';
/** Room that is not written costs nothing, while growing copies every node. */
const EXPECTED_NODES_PER_PHRASE = 32;
const MOST_EXPECTED_NODES = 2 ** 26;
/** The nodes between two announcements of their memory. */
const BATCH = 2 ** 17;

/**
 * The nodes of an AVL grammar, which never change once made. `fields[3x..]` holds (left, right,
 * height), or (symbol, 0, 0) for a terminal.
 */
export class AvlNodes {
  size = 0;
  private fields: Int32Array;
  private lengths: Column;
  /** The siblings that a descent has passed. */
  private readonly spine: number[] = [];
  /** The subtrees that an edge has yet to join. */
  private readonly pieces: number[] = [];
  private readonly nodeBytes: number;
  private readonly place: MemoryPlace;

  constructor(
    private readonly width: Width,
    { size, length }: Parse,
  ) {
    const isNarrow = width === NARROW;
    const expected = Math.min(EXPECTED_NODES_PER_PHRASE * size, MOST_EXPECTED_NODES);
    this.lengths = width.column(isNarrow && expected >= BATCH ? expected : 16);
    this.fields = new Int32Array(3 * this.lengths.length);
    this.nodeBytes = isNarrow ? 20 : 44 + lg(length + 1n) / 8;
    this.place = isNarrow ? 'arrays' : 'heap';
  }

  lengthOf(node: number): Count {
    return this.lengths[node];
  }

  heightOf(node: number): number {
    return this.fields[3 * node + 2];
  }

  terminal(symbol: number): number {
    return this.add(symbol, 0, 0, this.width.one);
  }

  /** Concatenation, in one new node or two for each level by which the heights differ. */
  join(left: number, right: number): number {
    if (left === NONE || right === NONE) return left === NONE ? right : left;
    const { spine } = this;
    // The shorter tree goes in along the inner edge of the taller, which stands on this side.
    const side = this.heightOf(left) > this.heightOf(right) ? 0 : 1;
    const short = side === 0 ? right : left;
    let tall = side === 0 ? left : right;
    let depth = 0;
    while (this.heightOf(tall) > this.heightOf(short) + 1) {
      spine[depth++] = this.child(tall, side);
      tall = this.child(tall, side ^ 1);
    }
    let joined = this.pair(tall, short, side);
    while (depth > 0) joined = this.balancedPair(spine[--depth], joined, side);
    return joined;
  }

  /** The symbols from `start` to `end` of a node, in O(lg(end - start)) new nodes. */
  slice(node: number, start: Count, end: Count): number {
    while (end - start < this.lengthOf(node)) {
      const left = this.child(node, 0);
      const right = this.child(node, 1);
      const middle = this.lengthOf(left);
      if (end <= middle) {
        node = left;
      } else if (start >= middle) {
        node = right;
        start -= middle;
        end -= middle;
      } else {
        return this.join(this.edge(left, middle - start, 1), this.edge(right, end - middle, 0));
      }
    }
    return node;
  }

  /** The nodes that the root uses, as an SLP. */
  toGrammar(root: number): Grammar {
    const { fields } = this;
    needMemory(4 * root, TASK);
    const ids = new Int32Array(root + 1);
    ids[root] = 1;
    let size = 0;
    for (let node = root; node >= 0; node--) {
      if (ids[node] === 0) continue;
      size++;
      if (fields[3 * node + 2] > 0) ids[fields[3 * node]] = ids[fields[3 * node + 1]] = 1;
    }
    const columns = allocateColumns(size);
    const { kinds, first, second } = columns;
    for (let node = 0, id = 0; node <= root; node++) {
      if (ids[node] === 0) continue;
      if (fields[3 * node + 2] === 0) {
        first[id] = fields[3 * node];
      } else {
        kinds[id] = PAIR;
        first[id] = ids[fields[3 * node]];
        second[id] = ids[fields[3 * node + 1]];
      }
      ids[node] = id++;
    }
    return new Grammar(columns);
  }

  /** A node's first (side 0) or last (side 1) symbols. The pieces are joined from the lowest up. */
  private edge(node: number, length: Count, side: number): number {
    const { pieces } = this;
    while (length < this.lengthOf(node)) {
      const outer = this.child(node, side);
      if (length <= this.lengthOf(outer)) {
        node = outer;
      } else {
        pieces.push(outer);
        length -= this.lengthOf(outer);
        node = this.child(node, side ^ 1);
      }
    }
    while (pieces.length > 0) {
      node = side === 0 ? this.join(pieces.pop()!, node) : this.join(node, pieces.pop()!);
    }
    return node;
  }

  /** As `pair`, with a single or double rotation if `inner` has grown two higher than `outer`. */
  private balancedPair(outer: number, inner: number, side: number): number {
    if (this.heightOf(inner) <= this.heightOf(outer) + 1) return this.pair(outer, inner, side);
    const near = this.child(inner, side);
    const far = this.child(inner, side ^ 1);
    if (this.heightOf(near) <= this.heightOf(far)) {
      return this.pair(this.pair(outer, near, side), far, side);
    }
    const nearHalf = this.pair(outer, this.child(near, side), side);
    return this.pair(nearHalf, this.pair(this.child(near, side ^ 1), far, side), side);
  }

  private child(node: number, side: number): number {
    return this.fields[3 * node + side];
  }

  /** A node with `one` as its child on the given side. */
  private pair(one: number, other: number, side: number): number {
    const height = 1 + Math.max(this.heightOf(one), this.heightOf(other));
    const length = this.lengthOf(one) + this.lengthOf(other);
    return side === 0 ? this.add(one, other, height, length) : this.add(other, one, height, length);
  }

  private add(left: number, right: number, height: number, length: Count): number {
    const node = this.size++;
    if (node === this.lengths.length) this.grow();
    if (this.size % BATCH === 0) needMemory(BATCH * this.nodeBytes, TASK, this.place);
    this.fields[3 * node] = left;
    this.fields[3 * node + 1] = right;
    this.fields[3 * node + 2] = height;
    this.lengths[node] = length;
    return node;
  }

  private grow(): void {
    const old = this.lengths;
    needMemory(20 * old.length, TASK);
    this.lengths = this.width.column(2 * old.length);
    for (let node = 0; node < old.length; node++) this.lengths[node] = old[node];
    this.fields = grown(this.fields, 3 * this.lengths.length);
  }
}
