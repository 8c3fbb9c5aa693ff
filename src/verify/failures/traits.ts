// A failure's id is its check, its kind, and the unusual traits that shrinking could not remove.
import { symbolsOf } from '../../generators/symbols.js';
import { type Input, inputSize } from '../../model/input.js';
import { type Phrase, phraseLength } from '../../model/phrase.js';
import { operationOf, type Query } from '../operations/index.js';
import type { Limits } from '../preconditions/index.js';
import { hasRepeatedTerminal, hasUnusedRule } from '../preconditions/slp-shape.js';
import type { TestCase } from '../test-case.js';
import { EQUAL, MATCH_TO_END, SWAPPED } from '../values/pairs.js';
import type { Scenario } from './scenario.js';

export interface Cause {
  readonly check: string;
  readonly kind: string;
  readonly traits: readonly string[];
}

/** It needs earlier requests. */
export const HISTORY = 'history';
/** It strikes by chance. */
export const FLAKY = 'flaky';
/** Any violation may turn out to have these. */
export const CIRCUMSTANCES = [HISTORY, FLAKY];
export const POSITION_TRAITS = [EQUAL, SWAPPED, MATCH_TO_END];
/** Given only to the second of two faults that would otherwise share an id. */
export const DIRECTIONS = ['too-low', 'too-high'];
export const ODD_SYMBOL = 'odd-symbol';
export const SYMBOL_TRAITS = [ODD_SYMBOL, 'zero-symbol', 'high-symbol', 'wide-symbol'];

/** The weaker trait that goes without saying. */
const IMPLIED: Record<string, string | undefined> = {
  'length-2^53': 'length-2^31',
  'length-2^31': 'length-2^15',
  'length-2^15': 'long',
  'wide-symbol': 'high-symbol',
  'high-symbol': 'odd-symbol',
  'zero-symbol': 'odd-symbol',
  [EQUAL]: MATCH_TO_END,
};

export function scenarioTraits(scenario: Scenario, limits: Limits): string[] {
  const { testCase, input, query, before, prelude } = scenario;
  const history = before.length + prelude.length > 0 ? [HISTORY] : [];
  return [...requestTraits(testCase, input, query, limits), ...history];
}

export function requestTraits(
  testCase: TestCase,
  input: Input,
  query: Query | undefined,
  limits: Limits,
): string[] {
  const byInput = testCase.remember(inputTraits, () => new Map<Input, string[]>());
  if (!byInput.has(input)) byInput.set(input, inputTraits(testCase.length, input, limits));
  if (!query) return byInput.get(input)!;
  const args = operationOf(query).arguments;
  const own = args.symbols ? symbolTraits([...args.symbols(query)], limits) : [];
  return [...new Set([...byInput.get(input)!, ...own, ...(args.traits?.(query, testCase) ?? [])])];
}

export function inputTraits(N: bigint, input: Input, limits: Limits): string[] {
  const ofLength = holding({
    empty: N === 0n,
    'one-symbol': N === 1n,
    long: N > 100,
    'length-2^15': N >= 2 ** 15,
    'length-2^31': N >= 2 ** 31,
    'length-2^53': N >= 2 ** 53,
  });
  const ofForm = holding({
    'unused-rule': input.kind === 'slp' && hasUnusedRule(input.grammar),
    'repeated-terminal': input.kind === 'slp' && hasRepeatedTerminal(input.grammar),
    'overlapping-copy': input.kind === 'lz77' && overlaps(input.phrases),
    'many-rules': input.kind !== 'text' && inputSize(input) > 500,
  });
  return [...ofLength, ...symbolTraits(symbolsOf(input), limits), ...ofForm];
}

function symbolTraits(symbols: readonly number[], { alphabet }: Limits): string[] {
  const odd = symbols.filter((symbol) => !alphabet.plain.includes(symbol));
  return holding({
    [ODD_SYMBOL]: odd.length > 0,
    'zero-symbol': odd.includes(0),
    'high-symbol': odd.some((symbol) => symbol >= 128),
    'wide-symbol': odd.some((symbol) => symbol >= 256),
  });
}

function holding(traits: Record<string, boolean>): string[] {
  return Object.keys(traits).filter((trait) => traits[trait]);
}

export function isSubset(traits: readonly string[], of: readonly string[]): boolean {
  return traits.every((trait) => of.includes(trait));
}

export function without(traits: readonly string[], others: readonly string[] = []): string[] {
  return traits.filter((trait) => !others.includes(trait));
}

/** Without the traits that others imply. */
export function strongest(traits: readonly string[]): string[] {
  return traits.filter((trait) => !traits.some((other) => IMPLIED[other] === trait));
}

export function idOf({ check, kind, traits }: Cause): string {
  return [check, kind, strongest(traits).sort().join('+')].filter(Boolean).join('/');
}

export function causeOf(id: string): Cause {
  const [check, kind, named] = id.split('/');
  const traits = new Set(named?.split('+'));
  for (const trait of traits) if (Object.hasOwn(IMPLIED, trait)) traits.add(IMPLIED[trait]!);
  return { check, kind, traits: [...traits] };
}

/** Whether `other` may be `cause` again: it has all of its traits, and perhaps more. */
export function explains(cause: Cause, other: Cause): boolean {
  const sameSymptom = cause.check === other.check && cause.kind === other.kind;
  return sameSymptom && isSubset(cause.traits, other.traits);
}

/** Whether two checks fail in one way on one unusual sort of input, as when loading garbles it. */
export function sharesInput(one: Cause, other: Cause): boolean {
  const [first, second] = [one, other].map(({ traits }) =>
    without(traits, POSITION_TRAITS).sort().join(),
  );
  return one.check !== other.check && one.kind === other.kind && first !== '' && first === second;
}

/** Whether a known failure's id reaches over another. */
export function isCoveredBy(id: string, knownId: string): boolean {
  const [cause, known] = [causeOf(id), causeOf(knownId)];
  return explains(known, cause) || sharesInput(known, cause);
}

function overlaps(phrases: readonly Phrase[]): boolean {
  let position = 0n;
  return phrases.some((phrase) => {
    const start = position;
    position += phraseLength(phrase);
    return phrase.kind === 'copy' && BigInt(phrase.source) + BigInt(phrase.length) > start;
  });
}

/** By how much a wrong number is too large, and 0 for any other failure. */
export function errorOf({
  expected = '',
  actual = '',
}: {
  expected?: string;
  actual?: string;
}): number {
  const areNumbers = [expected, actual].every((value) => /^-?\d+$/.test(value));
  return areNumbers ? Number(BigInt(actual) - BigInt(expected)) : 0;
}
