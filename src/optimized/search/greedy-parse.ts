import { LimitError } from '../../model/errors.js';
import { lg, narrowed } from '../../model/integer.js';
import type { Phrase } from '../../model/phrase.js';
import type { Count, Width } from '../width.js';
import type { Searcher } from './searcher.js';

export interface FactorizeOptions {
  /** Whether a copy may overlap itself. By default it may not, as in the paper. */
  readonly selfReference?: boolean;
  /** The work after which to give up with a `LimitError`. It does not depend on the machine. */
  readonly maxSteps?: number;
}

/** What the commands allow by default: about 20 seconds. */
export const STEP_BUDGET = 10 ** 8;

/** With positions of this many bits, a step takes about twice as long, and so counts as two. */
const BITS_FOR_A_STEP = 2048;

/** The greedy parse of an index, or nothing if that takes more than `maxSteps`. */
export function parseWithinBudget(
  index: { factorize(options: FactorizeOptions): Phrase[] },
  { selfReference, maxSteps = STEP_BUDGET }: FactorizeOptions = {},
): Phrase[] | undefined {
  try {
    return index.factorize({ selfReference, maxSteps });
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** The queries that the parse needs beside the searches. */
interface TextQueries {
  lce(i: Count, j: Count): Count;
  symbolAt(position: Count): number;
}

/**
 * The greedy LZ77 parse, with leftmost sources. A length is possible for a phrase just if the
 * leftmost occurrence of that much is early enough, so the phrase is found by bisection. LCE
 * stretches each success as far as it goes, and one symbol more then tends to fail at once.
 */
export function greedyParse(
  searcher: Searcher,
  text: TextQueries,
  { selfReference = false, maxSteps = Infinity }: FactorizeOptions,
): Phrase[] {
  if (!(maxSteps >= 0)) throw new RangeError(`maxSteps must be 0 or more, but is ${maxSteps}`);
  const { length: total, width } = searcher.tree;
  const { zero, one } = width;
  const lastStep = searcher.steps + maxSteps / Math.ceil(lg(total + one) / BITS_FOR_A_STEP);
  const phrases: Phrase[] = [];
  for (let start = zero, previous = one; start < total; start += previous) {
    let source = zero;
    let longest = zero;
    let most = selfReference || total - start < start ? total - start : start;
    // Neighbouring phrases tend to be of one scale.
    let length = width.quotient(previous < most ? previous : most, width.of(4)) + one;
    while (longest < most) {
      const wasOneMore = length === longest + one;
      const bound = selfReference ? start : start - length + one;
      const found = searcher.leftmost(start, start + length, bound);
      if (found < bound) {
        source = found;
        longest = text.lce(source, start);
        if (!selfReference && longest > start - source) longest = start - source;
      } else {
        most = length - one;
      }
      // Every other try is of one symbol more, which ends the phrase if it fails.
      length = wasOneMore && longest < most ? between(longest, most, width) : longest + one;
      if (searcher.steps > lastStep) {
        throw new LimitError(
          `the LZ77 parse takes more than ${maxSteps} steps: ${phrases.length} phrases reach position ${start} of ${total}`,
        );
      }
    }
    phrases.push(
      longest === zero
        ? { kind: 'literal', symbol: text.symbolAt(start) }
        : { kind: 'copy', source: narrowed(source), length: narrowed(longest) },
    );
    previous = longest === zero ? one : longest;
  }
  return phrases;
}

/** A length above `low` and up to `high`. While they are far apart, it bisects the exponent. */
function between(low: Count, high: Count, width: Width): Count {
  const [lowBits, highBits] = [lg(low + width.one), lg(high)];
  if (highBits - lowBits > 3) return width.of(1n << BigInt(Math.round((lowBits + highBits) / 2)));
  return high - width.quotient(high - low, width.of(2));
}
