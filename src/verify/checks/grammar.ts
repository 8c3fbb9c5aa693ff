import { Derivation } from '../../bounds/derivation.js';
import { walkLce } from '../../bounds/walk.js';
import { LimitError } from '../../model/errors.js';
import type { Grammar } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { firstDifference } from '../../reference/index.js';
import { ruleWords } from '../data.js';
import { type Exam, Skip } from '../exam.js';
import type { Subject } from '../subject.js';
import { type Check, listing, type Mismatch, type QueryOf, wrong } from './check.js';

const GRAMMAR = { kind: 'grammar' } as const;

/** A grammar that was given for a subject. Configurations that agree share one, and its verdicts. */
export interface Given {
  readonly grammar: Grammar;
  readonly tree: Derivation;
  readonly verdicts: Map<string, Mismatch[]>;
}

export const grammar: Check<QueryOf<'grammar'>> = {
  name: 'grammar',
  summary: 'the grammar derives the text',
  needs: ['grammar'],
  queries: () => [GRAMMAR],
  async judge(query, exam) {
    const { subject } = exam;
    const given = examined(subject, await exam.ask(query));
    if (!('tree' in given)) return { compared: 1, mismatches: [given] };
    const compared = Math.max(1, given.grammar.size);
    if (!subject.aim.figure) return { compared };
    const { tree } = given;
    const querySteps = Math.max(...subject.pairs.map((pair) => walkLce(tree, ...pair).steps));
    return { compared, figure: { rules: tree.rules, height: tree.height, querySteps } };
  },
};

/** The implementation's grammar. One of another text is the `grammar` check's to report. */
export async function rightGrammar(exam: Exam): Promise<Given> {
  const given = examined(exam.subject, await exam.ask(GRAMMAR));
  if ('tree' in given) return given;
  throw new Skip({ what: 'the properties of some grammars', why: 'they derive another text' });
}

/** A check of the grammar alone, beyond its text. */
export function grammarCheck(
  about: Pick<Check, 'name' | 'summary' | 'needs'>,
  mismatchesOf: (given: Given, exam: Exam) => Mismatch[],
): Check<QueryOf<'grammar'>> {
  return {
    ...about,
    queries: () => [GRAMMAR],
    async judge(_, exam) {
      const given = await rightGrammar(exam);
      const key = `${about.name} ${exam.flags.has('claim=ttog')}`;
      if (!given.verdicts.has(key)) given.verdicts.set(key, mismatchesOf(given, exam));
      return { compared: Math.max(1, given.tree.rules), mismatches: given.verdicts.get(key) };
    },
  };
}

function examined(subject: Subject, grammar: Grammar): Given | Mismatch {
  const seen = subject.remember('grammars', (): Given[] => []);
  const same = seen.find((given) => isSame(given.grammar, grammar));
  if (same) return same;

  const mismatch = (message: string, expected?: string, actual?: string): Mismatch =>
    wrong(message, expected, `${actual} from the rules ${listing(grammar, ruleWords)}`);
  let tree: Derivation;
  try {
    tree = new Derivation(grammar);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return mismatch('the grammar derives far too long a text', `${subject.length}`, 'more');
  }
  if (tree.length !== subject.length) {
    const message = 'the grammar derives a text of another length';
    return mismatch(message, `length ${subject.length}`, `length ${tree.length}`);
  }
  const at = differenceFrom(subject, { kind: 'slp', grammar });
  if (at !== undefined) {
    const message = `the grammar derives another text, from position ${at} on`;
    return mismatch(message, `symbol ${subject.extract(at, 1)[0]}`, 'another symbol');
  }
  return seen[seen.push({ grammar, tree, verdicts: new Map() }) - 1];
}

/** The first position at which an input differs from the subject. */
export function differenceFrom({ text, source, aim }: Subject, input: Input): bigint | undefined {
  return firstDifference(text ? { kind: 'text', text } : source, input, aim.seed);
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
