import { drawWord, type Family, HUGE } from '../family.js';
import { concat, EMPTY, slpOf } from '../rope.js';

export const doublingSlp: Family = {
  summary: 'each rule doubles the last, with a symbol added where the length needs one',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    let text = EMPTY;
    for (const digit of recipe.length.toString(2)) {
      const parts = [text, text];
      if (digit === '1') parts.splice(recipe.random.below(3), 0, drawWord(recipe, 1));
      text = concat(parts);
    }
    return slpOf(text);
  },
};
