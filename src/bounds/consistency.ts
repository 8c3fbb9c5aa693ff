import type { Grammar } from '../model/grammar.js';
import { type Conflict, conflictOf } from './consistency-conflict.js';
import { Letters, NONE } from './consistency-letters.js';
import { Reduction } from './consistency-reduction.js';

/** A rule of three or more items that are not all equal, which no step can make. */
export interface LongRule {
  readonly kind: 'long-rule';
  readonly rule: number;
  readonly items: number;
}

export type Inconsistency = Conflict | LongRule;

export type Consistency =
  | { readonly verdict: 'consistent' | 'undecided' }
  | { readonly verdict: 'inconsistent'; readonly cause: Inconsistency };

/**
 * Whether a grammar is a recompression, with whatever partitions and order of rules: whether its
 * text reduces to its start by steps that make exactly the nodes of its derivation tree. A step
 * replaces every maximal run of one letter, or every occurrence of one pair of different letters.
 * No allowed step forbids another, so taking any that is allowed decides it.
 *
 * The text is never expanded. A move is one letter's arrival at one rule's boundary, and there are
 * at most min(4N, 2 * rules * height) of them. So by default the verdict is `undecided` only for a
 * grammar that is higher than 128 and whose text is longer than 2^24.
 */
export function decideConsistency(
  grammar: Grammar,
  mostMoves: number = 2 ** 26 + 256 * grammar.size,
): Consistency {
  const letters = new Letters(grammar);
  if (letters.longRule) {
    return { verdict: 'inconsistent', cause: { kind: 'long-rule', ...letters.longRule } };
  }
  const reduction = new Reduction(letters);
  if (!reduction.namesakes && !reduction.run(mostMoves)) return { verdict: 'undecided' };
  if (letters.start === NONE || reduction.made[letters.start]) return { verdict: 'consistent' };
  return { verdict: 'inconsistent', cause: conflictOf(reduction) };
}
