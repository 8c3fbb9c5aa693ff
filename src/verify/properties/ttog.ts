import { Derivation } from '../../bounds/derivation.js';
import { PAIR, RUN } from '../../model/grammar.js';
import { listRules, referenceTtog } from '../operations/grammar.js';
import { wrong } from '../operations/mismatch.js';
import { Skip } from '../operations/operation.js';
import { grammarProperty } from './property.js';
import { departureFromTtog } from './ttog-replay.js';

const MOST_REPLAYED_RULES = 2 ** 18;

export const ttog = grammarProperty(
  {
    name: 'ttog',
    summary: "the grammar is the paper's TtoG, up to the names of rules",
    needs: ['grammar', 'claim=ttog'],
  },
  ({ grammar, tree }, { testCase }) => {
    const expected = referenceTtog(testCase)?.grammar;
    if (expected && isRenaming(new Derivation(expected), tree)) return [];
    if (tree.rules > MOST_REPLAYED_RULES) {
      const what = `claim=ttog on grammars of more than ${MOST_REPLAYED_RULES} rules`;
      throw new Skip({ what, why: 'the reference is too slow for them' });
    }
    const departure = departureFromTtog(tree);
    if (!expected && !departure) return [];
    const message = `the grammar is not TtoG's: ${departure ?? 'its rules differ'}`;
    return [wrong(message, expected && listRules(expected), listRules(grammar))];
  },
);

function isRenaming(one: Derivation, other: Derivation): boolean {
  const partners = new Map<number, number>();
  const match = (node: number, partner: number): boolean => {
    if (partners.has(node)) return partners.get(node) === partner;
    partners.set(node, partner);
    const kind = one.kinds[node];
    if (kind !== other.kinds[partner]) return false;
    if (kind === PAIR && !match(one.second[node], other.second[partner])) return false;
    if (kind === RUN && one.countOf(node) !== other.countOf(partner)) return false;
    // Both derive one text, so terminals in the same place are equal.
    return (kind !== PAIR && kind !== RUN) || match(one.first[node], other.first[partner]);
  };
  return one.root === undefined || match(one.root, other.root!);
}
