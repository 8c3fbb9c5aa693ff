// Scenarios that are a little simpler than a given one. Their inputs come from the generators' shrinker.
import { inputPasses, type Pass, shorter, type Variant } from '../../generators/shrink/index.js';
import { symbolsOf } from '../../generators/symbols.js';
import { textLength } from '../../model/expansion.js';
import { type Capabilities, takesQuery } from '../capabilities.js';
import { callsOf, joinCalls, operationOf, type Query, queryOf } from '../operations/index.js';
import { TestCase } from '../test-case.js';
import { sentLike } from '../values/input.js';
import type { Reproduction, Scenario } from './scenario.js';

export interface Candidate extends Scenario {
  /** Its input is new, so other queries may fail on it where its own passes. */
  readonly hasNewInput?: boolean;
}

type ScenarioPass = Pass<Reproduction, Candidate>;

export function scenarioPasses(capabilities: Capabilities): ScenarioPass[] {
  const { plain } = capabilities.limits.alphabet;
  /** The queries that still make sense on a variant. */
  const carried = (queries: readonly Query[], variant: Variant): Query[] => {
    const N = queries.length > 0 ? textLength(variant.input) : 0n;
    return queries
      .map((query) => followed(query, variant))
      .filter((query) => takesQuery(query, N, capabilities));
  };

  const onInput = (pass: (typeof inputPasses)[number]): ScenarioPass =>
    function* ({ scenario }) {
      const { testCase, input, query, prelude } = scenario;
      const marks = [query, prelude.at(-1)].flatMap((asked) =>
        asked ? operationOf(asked).arguments.marks(asked, testCase) : [],
      );
      const aim = { aimed: testCase.text ? 12 : 3, even: testCase.aim.even };
      // A symbol that only the query has must not become one of the text's.
      const present = symbolsOf(input);
      const asked = new Set(query && operationOf(query).arguments.symbols?.(query));
      const free = plain.filter((symbol) => !asked.has(symbol) || present.includes(symbol));
      for (const make of pass({ input, plain: free.length > 0 ? free : plain, marks })) {
        yield () => {
          const variant = make();
          return {
            ...scenario,
            testCase: new TestCase(variant.input, aim),
            input: sentLike(input, variant.input),
            query: query && followed(query, variant, marks),
            prelude: carried(prelude, variant),
            hasNewInput: true,
          };
        };
      }
    };

  function* onEarlierInputs({ scenario }: Reproduction): Iterable<() => Candidate> {
    for (const [at, { input, queries }] of scenario.before.entries()) {
      for (const pass of inputPasses) {
        for (const make of pass({ input, plain, marks: [] })) {
          yield () => {
            const variant = make();
            const step = {
              input: sentLike(input, variant.input),
              queries: carried(queries, variant),
            };
            return { ...scenario, before: scenario.before.with(at, step) };
          };
        }
      }
    }
  }

  return [lessHistory, simplerQueries, ...inputPasses.map(onInput), onEarlierInputs];
}

export function* simplerQueries({ scenario, violation }: Reproduction): Iterable<() => Candidate> {
  const { query } = scenario;
  if (violation.focus) yield () => ({ ...scenario, query: violation.focus });
  const operation = query && operationOf(query);
  for (const args of operation?.arguments.simpler(query!) ?? []) {
    yield () => ({ ...scenario, query: queryOf(operation!, args) });
  }
}

export function followed(query: Query, variant: Variant, marks: readonly bigint[] = []): Query {
  const operation = operationOf(query);
  return queryOf(operation, operation.arguments.follow(query, variant, marks));
}

function* lessHistory({ scenario }: Reproduction): Iterable<() => Candidate> {
  const { before, prelude } = scenario;
  for (const fewer of shorter(before)) yield () => ({ ...scenario, before: fewer });
  for (const fewer of fewerQueries(prelude)) yield () => ({ ...scenario, prelude: fewer });
  for (const [at, { input, queries }] of before.entries()) {
    for (const fewer of fewerQueries(queries)) {
      yield () => ({ ...scenario, before: before.with(at, { input, queries: fewer }) });
    }
  }
}

function* fewerQueries(queries: readonly Query[]): Iterable<Query[]> {
  yield* shorter(queries);
  for (const [at, query] of queries.entries()) {
    for (const calls of shorter(callsOf(query))) {
      if (calls.length > 0) yield queries.toSpliced(at, 1, ...joinCalls(calls));
    }
  }
}
