import { Derivation } from '../../bounds/derivation.js';
import { walkLce } from '../../bounds/walk.js';
import { LimitError } from '../../model/errors.js';
import type { Grammar } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import type { Algorithm } from '../../model/recompression.js';
import * as reference from '../../reference/index.js';
import type { TestCase } from '../test-case.js';
import { describeRule, grammarAnswer } from '../values/grammar.js';
import { noArguments } from '../values/value.js';
import { listing, wrong } from './mismatch.js';
import { type Context, type Declared, type Mismatch, operation, Skip } from './operation.js';

const LONGEST_REFERENCE = 512;

/** A grammar of the right text. Configurations that agree share one, and what was found about it. */
export interface RightGrammar {
  readonly grammar: Grammar;
  readonly tree: Derivation;
  readonly mismatches: Map<string, Mismatch[]>;
}

export const grammar = operation({
  name: 'grammar',
  summary: 'the grammar derives the text',
  arguments: noArguments,
  answer: grammarAnswer,
  draw: () => [{}],
  judge(_, actual, { testCase }) {
    const given = examined(testCase, actual);
    if (!('tree' in given)) return { compared: 1, mismatches: [given] };
    const compared = Math.max(1, given.grammar.size);
    if (!testCase.aim.figure) return { compared };
    const { tree } = given;
    const querySteps = Math.max(...testCase.pairs.map((pair) => walkLce(tree, ...pair).steps));
    return { compared, figure: { rules: tree.rules, height: tree.height, querySteps } };
  },
});

/** The implementation's grammar. One of another text is the `grammar` check's to report. */
export async function rightGrammar(context: Context): Promise<RightGrammar> {
  const given = examined(context.testCase, await context.ask(grammar, {}));
  if ('tree' in given) return given;
  throw new Skip({ what: 'the properties of some grammars', why: 'they derive another text' });
}

/** Whose constants apply. GtoG's admit every recompression in the paper. */
export function claimedAlgorithm({ flags }: Pick<Declared, 'flags'>): Algorithm {
  return flags.has('claim=ttog') ? 'ttog' : 'gtog';
}

/** The reference's levels, for a text short enough. */
export function referenceTtog(testCase: TestCase): reference.TtogResult | undefined {
  if (testCase.length > LONGEST_REFERENCE) return undefined;
  return testCase.remember('ttog', () => reference.ttog(testCase.text!));
}

export function listRules(rules: Grammar): string {
  return listing(rules, (rule, id) => describeRule(rule, id));
}

function examined(testCase: TestCase, grammar: Grammar): RightGrammar | Mismatch {
  const seen = testCase.remember('grammars', (): RightGrammar[] => []);
  const same = seen.find((given) => isSame(given.grammar, grammar));
  if (same) return same;

  const mismatch = (message: string, expected?: string, actual?: string): Mismatch =>
    wrong(message, expected, `${actual} from the rules ${listRules(grammar)}`);
  let tree: Derivation;
  try {
    tree = new Derivation(grammar);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return mismatch('the grammar derives far too long a text', `${testCase.length}`, 'more');
  }
  if (tree.length !== testCase.length) {
    const message = 'the grammar derives a text of another length';
    return mismatch(message, `length ${testCase.length}`, `length ${tree.length}`);
  }
  const at = differenceFrom(testCase, { kind: 'slp', grammar });
  if (at !== undefined) {
    const message = `the grammar derives another text, from position ${at} on`;
    return mismatch(message, `symbol ${testCase.extract(at, 1)[0]}`, 'another symbol');
  }
  return seen[seen.push({ grammar, tree, mismatches: new Map() }) - 1];
}

/** The first position at which an input differs from the test case. */
export function differenceFrom({ text, source, aim }: TestCase, input: Input): bigint | undefined {
  return reference.firstDifference(text ? { kind: 'text', text } : source, input, aim.seed);
}

function isSame({ columns: one }: Grammar, { columns: other }: Grammar): boolean {
  if (one === other) return true;
  if (one.kinds.length !== other.kinds.length) return false;
  if (one.items.length > 0 || other.items.length > 0) return false;
  for (let id = 0; id < one.kinds.length; id++) {
    if (one.kinds[id] !== other.kinds[id] || one.first[id] !== other.first[id]) return false;
    if (one.second[id] !== other.second[id]) return false;
  }
  for (const [id, count] of one.largeCounts) if (other.largeCounts.get(id) !== count) return false;
  return true;
}
