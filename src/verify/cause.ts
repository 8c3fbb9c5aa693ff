// A failure's cause is its check, its kind, and the unusual traits that shrinking could not remove.
// A failure that has all of another's traits, and more, is taken to have the same cause.
import { type Input, inputSize } from '../model/input.js';
import { max } from '../model/integer.js';
import { type Phrase, phraseLength } from '../model/phrase.js';
import type { Limits } from './capabilities.js';
import { hasRepeatedTerminal, hasUnusedRule, plainSymbols, symbolsOf } from './forms.js';
import type { AnyQuery, PositionPair } from './implementation.js';
import type { Subject } from './subject.js';
import type { Trial } from './trial.js';

export interface Cause {
  readonly check: string;
  readonly kind: string;
  readonly traits: readonly string[];
}

/** It needs earlier requests. */
const HISTORY = 'history';
/** It did not happen again. */
export const FLAKY = 'flaky';
/** Any finding may turn out to have these. */
export const CIRCUMSTANCES = [HISTORY, FLAKY];
export const MATCH_TO_END = 'match-to-end';
const PAIR_TRAITS = ['equal-positions', 'swapped-positions', MATCH_TO_END];

/** The weaker trait that goes without saying. */
const IMPLIED: Record<string, string | undefined> = {
  'length-2^53': 'length-2^31',
  'length-2^31': 'length-2^15',
  'length-2^15': 'long',
  'wide-symbol': 'high-symbol',
  'high-symbol': 'odd-symbol',
  'zero-symbol': 'odd-symbol',
  'equal-positions': MATCH_TO_END,
};

export function traitsOfTrial(trial: Trial, limits: Limits): string[] {
  const { subject, input, query, before, prelude } = trial;
  const history = before.length + prelude.length > 0 ? [HISTORY] : [];
  return [...inputTraits(subject, input, limits), ...queryTraits(subject, query), ...history];
}

export function inputTraits(subject: Subject, input: Input, limits: Limits): string[] {
  const byInput = subject.remember(inputTraits, () => new Map<Input, string[]>());
  if (!byInput.has(input)) byInput.set(input, traitsOf(subject.length, input, limits));
  return byInput.get(input)!;
}

function traitsOf(N: bigint, input: Input, limits: Limits): string[] {
  const plain = plainSymbols(limits);
  const odd = symbolsOf(input).filter((symbol) => !plain.includes(symbol));
  const traits = {
    empty: N === 0n,
    'one-symbol': N === 1n,
    long: N > 100,
    'length-2^15': N >= 2 ** 15,
    'length-2^31': N >= 2 ** 31,
    'length-2^53': N >= 2 ** 53,
    'odd-symbol': odd.length > 0,
    'zero-symbol': odd[0] === 0,
    'high-symbol': odd.some((symbol) => symbol >= 128),
    'wide-symbol': odd.some((symbol) => symbol >= 256),
    'unused-rule': input.kind === 'slp' && hasUnusedRule(input.grammar),
    'repeated-terminal': input.kind === 'slp' && hasRepeatedTerminal(input.grammar),
    'overlapping-copy': input.kind === 'lz77' && overlaps(input.phrases),
    'many-rules': input.kind !== 'text' && inputSize(input) > 500,
  };
  return Object.entries(traits).flatMap(([trait, holds]) => (holds ? [trait] : []));
}

function pairTraits(subject: Subject, [i, j]: PositionPair): string[] {
  const reachesEnd = max(i, j) + subject.answer('lce', i, j) === subject.length;
  return PAIR_TRAITS.filter((_, at) => [i === j, i > j, reachesEnd][at]);
}

export function queryTraits(subject: Subject, query?: AnyQuery): string[] {
  if (!query || !('pairs' in query)) return [];
  return [...new Set(query.pairs.flatMap((pair) => pairTraits(subject, pair)))];
}

export function idOf({ check, kind, traits }: Cause): string {
  const named = traits.filter((trait) => !traits.some((other) => IMPLIED[other] === trait));
  return [check, kind, named.toSorted().join('+')].filter(Boolean).join('/');
}

export function causeOf(id: string): Cause {
  const [check, kind, named] = id.split('/');
  const traits = new Set(named?.split('+'));
  for (const trait of traits) if (Object.hasOwn(IMPLIED, trait)) traits.add(IMPLIED[trait]!);
  return { check, kind, traits: [...traits] };
}

/** Whether `other` is `cause` again, perhaps with more traits. */
export function explains(cause: Cause, other: Cause): boolean {
  const sameSymptom = cause.check === other.check && cause.kind === other.kind;
  return sameSymptom && cause.traits.every((trait) => other.traits.includes(trait));
}

/** Whether two checks fail in one way on one unusual sort of input, as when loading garbles it. */
export function sharesInput(one: Cause, other: Cause): boolean {
  const [first, second] = [one, other].map(({ traits }) =>
    traits
      .filter((trait) => !PAIR_TRAITS.includes(trait))
      .sort()
      .join(),
  );
  return one.check !== other.check && one.kind === other.kind && first !== '' && first === second;
}

/** Whether a failure would be shown as part of a known one, had both been met in one run. */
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
