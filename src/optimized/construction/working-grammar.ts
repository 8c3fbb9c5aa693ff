import { checkSequenceSize } from '../limits.js';
import type { Column, Count, Width } from '../width.js';
import { Arena } from './arena.js';
import { END } from './items.js';

/**
 * The paper's G_h: a sequence of right-hand sides, none empty, each naming only earlier variables.
 * The last is the start's.
 */
export class WorkingGrammar {
  /** The paper's VOcc: how often each variable occurs in the derivation tree. */
  readonly occurrences: Column;
  /** |T_h|. */
  length: Count;
  /** How many items are variables. */
  private references = 0;
  /** A rewrite reads from one and writes to the other. */
  private readonly buffers = [new Arena(), new Arena()];

  constructor(
    public items: Int32Array,
    public variables: number,
    readonly width: Width,
  ) {
    const occurrences = (this.occurrences = width.column(variables + 1));
    occurrences[variables] = width.one;
    for (let at = items.length - 1, owner = variables + 1; at >= 0; at--) {
      if (items[at] === END) owner--;
      else if (items[at] < 0) occurrences[~items[at]] += occurrences[owner];
    }
    this.length = width.zero;
    this.measure();
  }

  /** |G_h|: the total length of the right-hand sides. */
  get size(): number {
    return this.items.length - this.variables;
  }

  /** Room for the next right-hand sides, with an item popped to both sides of each variable. */
  roomToRewrite(): Int32Array {
    const length = this.items.length + 2 * this.references;
    checkSequenceSize(length);
    const [buffer] = this.buffers.reverse();
    buffer.clear();
    return buffer.take(length);
  }

  /** Brings `length` up to date after a level. */
  measure(): void {
    const { items, occurrences, width } = this;
    let length = width.zero;
    let allLetters = 0;
    for (let at = 0, variable = 1, letters = 0; at < items.length; at++) {
      letters += ~items[at] >>> 31;
      if (items[at] !== END) continue;
      length += width.of(letters) * occurrences[variable++];
      allLetters += letters;
      letters = 0;
    }
    this.length = length;
    this.references = this.size - allLetters;
  }

  /** Writes T_h. A variable is derived where it first occurs, and copied from there later. */
  expandInto(text: Int32Array): void {
    const { items, variables } = this;
    const rules = new Int32Array(variables + 2);
    for (let at = 0, variable = 1; at < items.length; at++) {
      if (items[at] === END) rules[++variable] = at + 1;
    }
    const spans = new Int32Array(2 * variables + 2);
    const returns = new Int32Array(variables);
    for (let at = rules[variables], end = 0, depth = 0; at < items.length - 1;) {
      const item = items[at++];
      if (item >= 0) {
        text[end++] = item;
      } else if (item === END) {
        at = returns[--depth];
        spans[2 * ~items[at - 1] + 1] = end;
      } else if (spans[2 * ~item + 1] > 0) {
        const stop = spans[2 * ~item + 1];
        for (let from = spans[2 * ~item]; from < stop;) text[end++] = text[from++];
      } else {
        spans[2 * ~item] = end;
        returns[depth++] = at;
        at = rules[~item];
      }
    }
  }
}
