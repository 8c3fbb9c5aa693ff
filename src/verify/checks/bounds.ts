import { checkBounds } from '../../bounds/check.js';
import { convert } from '../../generators/convert.js';
import { claimedAlgorithm } from '../capabilities.js';
import { SHORT, type Subject } from '../subject.js';
import { atMost } from './check.js';
import { grammarCheck } from './grammar.js';

const WALKED_PAIRS = 64;
const LONGEST_PARSED = 2 ** 21;
const QUANTITIES = { rules: 'the number of rules', height: 'the height', 'lce-steps': 'the steps' };

export const bounds = grammarCheck(
  {
    name: 'bounds',
    summary: 'size, height and the steps of a query are within bounds',
    needs: ['grammar', 'claim=recompression|claim=ttog'],
  },
  ({ tree }, exam) => {
    const { subject } = exam;
    // A short text has fewer nodes than a walk is allowed steps.
    const pairs = subject.length <= SHORT ? [] : subject.pairs.slice(0, WALKED_PAIRS);
    const algorithm = claimedAlgorithm(exam);
    return checkBounds(tree, { z: phrasesOf(subject), pairs, algorithm })
      .flatMap(({ bound, measured, limit, pair }) =>
        atMost(QUANTITIES[bound] + (pair ? ` of lce(${pair.join(', ')})` : ''), measured, limit),
      )
      .slice(0, 1);
  },
);

/** The size of some parse, which the bound on size may take for z. */
function phrasesOf(subject: Subject): number {
  const { source, length } = subject;
  if (source.kind === 'text' && (length <= SHORT || length > LONGEST_PARSED)) return Number(length);
  return subject.remember('z', () => convert(source, 'lz77').phrases.length);
}
