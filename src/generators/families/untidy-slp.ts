import { GrammarBuilder } from '../../model/grammar.js';
import { drawSymbol, type Family, HUGE } from '../family.js';
import { randomSlpOf } from './random-slp.js';

export const untidySlp: Family = {
  summary: 'repeated terminals and pairs, and unused rules deeper and longer than the start',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const { random } = recipe;
    const { grammar } = randomSlpOf(recipe);
    const rules = new GrammarBuilder();
    const twins: number[][] = [];
    for (const rule of grammar) {
      const copy = (): number =>
        rule.kind === 'pair'
          ? rules.pair(random.pick(twins[rule.left]), random.pick(twins[rule.right]))
          : rules.add(rule);
      const isStart = twins.length === grammar.size - 1;
      if (random.oneIn(6)) rules.terminal(drawSymbol(recipe));
      if (rules.size > 0 && random.oneIn(isStart ? 2 : 6)) {
        let unused = rules.size - 1;
        for (let depth = random.between(1, 4); depth > 0; depth--) {
          unused = rules.pair(unused, random.oneIn(2) ? random.below(rules.size) : unused);
        }
      }
      twins.push(random.oneIn(3) ? [copy(), copy()] : [copy()]);
    }
    return { kind: 'slp', grammar: rules.build() };
  },
};
