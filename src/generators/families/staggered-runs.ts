import { bitLength } from '../../model/integer.js';
import { A, B, type Family, HUGE } from '../family.js';
import { EMPTY, join, leaf, repeat, slpOf } from '../rope.js';

/** The rules that use the row, for each doubling of the length: about as many as spell it. */
const USES_PER_BIT = 8;

/** A run is this many times as long as there are uses, which is longer than any working grammar. */
const RUN_PER_USE = 64;

/**
 * A row of long runs, each of a word four times as long as the one before, and many rules that end
 * with the row. Every few levels the next word becomes one letter, just as its run reaches the
 * front, and BComp pops that run into all those rules. So a build meets Θ(n lg N) long blocks.
 */
export const staggeredRuns: Family = {
  summary:
    'long runs of ever longer words that many rules use, so that a build meets n lg N long blocks',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: [],
  make({ length }) {
    const uses = USES_PER_BIT * bitLength(length);
    const run = 2n ** BigInt(Math.ceil(Math.log2(RUN_PER_USE * uses)));
    let [word, complement, row] = [leaf(A), leaf(B), EMPTY];
    while ((row.length + word.length * run) * BigInt(uses) <= length) {
      row = join(row, repeat(word, run));
      const [front, back] = [join(word, complement), join(complement, word)];
      [word, complement] = [join(front, back), join(back, front)];
    }
    let text = EMPTY;
    for (let use = 0; use < uses; use++) text = join(text, row);
    return slpOf(join(text, repeat(leaf(B), length - text.length)));
  },
};
