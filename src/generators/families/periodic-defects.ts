import { type Family, firstSymbol, HUGE } from '../family.js';
import { edit, leaf, slpOf } from '../rope.js';
import { periodicText } from './periodic.js';

export const periodicDefects: Family = {
  summary: 'a periodic text with up to four symbols changed',
  kind: 'text',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const { length, alphabet, random } = recipe;
    let text = periodicText(recipe);
    for (let defects = random.between(1, 4); defects > 0; defects--) {
      const offset = random.oneIn(2) ? random.anyScaleBelow(length) : random.bigBelow(length);
      text = edit(text, random.oneIn(2) ? length - 1n - offset : offset, ({ symbol }) => {
        const first = firstSymbol(alphabet);
        return leaf(first + ((symbol! - first + 1 + random.below(alphabet - 1)) % alphabet));
      });
    }
    return slpOf(text);
  },
};
