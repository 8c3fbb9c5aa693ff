// The case on which the bound on size is tight.
import { excerptsAsSlp, withExcerpts } from '../../generators/families/excerpts.js';
import { createRandom } from '../../generators/random.js';
import { min } from '../../model/integer.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { planned } from './shapes.js';

const [SHORTEST, LONGEST] = [2n ** 30n, 2n ** 64n];

/**
 * From N = 2^37 on, these are excerpts enough that lg N times a right grammar's rules pass the
 * proved limit. The word's own phrases loosen that limit, and weigh more in a shorter text.
 */
export function* sizeCases({ longest, capabilities: { flags } }: Scope): Iterable<PlannedCase> {
  if (longest < SHORTEST || !(flags.has('claim=recompression') || flags.has('claim=ttog'))) return;
  yield planned('excerpts/for-bounds', () => {
    const length = min(longest, LONGEST);
    const parse = withExcerpts(length, length >= 2 ** 50 ? 256 : 512, createRandom('excerpts'));
    const input = flags.has('slp') ? excerptsAsSlp(parse, length) : parse;
    return { input, aimed: 0, ownForm: true, checks: ['grammar', 'bounds'] };
  });
}
