// Shrinking every violation would take too long, and passing over all that resemble a known failure
// would let one fault hide another. So one of each sort is shrunk, until it turns into the known one.
import { renamed, symbolsOf } from '../../generators/symbols.js';
import { inputSize } from '../../model/input.js';
import { Execution, type Violation } from '../execution/execution.js';
import { operationOf } from '../operations/index.js';
import { propertyNamed } from '../properties/index.js';
import type { Failure } from '../result.js';
import { SHORT, TestCase } from '../test-case.js';
import { followed } from './candidates.js';
import type { Suspicion } from './diagnose.js';
import {
  errorOf,
  HISTORY,
  isSubset,
  ODD_SYMBOL,
  POSITION_TRAITS,
  strongest,
  SYMBOL_TRAITS,
  without,
} from './traits.js';

/** The sizes of an answer at which narrow integers give out. */
const SCALES = [7, 15, 31, 53].map((bits) => 2 ** bits);

/**
 * The sort of a violation that has all the traits of the failures in `suspects`, and how to tell it
 * from them. Nothing, if no trial could: a hang costs too much, and chance proves nothing.
 */
export async function triage(
  violation: Violation,
  traits: readonly string[],
  suspects: readonly Failure[],
  execution: Execution,
): Promise<{ sort: string; suspicion: Suspicion } | undefined> {
  const isTimed = violation.kind === 'timeout' || propertyNamed(violation.check)?.timed;
  if (isTimed || suspects.some(({ recurrence }) => recurrence?.failed)) return undefined;
  const size = inputSize(execution.input);
  const isSmaller = suspects.every((suspect) => size < suspect.input.size);
  // Another fault shows on inputs without a suspect's unusual traits, unless it needs stronger ones.
  const alike = suspects.filter(
    (suspect) => Math.sign(errorOf(suspect)) === Math.sign(errorOf(violation)),
  );
  const hasSameNeeds = alike.some((suspect) => {
    const needs = strongest(without(suspect.traits, [...POSITION_TRAITS, HISTORY]));
    return needs.length > 0 && isSubset(needs, strongest(traits));
  });
  if (hasSameNeeds && !isSmaller) return undefined;
  const isAlone = suspects.every(
    (suspect) => suspect.traits.includes(HISTORY) || !suspect.reproducible,
  );
  let extra = without(traits, [
    ...POSITION_TRAITS,
    ...suspects.flatMap((suspect) => suspect.traits),
  ]);
  let keeps: string[] = [];
  if (extra.includes(ODD_SYMBOL)) {
    const failsOnLetters = await failsWithPlainSymbols(violation, execution);
    if (failsOnLetters === true) extra = without(extra, SYMBOL_TRAITS);
    if (failsOnLetters === false) keeps = [ODD_SYMBOL];
  }

  const error = Math.max(-2, Math.min(2, errorOf(violation)));
  const isTiny =
    execution.testCase.length <= SHORT && without(extra, ['empty', 'one-symbol']).length === 0;
  if (isSmaller || isTiny) {
    const own = keeps.length > 0 || isSmaller ? traits : without(traits, SYMBOL_TRAITS);
    return {
      sort: [own, Math.sign(error), isSmaller && size].join(),
      suspicion: { isAlone, keeps },
    };
  }
  const until: Suspicion['until'] = (_, now) =>
    alike.some(
      (suspect) =>
        isSubset(without(now, POSITION_TRAITS), suspect.traits) &&
        isSubset(without(suspect.traits, POSITION_TRAITS), now),
    );
  const scale = SCALES.filter((bound) => Number(violation.expected) >= bound).length;
  return { sort: [extra, keeps, error, scale].join(), suspicion: { isAlone, keeps, until } };
}

/** Whether a violation on a short text recurs with letters in place of its symbols, if that can be tried. */
async function failsWithPlainSymbols(
  violation: Violation,
  execution: Execution,
): Promise<boolean | undefined> {
  const { supervisor, testCase, input, limits } = execution;
  const { check, kind, query } = violation;
  const property = propertyNamed(check);
  if (!property || !query || testCase.length > SHORT || kind === 'crash') return undefined;
  const { arguments: args } = operationOf(query);
  const symbols = [...new Set([...symbolsOf(input), ...(args.symbols?.(query) ?? [])])].sort(
    (one, other) => one - other,
  );
  if (symbols.length > limits.alphabet.plain.length) return undefined;

  const keyOf = (one: Violation): string =>
    `${one.kind} ${one.focus ? args.toWords(args.toData(one.focus)) : ''}`;
  const recurring = await testCase.remember(query, async () => {
    const names = new Map(symbols.map((symbol, rank) => [symbol, limits.alphabet.plain[rank]]));
    const variant = { input: renamed(input, names), names };
    const twin = new Execution(
      supervisor,
      await supervisor.running(),
      new TestCase(variant.input),
      variant.input,
    );
    if (!(await twin.load()).loaded) return undefined;
    return new Set(
      Array.from((await twin.check(property, followed(query, variant))).violations, keyOf),
    );
  });
  return recurring?.has(keyOf(violation));
}
