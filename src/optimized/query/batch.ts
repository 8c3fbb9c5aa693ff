import { asResult, checkPosition } from './arguments.js';
import type { Navigator } from './navigator.js';

/** Enough queries to overlap their cache misses, and few enough that what they load stays cached. */
const BLOCK = 128;

const positions = new Float64Array(2 * BLOCK);
const places = new Int32Array(2 * BLOCK);
const results = new Float64Array(BLOCK);

/** A block at a time: the segments settle all short matches together, and then the rest go on. */
export function lceBatch(
  navigator: Navigator,
  is: ArrayLike<number>,
  js: ArrayLike<number>,
  answers: Float64Array,
): Float64Array {
  if (js.length !== is.length || answers.length < is.length) {
    throw new RangeError(
      `a batch needs a j and room for an answer for each i, but has ${is.length} i, ${js.length} j and room for ${answers.length}`,
    );
  }
  navigator.expect(is.length);
  for (let start = 0; start < is.length; start += BLOCK) {
    answerBlock(navigator, is, js, answers, start, Math.min(BLOCK, is.length - start));
  }
  return answers;
}

function answerBlock(
  navigator: Navigator,
  is: ArrayLike<number>,
  js: ArrayLike<number>,
  answers: Float64Array,
  start: number,
  count: number,
): void {
  const { segments } = navigator;
  if (segments) {
    for (let at = 0; at < count; at++) {
      positions[2 * at] = checkPosition(navigator, is[start + at], 'i');
      positions[2 * at + 1] = checkPosition(navigator, js[start + at], 'j');
    }
    segments.shortMatches(positions, count, places, results);
  }
  for (let at = 0; at < count; at++) {
    if (segments && results[at] >= 0) {
      answers[start + at] = results[at];
    } else {
      const i = checkPosition(navigator, is[start + at], 'i');
      const answer = navigator.lce(i, checkPosition(navigator, js[start + at], 'j'));
      answers[start + at] = asResult(answer, false) as number;
    }
  }
}
