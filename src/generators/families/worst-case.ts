import { GrammarBuilder } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { toText } from '../../model/text.js';
import { type Family, HUGE } from '../family.js';
import { concat, cycle, join, leaf, type Rope, slpOf } from '../rope.js';
import { worstCaseFinds } from './worst-case-finds.js';

export const worstCase: Family = {
  summary: 'an input that the search found hardest for one bound, repeated up to the length',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed'],
  make: ({ length, random }) => slpOf(cycle(ropeOf(random.pick(worstCases())), length)),
};

/** The finds themselves, each at its own length. */
export function worstCases(): (Input & { kind: 'text' | 'slp' })[] {
  return [...new Set(Object.values(worstCaseFinds))].map((find) => {
    if (!find.includes(' ')) return { kind: 'text', text: toText(find) };
    const rules = new GrammarBuilder();
    for (const rule of find.split(' ')) {
      const [left, right] = rule.split('+').map(Number);
      if (right === undefined) rules.terminal(rule.charCodeAt(0));
      else rules.pair(left, right);
    }
    return { kind: 'slp', grammar: rules.build() };
  });
}

function ropeOf(input: Input & { kind: 'text' | 'slp' }): Rope {
  if (input.kind === 'text') return concat(Array.from(input.text, leaf));
  const ropes: Rope[] = [];
  for (const rule of input.grammar) {
    if (rule.kind === 'terminal') ropes.push(leaf(rule.symbol));
    else if (rule.kind === 'pair') ropes.push(join(ropes[rule.left], ropes[rule.right]));
  }
  return ropes.at(-1)!;
}
