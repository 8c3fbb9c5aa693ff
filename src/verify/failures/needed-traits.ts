// Shrinking only takes away, so it leaves traits that any tiny counterexample has. Here a failure is
// tried on slightly larger inputs, to learn which of its traits are its cause.
import { convert } from '../../generators/convert.js';
import type { Variant } from '../../generators/shrink/index.js';
import { renamed, symbolsOf } from '../../generators/symbols.js';
import { usedRules } from '../../model/columns.js';
import { Grammar, type Rule } from '../../model/grammar.js';
import { type Input, inputSize } from '../../model/input.js';
import { bitLength } from '../../model/integer.js';
import { toText } from '../../model/text.js';
import { takesInput, takesQuery } from '../capabilities.js';
import { operationOf, type Query, queryOf } from '../operations/index.js';
import { drawQueries, propertyNamed } from '../properties/index.js';
import { type PositionPair, TestCase } from '../test-case.js';
import { EQUAL, MATCH_TO_END, type Pairs, pairs, SWAPPED } from '../values/pairs.js';
import { sentLike } from '../values/input.js';
import { runsOf } from '../values/text.js';
import { followed } from './candidates.js';
import type { Reproducer } from './reproducer.js';
import type { Reproduction, Scenario } from './scenario.js';
import {
  HISTORY,
  isSubset,
  ODD_SYMBOL,
  POSITION_TRAITS,
  scenarioTraits,
  SYMBOL_TRAITS,
  without,
} from './traits.js';

export interface NeededTraits {
  readonly traits: string[];
  /** Those of them that were not shown to be the cause. */
  readonly incidental: string[];
}

/** Up to this length a counterexample may be long only because shrinking stalled. */
const BARELY_LONG = 256;
const LONGEST_DOUBLED = 2 ** 17;
/** A failure that needs N = 0 or 1 passes with each number of further symbols up to this. */
const MOST_ADDED = 6;

const REMOVABLE = [
  'overlapping-copy',
  EQUAL,
  MATCH_TO_END,
  'empty',
  'one-symbol',
  ODD_SYMBOL,
  'zero-symbol',
  'unused-rule',
];

/** A trait of the positions is the cause if these ordinary queries, which have it, fail too. */
const EXAMPLES: Record<string, [text: string, i: number, j: number][]> = {
  [EQUAL]: [
    ['abcd', 1, 1],
    ['abcab', 2, 2],
  ],
  [SWAPPED]: [
    ['abcabd', 3, 0],
    ['cabcabb', 4, 1],
  ],
  [MATCH_TO_END]: [
    ['abcab', 0, 3],
    ['dabcdabc', 1, 5],
  ],
};

export async function neededTraits(
  reproducer: Reproducer,
  found: Reproduction,
): Promise<NeededTraits> {
  const { limits } = reproducer.supervisor.capabilities;
  let current = found;
  for (const trait of REMOVABLE) {
    if (!scenarioTraits(current.scenario, limits).includes(trait)) continue;
    current = (await failsWithout(trait, reproducer, current)) ?? current;
  }
  const own = scenarioTraits(found.scenario, limits);
  const traits = scenarioTraits(current.scenario, limits).filter((trait) => own.includes(trait));

  const others = without(traits, POSITION_TRAITS);
  const isFarTooLong = found.scenario.testCase.length > BARELY_LONG;
  const judgedApart = [...SYMBOL_TRAITS, HISTORY, ...(isFarTooLong ? ['long'] : [])];
  const incidental = isSimple(found.scenario) ? [] : without(others, judgedApart);
  if (traits.includes(ODD_SYMBOL) && !(await isCausedBySymbols(reproducer, found.scenario))) {
    incidental.push(...traits.filter((trait) => SYMBOL_TRAITS.includes(trait)));
  }
  for (const trait of without(traits, others)) {
    const isCause =
      others.length === 0 && (await failsOnExamples(trait, reproducer, found.scenario));
    if (!isCause) incidental.push(trait);
  }
  return { traits, incidental };
}

/** Whether nothing is left in an input but its traits: it is tiny, or a run and an end. */
export function isSimple({ input, testCase }: Scenario): boolean {
  const { text, length } = testCase;
  const isSmall = input.kind === 'text' || inputSize(input) <= 2 * bitLength(length) + 8;
  const [, , thirdRun] = runsOf(text ?? []);
  return isSmall && (length <= 16 || !thirdRun);
}

async function failsWithout(
  trait: string,
  reproducer: Reproducer,
  found: Reproduction,
): Promise<Reproduction | undefined> {
  const { capabilities } = reproducer.supervisor;
  const { scenario, violation } = found;
  const allowed = without(scenarioTraits(scenario, capabilities.limits), [trait]);
  const { plain } = capabilities.limits.alphabet;
  for (const { query: asked, ...variant } of variantsWithout(trait, scenario, plain)) {
    const testCase = new TestCase(variant.input, { even: scenario.testCase.aim.even });
    const query = asked ?? (scenario.query && followed(scenario.query, variant));
    const other = { ...scenario, testCase, input: sentLike(scenario.input, variant.input), query };
    const isFair =
      takesInput(other.input, capabilities) &&
      (!query || takesQuery(query, testCase.length, capabilities)) &&
      isSubset(scenarioTraits(other, capabilities.limits), allowed);
    if (!isFair) continue;
    // No query on so short a text means the same on a longer one, so all of them are asked.
    const isTiny = trait === 'empty' || trait === 'one-symbol';
    const drawn =
      query && isTiny ? drawQueries(propertyNamed(scenario.check)!, testCase, capabilities) : [];
    const queries = query && [query, ...drawn.filter((one) => !operationOf(one).arguments.batch)];
    const again = await reproducer.confirm(other, queries);
    if (again && (trait !== EQUAL || again.violation.actual === violation.actual)) return again;
  }
  return undefined;
}

