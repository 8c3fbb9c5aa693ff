// The theorems on a build, with the constants that PROOFS.md proves for the engine's counts.
import { usedRules } from '../model/columns.js';
import { type Grammar, RUN, SEQUENCE, TERMINAL } from '../model/grammar.js';
import { type Integer, lg } from '../model/integer.js';
import type { Algorithm } from '../model/recompression.js';
import { levelsPerShrinking, shrinkingsToReach } from './limits.js';

/** The work of a BComp and the PComp after it, for each letter of a text or item of a grammar. */
const ROUND_ON_TEXT = 20;
const ROUND_ON_GRAMMAR = 37;

/** Four levels add 8n items, and one of them pairs a quarter of all: the sum settles below 33n. */
export const GTOG_SIZE = 33;

/** n: the length of the used right-hand sides, with a run as the rules that spell it by doubling. */
export function grammarSize(grammar: Grammar): number {
  const { kinds, second } = grammar.columns;
  return usedRules(grammar.columns).reduce((n, used, id) => {
    if (!used) return n;
    if (kinds[id] === RUN) return n + doublingSize(grammar.runCount(id));
    if (kinds[id] === SEQUENCE) return n + second[id];
    return n + (kinds[id] === TERMINAL ? 1 : 2);
  }, 0);
}

function doublingSize(count: Integer): number {
  const digits = [...count.toString(2).slice(1)];
  return digits.reduce((size, digit) => size + 2 + Number(digit), 0) || 1;
}

/** Setting up takes 3N, and a round on L letters 20L + 8. All the L - 1 add up to under 4N. */
export function textWorkLimit(N: Integer): number {
  const rounds = Math.min(Number(N), shrinkingsToReach(N, 1));
  return (3 + 4 * ROUND_ON_TEXT) * Number(N) + (ROUND_ON_TEXT + 8) * rounds;
}

/** The rounds of BComp and PComp that run on the grammar, before its text is shorter than n. */
function grammarRounds(N: Integer, n: number, algorithm: Algorithm): number {
  return (levelsPerShrinking(algorithm) / 2) * shrinkingsToReach(N, Math.max(1, n - 1));
}

/** A level pops at most two items for each of the at most n occurrences of variables. */
export function workingGrammarLimit(N: Integer, n: number, algorithm: Algorithm): number {
  const grown = 1 + 4 * grammarRounds(N, n, algorithm);
  return n * (algorithm === 'gtog' ? Math.min(grown, GTOG_SIZE) : grown);
}

/** In one BComp, a long block takes the end of an occurrence of a variable, and over 2n symbols. */
export function longBlockLimit(N: Integer, n: number): number {
  return Math.min(2 * n, Math.floor(Number(N) / (2 * n)));
}

/** Long blocks that overlap differ in length by a factor of over 2n (Fact 19). */
export function longBlockTotalLimit(N: Integer, n: number, algorithm: Algorithm): number {
  return Math.min(2 * n * grammarRounds(N, n, algorithm), Math.floor(Number(N) / (2 * n - 1)));
}

/** Its rounds, setting up and expanding, the sorts of long blocks, and then TtoG. */
export function grammarWorkLimit(N: Integer, n: number, algorithm: Algorithm): number {
  const items = workingGrammarLimit(N, n, algorithm) + 3 * n;
  const rounds = (grammarRounds(N, n, algorithm) * ROUND_ON_GRAMMAR + 3) * items;
  const comparisons = longBlockTotalLimit(N, n, algorithm) * 2 * lg(2 * n);
  return rounds + comparisons + textWorkLimit(n);
}

/** The AVL nodes made from a parse: 37 for each unit of a phrase's height, and 36 a phrase. */
export function conversionLimit(N: Integer, z: number): number {
  return z * (54 * (lg(N) - lg(z)) + 36);
}
