// The grammars G_h of Section 4.1, each of which derives T_h.
import { usedRules } from '../model/columns.js';
import { LimitError } from '../model/errors.js';
import type { Grammar, Rule } from '../model/grammar.js';
import { Letters, type Word } from './ttog.js';

/** A letter, or a variable: the index of an earlier right-hand side. */
export type Item = number | { readonly variable: number };

/** Each variable's right-hand side, the start's last. One that has become empty is named nowhere. */
export type WorkingGrammar = readonly (readonly Item[])[];

const LONGEST_WORD = 2 ** 24;

export function isLetter(item: Item | undefined): item is number {
  return typeof item === 'number';
}

/** G_0, its letters, and the input's size n. Unused rules do not count. */
export function firstGrammar(input: Grammar): {
  grammar: WorkingGrammar;
  letters: Letters;
  n: number;
} {
  const used = usedRules(input.columns);
  const rules = [...[...input].entries()].filter(([id]) => used[id]);
  const symbols = rules.flatMap(([, rule]) => (rule.kind === 'terminal' ? [rule.symbol] : []));
  const letters = new Letters(symbols);

  const sides: Item[][] = [];
  const items: Item[] = [];
  const add = (side: Item[]): Item => ({ variable: sides.push(side) - 1 });
  const itemOf = (rule: Rule): Item => {
    if (rule.kind === 'terminal') return letters.ofSymbol(rule.symbol);
    if (rule.kind === 'pair') return add([items[rule.left], items[rule.right]]);
    if (rule.kind === 'sequence') return add(rule.items.map((id) => items[id]));
    // The paper's input has no runs. One is spelled by doubling, a rule for each binary digit.
    const base = items[rule.base];
    if (rule.count === 1) return add([base]);
    return [...rule.count.toString(2).slice(1)].reduce<Item>(
      (half, digit) => add(digit === '1' ? [half, half, base] : [half, half]),
      base,
    );
  };
  for (const [id, rule] of rules) items[id] = itemOf(rule);

  const n = symbols.length + sides.flat().length;
  // A start that is a terminal has no right-hand side yet.
  if (sides.length === 0) add(items.slice(-1));
  return { grammar: withoutEmptyVariables(sides), letters, n };
}

export function withoutEmptyVariables(grammar: WorkingGrammar): WorkingGrammar {
  const kept: Item[][] = [];
  for (const side of grammar) {
    kept.push(side.filter((item) => isLetter(item) || kept[item.variable].length > 0));
  }
  return kept;
}

/** VOcc: how often each variable occurs in the derivation tree. */
export function occurrences(grammar: WorkingGrammar): bigint[] {
  const counts = grammar.map((_, variable): bigint => (variable === grammar.length - 1 ? 1n : 0n));
  for (let variable = grammar.length - 1; variable >= 0; variable--) {
    for (const item of grammar[variable]) {
      if (!isLetter(item)) counts[item.variable] += counts[variable];
    }
  }
  return counts;
}

/** Lml, at 0, or Rml, at -1: the leftmost or rightmost letter that an item derives. */
export function outermostLetter(grammar: WorkingGrammar, end: 0 | -1): (item: Item) => number {
  const ofVariable: number[] = [];
  const letterOf = (item: Item): number => (isLetter(item) ? item : ofVariable[item.variable]);
  for (const side of grammar) ofVariable.push(side.length > 0 ? letterOf(side.at(end)!) : NaN);
  return letterOf;
}

/** |T_h|. */
export function derivedLength(grammar: WorkingGrammar): bigint {
  const lengths: bigint[] = [];
  const lengthOf = (item: Item): bigint => (isLetter(item) ? 1n : lengths[item.variable]);
  for (const side of grammar) lengths.push(side.reduce((sum, item) => sum + lengthOf(item), 0n));
  return lengths.at(-1)!;
}

/** T_h. */
export function derivedWord(grammar: WorkingGrammar): Word {
  const length = derivedLength(grammar);
  if (length > LONGEST_WORD) {
    throw new LimitError(
      `a word of ${length} letters is too long to write out; the limit is ${LONGEST_WORD}`,
    );
  }
  const word: number[] = [];
  for (const pending = grammar.at(-1)!.toReversed(); pending.length > 0;) {
    const item = pending.pop()!;
    if (isLetter(item)) word.push(item);
    else for (const part of grammar[item.variable].toReversed()) pending.push(part);
  }
  return word;
}
