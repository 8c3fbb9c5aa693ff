import { drawWord, type Family, HUGE, type Recipe } from '../family.js';
import { concat, edit, EMPTY, join, type Rope, slpOf } from '../rope.js';

const MAX_ORIGINAL = 2048;

export const mutatedCopies: Family = {
  summary: 'versions of a random text, and versions of those, one edit apart',
  kind: 'text',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const { length } = recipe;
    let text = drawWord(recipe, Math.min(MAX_ORIGINAL, Math.ceil(Math.sqrt(Number(length)))));
    while (text.length < length) {
      const versions = [text];
      for (let copies = recipe.random.between(1, 3); copies > 0; copies--) {
        versions.push(mutated(recipe.random.pick(versions), recipe));
      }
      text = concat(versions);
    }
    return slpOf(text, length);
  },
};

/** One substitution, insertion or deletion. */
function mutated(text: Rope, recipe: Recipe): Rope {
  const { random } = recipe;
  return edit(text, random.bigBelow(text.length), (old) => {
    const fresh = drawWord(recipe, 1);
    return random.pick([fresh, join(old, fresh), text.length > 1n ? EMPTY : old]);
  });
}
