import { drawWord, type Family, HUGE } from '../family.js';
import { join, type Rope, slpOf } from '../rope.js';

export const balancedSlp: Family = {
  summary: 'every rule has two equal halves, from a few rules of each length',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const { random } = recipe;
    const width = random.between(2, 6);
    const rules = new Map<string, Rope>();
    const ruleOf = (length: bigint): Rope => {
      if (length === 1n) return drawWord(recipe, 1);
      const key = `${length} ${random.below(width)}`;
      if (!rules.has(key)) rules.set(key, join(ruleOf(length / 2n), ruleOf(length - length / 2n)));
      return rules.get(key)!;
    };
    return slpOf(ruleOf(recipe.length));
  },
};
