import { childAt, childCount, usedRules } from '../model/columns.js';
import { type Grammar, RUN, TERMINAL } from '../model/grammar.js';
import type { Integer } from '../model/integer.js';

export const NONE = -1;

/**
 * A grammar as the letters of a recompression, each with the number of its rule. Notation is read
 * away: unused and empty rules vanish, a rule of one item stands for that item, terminals of one
 * symbol are one letter, and a rule whose items are all equal is a run.
 */
export class Letters {
  /** A pair's first letter, a run's base, or `NONE` for a terminal. */
  readonly left: Int32Array;
  /** A pair's second letter. A run has its base on both sides. */
  readonly right: Int32Array;
  /** The count of each run. */
  readonly counts = new Map<number, Integer>();
  /** The pairs and runs, each after its own letters. */
  readonly rules: number[] = [];
  /** `NONE` for the empty text. */
  readonly start: number;
  /** The first rule that is neither a pair nor a run. No rule after it is read. */
  readonly longRule?: { readonly rule: number; readonly items: number };

  constructor(readonly grammar: Grammar) {
    const { columns, size } = grammar;
    this.left = new Int32Array(size).fill(NONE);
    this.right = new Int32Array(size).fill(NONE);
    const used = usedRules(columns);
    const letterOf = new Int32Array(size).fill(NONE);
    const terminals = new Map<number, number>();
    for (let rule = 0; rule < size; rule++) {
      if (!used[rule]) continue;
      if (columns.kinds[rule] === TERMINAL) {
        if (!terminals.has(columns.first[rule])) terminals.set(columns.first[rule], rule);
        letterOf[rule] = terminals.get(columns.first[rule])!;
        continue;
      }
      const items: number[] = [];
      for (let at = 0; at < childCount(columns, rule); at++) {
        const letter = letterOf[childAt(columns, rule, at)];
        if (letter !== NONE) items.push(letter);
      }
      if (items.length === 0) continue;
      const count = columns.kinds[rule] === RUN ? grammar.runCount(rule) : items.length;
      letterOf[rule] = count > 1 ? rule : items[0];
      if (count < 2) continue;
      if (items.every((letter) => letter === items[0])) this.counts.set(rule, count);
      else if (count > 2) {
        this.longRule = { rule, items: items.length };
        break;
      }
      this.left[rule] = items[0];
      this.right[rule] = items.at(-1)!;
      this.rules.push(rule);
    }
    this.start = letterOf.at(-1) ?? NONE;
  }
}
