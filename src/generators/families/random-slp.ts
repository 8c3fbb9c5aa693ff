import type { InputOf } from '../../model/input.js';
import { drawWord, type Family, HUGE, type Recipe } from '../family.js';
import { join, type Rope, slpOf } from '../rope.js';

export const randomSlp: Family = {
  summary: 'each rule joins two random earlier rules',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make: randomSlpOf,
};

export function randomSlpOf(recipe: Recipe): InputOf<'slp'> {
  const { length, random } = recipe;
  const rules = [drawWord(recipe, 1), drawWord(recipe, 1), drawWord(recipe, 1)];
  // Mostly recent rules, so that the length grows exponentially.
  const recent = (): Rope => rules.at(-1 - random.below(3))!;
  while (rules.at(-1)!.length < length) {
    const other = random.oneIn(4)
      ? random.pick([drawWord(recipe, 1), random.pick(rules)])
      : recent();
    rules.push(random.oneIn(2) ? join(other, recent()) : join(recent(), other));
  }
  return slpOf(rules.at(-1)!, length);
}
