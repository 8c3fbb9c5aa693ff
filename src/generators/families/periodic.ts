import { min } from '../../model/integer.js';
import { drawWord, type Family, HUGE, type Recipe } from '../family.js';
import { cycle, type Rope, slpOf } from '../rope.js';

export const periodic: Family = {
  summary: 'a random word of up to 16 symbols, repeated',
  kind: 'text',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make: (recipe) => slpOf(periodicText(recipe)),
};

export function periodicText(recipe: Recipe): Rope {
  const longest = Number(min(16n, (recipe.length + 1n) / 2n));
  const period = recipe.random.between(Math.min(2, longest), longest);
  return cycle(drawWord(recipe, period), recipe.length);
}
