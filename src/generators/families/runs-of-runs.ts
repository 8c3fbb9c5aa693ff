import { bitLength } from '../../model/integer.js';
import { drawWord, type Family, HUGE } from '../family.js';
import { concat, join, repeat, type Rope, slpOf } from '../rope.js';

export const runsOfRuns: Family = {
  summary: 'runs of words that are made of runs, at every scale',
  kind: 'text',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const { length, random } = recipe;
    // Short texts need short runs to nest at all; huge ones get runs past any machine word.
    const bits = BigInt(bitLength(length));
    const runOf = (word: Rope): Rope =>
      repeat(word, 1n + random.anyScaleBelow(random.oneIn(4) ? 4n << (bits / 3n) : 6n));
    let word = drawWord(recipe, 1);
    while (word.length < length) {
      word = concat([
        runOf(join(word, word)),
        runOf(drawWord(recipe, 1)),
        runOf(word),
        drawWord(recipe, 1),
      ]);
    }
    return slpOf(word, length);
  },
};
