import { convert, parseToSlp } from '../../generators/convert.js';
import { childrenOf, parseOf, textLength } from '../../model/expansion.js';
import type { Grammar } from '../../model/grammar.js';
import { type Precondition, ruledOut, upperLimit, wholeNumber } from './precondition.js';

/** Up to this length a text is expanded, to get an SLP of the least height. */
const LONGEST_EXPANDED = 2 ** 21;

export const height: Precondition<{ maxHeight: number }> = {
  about: 'form',
  words: { 'max-height': upperLimit() },
  read(values) {
    const value = values.get('max-height');
    return { maxHeight: value === undefined ? Infinity : Number(wholeNumber('max-height', value)) };
  },
  holds: (input, { maxHeight }) =>
    input.kind !== 'slp' ||
    input.grammar.size <= maxHeight + 1 ||
    heightOf(input.grammar) <= maxHeight,
  repair(input, { maxHeight }) {
    const N = textLength(input);
    if (N > 2 ** maxHeight) return undefined;
    const grammar =
      N <= LONGEST_EXPANDED
        ? convert(convert(input, 'text'), 'slp').grammar
        : parseToSlp(parseOf(input));
    return heightOf(grammar) <= maxHeight ? { kind: 'slp', grammar } : undefined;
  },
  untested: ({ maxHeight }, inputs) =>
    maxHeight < Infinity && inputs.includes('slp')
      ? [ruledOut(`SLPs higher than ${maxHeight}`, `max-height=${maxHeight}`)]
      : [],
  suggest(input) {
    // Where shrinking leaves little but one long path, the height is the cause.
    const own = input.kind === 'slp' ? heightOf(input.grammar) : 0;
    return own > 16 && textLength(input) < 2 * own ? `max-height=${own - 1}` : undefined;
  },
};

/** That of the highest rule, used or not. A terminal has height 0. */
function heightOf(grammar: Grammar): number {
  const heights: number[] = [];
  for (const rule of grammar) {
    heights.push(childrenOf(rule).reduce((most, child) => Math.max(most, heights[child] + 1), 0));
  }
  return heights.reduce((most, own) => Math.max(most, own), 0);
}
