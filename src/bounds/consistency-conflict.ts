// Why a reduction stopped, as two places in the text.
import { ruleLengths } from '../model/expansion.js';
import { type Letters, NONE } from './consistency-letters.js';
import type { Reduction } from './consistency-reduction.js';

/** An occurrence of a conflict's two letters, and the lowest rule there that holds both. */
export interface Place {
  readonly position: bigint;
  readonly rule: number;
}

export interface ConflictLetter {
  readonly rule: number;
  readonly length: bigint;
  /** Its text; of a long one, the 12 symbols that are nearest to the other letter. */
  readonly symbols: readonly number[];
}

/**
 * Two neighbouring letters that are parsed in two ways. At the first place they are siblings. At
 * the second they are not (`missed-pair`, `split-run`), or are so under a second rule with the same
 * right-hand side (`two-names`).
 */
export interface Conflict {
  readonly kind: 'missed-pair' | 'split-run' | 'two-names';
  readonly letters: readonly [ConflictLetter, ConflictLetter];
  readonly places: readonly [Place, Place];
}

const SHOWN_SYMBOLS = 12;

export function conflictOf(reduction: Reduction): Conflict {
  const { letters, namesakes } = reduction;
  const { grammar, left, right, counts } = letters;
  const [joining, other] = namesakes ?? rarestInDeadlock(reduction);
  const lengths = ruleLengths(grammar);
  const starts = firstOccurrences(letters, lengths);
  const place = (rule: number): Place => ({
    position: starts[rule] + lengths[left[rule]] - lengths[left[joining]],
    rule,
  });
  const letter = (rule: number, side: 'first' | 'last'): ConflictLetter => ({
    rule,
    length: lengths[rule],
    symbols: endSymbols(letters, rule, side),
  });
  const unjoined = counts.has(joining) ? 'split-run' : 'missed-pair';
  return {
    kind: namesakes ? 'two-names' : unjoined,
    letters: [letter(left[joining], 'last'), letter(right[joining], 'first')],
    places: [place(joining), place(other)],
  };
}

/**
 * A step and a rule whose boundary blocks it. Most blocked steps only wait for the fault, so this
 * follows them to a circle of steps that wait for one another. In it, the likeliest fault is the
 * boundary that is rarest beside the rule that it blocks.
 */
function rarestInDeadlock(reduction: Reduction): [step: number, blocker: number] {
  const { letters, made } = reduction;
  const { left, right, rules, start } = letters;
  const blockerOf = new Int32Array(left.length);
  /** By unmade rule, a blocked step that must come before it or makes it. */
  const awaited = new Int32Array(left.length);
  for (const rule of rules) {
    const step = reduction.stepBlockedBy(rule);
    if (step !== NONE) blockerOf[step] = rule;
    const unmade = made[left[rule]] ? right[rule] : left[rule];
    awaited[rule] = made[unmade] ? reduction.stepOf(rule) : awaited[unmade];
  }
  /** The step that must come before a boundary's letters change. */
  const awaitedAt = (rule: number): number => {
    const [top, inwards] = made[left[rule]] ? [right[rule], left] : [left[rule], right];
    let lowest = top;
    while (!made[inwards[lowest]]) lowest = inwards[lowest];
    return awaited[lowest];
  };

  const visited = new Set<number>();
  let step = awaited[start];
  for (; !visited.has(step); step = awaitedAt(blockerOf[step])) visited.add(step);
  const circle = [...visited].slice([...visited].indexOf(step));

  const occurrences = occurrenceCounts(letters);
  const rarity = (each: number): number => occurrences[each] / occurrences[blockerOf[each]];
  const rarest = circle.reduce((best, each) => (rarity(each) > rarity(best) ? each : best));
  return [rarest, blockerOf[rarest]];
}

/** Approximate past 2^53. */
function occurrenceCounts({ left, right, counts, rules, start }: Letters): Float64Array {
  const occurrences = new Float64Array(left.length);
  occurrences[start] = 1;
  for (const rule of rules.toReversed()) {
    occurrences[left[rule]] += occurrences[rule] * (Number(counts.get(rule) ?? 2) - 1);
    occurrences[right[rule]] += occurrences[rule];
  }
  return occurrences;
}

/** Where each pair and run first occurs. */
function firstOccurrences({ left, right, rules, start }: Letters, lengths: bigint[]): bigint[] {
  const starts = new Array<bigint>(left.length);
  const meet = (letter: number, position: bigint): void => {
    if (starts[letter] === undefined || position < starts[letter]) starts[letter] = position;
  };
  meet(start, 0n);
  for (const rule of rules.toReversed()) {
    meet(left[rule], starts[rule]);
    meet(right[rule], starts[rule] + lengths[left[rule]]);
  }
  return starts;
}

function endSymbols(letters: Letters, letter: number, side: 'first' | 'last'): number[] {
  const { grammar, left, right, counts } = letters;
  const [near, far] = side === 'first' ? [left, right] : [right, left];
  const symbols: number[] = [];
  for (const pending = [letter]; pending.length > 0 && symbols.length < SHOWN_SYMBOLS;) {
    const next = pending.pop()!;
    if (left[next] === NONE) {
      symbols.push(grammar.columns.first[next]);
      continue;
    }
    const items = Math.min(Number(counts.get(next) ?? 2), SHOWN_SYMBOLS);
    pending.push(...new Array<number>(items - 1).fill(far[next]), near[next]);
  }
  return side === 'first' ? symbols : symbols.reverse();
}
