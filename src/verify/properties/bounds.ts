import { checkBounds } from '../../bounds/check.js';
import { convert } from '../../generators/convert.js';
import { claimedAlgorithm } from '../operations/grammar.js';
import { atMost } from '../operations/mismatch.js';
import { SHORT, type TestCase } from '../test-case.js';
import { grammarProperty } from './property.js';

const WALKED_PAIRS = 64;
const LONGEST_PARSED = 2 ** 21;
const QUANTITIES = { rules: 'the number of rules', height: 'the height', 'lce-steps': 'the steps' };

export const bounds = grammarProperty(
  {
    name: 'bounds',
    summary: 'size, height and the steps of a query are within bounds',
    needs: ['grammar', 'claim=recompression|claim=ttog'],
  },
  ({ tree }, context) => {
    const { testCase } = context;
    // A short text has fewer nodes than a walk is allowed steps.
    const pairs = testCase.length <= SHORT ? [] : testCase.pairs.slice(0, WALKED_PAIRS);
    const algorithm = claimedAlgorithm(context);
    return checkBounds(tree, { z: phrasesOf(testCase), pairs, algorithm })
      .flatMap(({ bound, measured, limit, pair }) =>
        atMost(QUANTITIES[bound] + (pair ? ` of lce(${pair.join(', ')})` : ''), measured, limit),
      )
      .slice(0, 1);
  },
);

/** The size of some parse, which the bound on size may take for z. */
function phrasesOf(testCase: TestCase): number {
  const { source, length } = testCase;
  if (source.kind === 'text' && (length <= SHORT || length > LONGEST_PARSED)) return Number(length);
  return testCase.remember('z', () => convert(source, 'lz77').phrases.length);
}
