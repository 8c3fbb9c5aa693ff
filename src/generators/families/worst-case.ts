import { GrammarBuilder } from '../../model/grammar.js';
import type { InputOf } from '../../model/input.js';
import { toText } from '../../model/text.js';
import { type Family, HUGE } from '../family.js';
import { createRandom } from '../random.js';
import { concat, cycle, leaf, ropeOf, slpOf } from '../rope.js';
import { worstCaseFinds } from './worst-case-finds.js';

type Find = InputOf<'text' | 'slp'>;

export const worstCase: Family = {
  summary: 'an input that the search found hardest for one bound, repeated up to the length',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed'],
  make({ length, random }) {
    const find = random.pick(worstCases());
    const word = find.kind === 'slp' ? ropeOf(find.grammar) : concat(Array.from(find.text, leaf));
    return slpOf(cycle(word, length));
  },
};

/** Each find as it is, with the least seed for which the family gives its text. */
export function seededFinds(): Map<Find, number> {
  const finds = worstCases();
  const seeds = new Map<Find, number>();
  for (let seed = 0; seeds.size < finds.length; seed++) {
    const find = createRandom(seed).pick(finds);
    if (!seeds.has(find)) seeds.set(find, seed);
  }
  return seeds;
}

function worstCases(): Find[] {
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
