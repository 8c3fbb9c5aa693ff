import { type BoundCheck, checkBounds } from '../../bounds/check.js';
import type { Derivation } from '../../bounds/derivation.js';
import { ruleLimit } from '../../bounds/limits.js';
import { convert } from '../../generators/convert.js';
import { bitLength } from '../../model/integer.js';
import type { Algorithm } from '../../model/recompression.js';
import { stretchedParseSize } from '../../reference/stretched-parse.js';
import type { Untested } from '../coverage.js';
import { claimedAlgorithm } from '../operations/grammar.js';
import { atMost } from '../operations/mismatch.js';
import { type Mismatch, Skip } from '../operations/operation.js';
import { SHORT, type TestCase } from '../test-case.js';
import { grammarProperty } from './property.js';

const WALKED_PAIRS = 64;
const LONGEST_PARSED = 2 ** 21;
const QUANTITIES = { rules: 'the number of rules', height: 'the height', 'lce-steps': 'the steps' };

const UNPARSED: Untested = {
  what: 'the bound on size, on texts longer than 2^21',
  why: 'not exercised, as they are not parsed and z is unknown',
};
const TOO_SHORT: Untested = {
  what: 'the bounds, on the shortest texts',
  why: 'not exercised, as no grammar of them could pass a limit',
};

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
    const z = phrasesOf(testCase, tree, algorithm);
    const checks = checkBounds(tree, { z, pairs, algorithm });
    const broken = checks.find(({ holds }) => !holds);
    if (broken) return mismatchesOf(broken);
    if (z === undefined) throw new Skip(UNPARSED);
    // A derivation tree has N - 1 inner nodes, so a limit of that many or more tests nothing.
    if (checks.every(({ limit }) => limit >= testCase.length - 1n)) throw new Skip(TOO_SHORT);
    return [];
  },
);

function mismatchesOf({ bound, measured, limit, pair }: BoundCheck): Mismatch[] {
  return atMost(QUANTITIES[bound] + (pair ? ` of lce(${pair.join(', ')})` : ''), measured, limit);
}

/** The size of some parse, which the bound on size may take for z. The engine has no part in it. */
function phrasesOf(testCase: TestCase, tree: Derivation, algorithm: Algorithm): number | undefined {
  const { source, length, aim } = testCase;
  if (source.kind === 'text' && length > LONGEST_PARSED) return undefined;
  if (length <= SHORT) return Number(length);
  const plain = testCase.remember('z', () => convert(source, 'lz77').phrases.length);
  const allows = (z: number): boolean => tree.rules <= ruleLimit(length, z, algorithm);
  // An SLP's own parse may be lg N times too long. A better one is costly, and so is sought only
  // where it could change the verdict: the paper's z is at least lg N.
  if (source.kind !== 'slp' || length <= LONGEST_PARSED) return plain;
  if (!allows(plain) || allows(bitLength(length))) return plain;
  let enough = bitLength(length);
  while (!allows(enough)) enough++;
  return stretchedParseSize(source, enough, aim.seed);
}
