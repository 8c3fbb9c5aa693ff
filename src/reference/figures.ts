// The paper's examples as data. The paper counts letters from 1 and the project from 0, so a
// letter here is one less than in print. The symbols of the text are as printed.
import type { Rule } from '../model/grammar.js';

const letters = (...printed: number[]): number[] => printed.map((letter) => letter - 1);
const run = (base: number, count: number): Rule => ({ kind: 'run', base: base - 1, count });
const pair = (left: number, right: number): Rule => ({
  kind: 'pair',
  left: left - 1,
  right: right - 1,
});

/** Figure 1: TtoG on 31 symbols. */
export const figure1 = {
  text: [...'3111234222121234112342221212344'].map(Number),
  // prettier-ignore
  rules: [
    ...[1, 2, 3, 4].map((symbol): Rule => ({ kind: 'terminal', symbol })),
    run(1, 2), run(1, 3), run(2, 3), run(4, 2),
    pair(1, 2), pair(3, 4), pair(3, 8), pair(5, 2), pair(6, 2),
    run(9, 2),
    pair(7, 14), pair(12, 10), pair(13, 10),
    pair(16, 15), pair(17, 15),
    pair(3, 19), pair(10, 18),
    pair(20, 21),
    pair(22, 11),
  ],
  /** The sets of each level. The caption omits 11 from the left set of level 3. */
  sets: [
    { repeated: letters(1, 2, 4) },
    { left: letters(1, 3, 5, 6, 7), right: letters(2, 4, 8) },
    { repeated: letters(9) },
    { left: letters(3, 7, 11, 12, 13), right: letters(10, 14) },
    { repeated: letters() },
    { left: letters(3, 10, 11, 16, 17), right: letters(15) },
    { repeated: letters() },
    { left: letters(3, 10, 11), right: letters(18, 19) },
    { repeated: letters() },
    { left: letters(11, 20), right: letters(21) },
    { repeated: letters() },
    { left: letters(22), right: letters(11) },
  ],
};

/** Figure 2: a word that occurs twice in Figure 1's text, and its popped sequence. */
export const figure2 = {
  starts: [2, 16],
  length: 14,
  letters: letters(1, 1, 2, 10, 7, 9, 9, 3, 4),
};

/** The example of an LZ77 factorization. */
export const lz77Example = { text: 'abaabaabb', factors: ['a', 'b', 'a', 'aba', 'ab', 'b'] };
