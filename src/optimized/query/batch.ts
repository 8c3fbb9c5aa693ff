import { asResult, checkPosition } from './arguments.js';
import type { Navigator } from './navigator.js';

/** Enough queries to overlap their cache misses, and few enough that what they load stays cached. */
const BLOCK = 128;

/** What one word of DNA holds. */
const SHORT_MATCH = 16;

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
  let segments = navigator.segments;
  for (let start = 0; start < is.length; start += BLOCK) {
    const count = Math.min(BLOCK, is.length - start);
    results.fill(-1);
    if (segments) {
      for (let at = 0; at < count; at++) {
        positions[2 * at] = checkPosition(navigator, is[start + at], 'i');
        positions[2 * at + 1] = checkPosition(navigator, js[start + at], 'j');
      }
      segments.shortMatches(positions, count, places, results);
    }
    let short = 0;
    for (let at = 0; at < count; at++) {
      const answer =
        results[at] >= 0 ? results[at] : lce(navigator, is[start + at], js[start + at]);
      answers[start + at] = answer;
      if (answer < SHORT_MATCH) short++;
    }
    // Among long matches the first pass would only add its time.
    segments = 2 * short > count ? navigator.segments : undefined;
  }
  return answers;
}

function lce(navigator: Navigator, i: number, j: number): number {
  const answer = navigator.lce(checkPosition(navigator, i, 'i'), checkPosition(navigator, j, 'j'));
  return asResult(answer, false) as number;
}