function* variantsWithout(
  trait: string,
  { input, testCase, query }: Scenario,
  plain: readonly number[],
): Iterable<Variant & { query?: Query }> {
  const symbols = symbolsOf(input);
  const fresh = plain.filter((symbol) => !symbols.includes(symbol));
  if (trait === EQUAL) {
    // The same match, between two copies of the text.
    const [[i], N] = [(query as Pairs).pairs[0], testCase.length];
    if (N > LONGEST_DOUBLED) return;
    const text = toText([...testCase.text!].concat([...testCase.text!]));
    yield { input: convert({ kind: 'text', text }, input.kind), query: asking(query!, [i, i + N]) };
  } else if (trait === 'unused-rule' && input.kind === 'slp') {
    // The same rules, with the unused ones put after the text.
    const rules = [...input.grammar];
    const used = usedRules(input.grammar.columns);
    for (const right of used.keys())
      if (!used[right]) rules.push({ kind: 'pair', left: rules.length - 1, right });
    yield { input: { kind: 'slp', grammar: Grammar.from(rules) } };
  } else if (trait === 'overlapping-copy') {
    yield { input: convert(convert(input, 'slp'), 'lz77') };
  } else if (trait === ODD_SYMBOL) {
    const names = spread(symbols, plain);
    if (names) yield { input: renamed(input, names), names };
  } else if (trait === 'zero-symbol') {
    const names = new Map(
      symbols.map((symbol) => [symbol, plain.includes(symbol) ? symbol : symbol + 1]),
    );
    if (new Set(names.values()).size === names.size && symbols.at(-1)! < 2 ** 32 - 1) {
      yield { input: renamed(input, names), names };
    }
  } else {
    // One more symbol ends a match in place of the text's end.
    for (const symbol of fresh.slice(0, trait === MATCH_TO_END ? 1 : MOST_ADDED)) {
      yield { input: (input = appended(input, symbol)) };
    }
  }
}

/** Where the values of the letters matter too, as in a hash, the unusual symbols are a coincidence. */
async function isCausedBySymbols(reproducer: Reproducer, scenario: Scenario): Promise<boolean> {
  const { plain } = reproducer.supervisor.capabilities.limits.alphabet;
  const symbols = symbolsOf(scenario.input);
  if (scenario.testCase.length <= 3 || symbols.length <= 1) return true;
  const letters = symbols.filter((symbol) => plain.includes(symbol));
  const names = spread(letters, plain);
  if (!names?.size) return false;
  const input = sentLike(scenario.input, renamed(scenario.input, names));
  const query = scenario.query && followed(scenario.query, { input, names });
  return (
    (await reproducer.confirm({ ...scenario, input, testCase: new TestCase(input), query })) !==
    undefined
  );
}

/** Letters in the same order that are no neighbours, where shrinking tries only a, b, c. */
function spread(
  symbols: readonly number[],
  plain: readonly number[],
): Map<number, number> | undefined {
  if (3 * symbols.length + 2 > plain.length) return undefined;
  return new Map(symbols.map((symbol, rank) => [symbol, plain[3 * rank + 4]]));
}

async function failsOnExamples(
  trait: string,
  reproducer: Reproducer,
  scenario: Scenario,
): Promise<boolean> {
  const { capabilities } = reproducer.supervisor;
  const { plain } = capabilities.limits.alphabet;
  if (operationOf(scenario.query!).arguments !== (pairs as object)) return false;
  for (const [letters, i, j] of EXAMPLES[trait]) {
    const text = toText([...letters].map((letter) => plain['abcd'.indexOf(letter) % plain.length]));
    const input = convert({ kind: 'text', text }, scenario.input.kind);
    const query = asking(scenario.query!, [BigInt(i), BigInt(j)]);
    const example = { ...scenario, input, testCase: new TestCase(input), query };
    if (!takesInput(input, capabilities) || !(await reproducer.confirm(example))) return false;
  }
  return true;
}

function asking(query: Query, pair: PositionPair): Query {
  return queryOf(operationOf(query), { pairs: [pair] });
}

function appended(input: Input, symbol: number): Input {
  if (input.kind === 'text') return { kind: 'text', text: toText([...input.text, symbol]) };
  if (input.kind === 'lz77') {
    return { kind: 'lz77', phrases: [...input.phrases, { kind: 'literal', symbol }] };
  }
  const { size } = input.grammar;
  const pair: Rule[] = size > 0 ? [{ kind: 'pair', left: size - 1, right: size }] : [];
  return {
    kind: 'slp',
    grammar: Grammar.from([...input.grammar, { kind: 'terminal', symbol }, ...pair]),
  };
}
