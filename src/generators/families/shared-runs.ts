import { bitLength } from '../../model/integer.js';
import { A, B, type Family, HUGE } from '../family.js';
import { EMPTY, join, leaf, repeat, type Rope, slpOf } from '../rope.js';

/** The rules that use the nest, for each doubling of the length. */
const USES_PER_BIT = 2;

/** A run is this many times as long as there are uses, which is longer than any working grammar. */
const RUN_PER_USE = 64;

/**
 * A nest of long runs, each made of the one before, and many rules that end with it. Each BComp
 * pops the nest's first run into all those rules, so the long blocks of a build outnumber the
 * paper's 2n.
 */
export const sharedRuns: Family = {
  summary: 'nested long runs that many rules use, so that a build meets more than 2n long blocks',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: [],
  make({ length }) {
    const uses = USES_PER_BIT * bitLength(length);
    const run = 2n ** BigInt(Math.ceil(Math.log2(RUN_PER_USE * uses)));
    let nest: Rope = leaf(A);
    while ((nest.length * run + 1n) * BigInt(uses) <= length) {
      nest = join(repeat(nest, run), leaf(B));
    }
    let text = EMPTY;
    for (let use = 0; use < uses; use++) text = join(text, nest);
    const padding = length > text.length ? length - text.length : 0n;
    return slpOf(join(text, repeat(leaf(B), padding)), length);
  },
};
