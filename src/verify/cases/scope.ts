import { HUGE } from '../../generators/family.js';
import { min } from '../../model/integer.js';
import type { Capabilities } from '../capabilities.js';
import type { Transport } from '../implementations/implementation.js';
import { DEFAULT_PROFILE, DEFAULT_SEED, type VerifyOptions } from '../options.js';
import type { Alphabet } from '../preconditions/alphabet.js';
import { PROFILES } from '../result.js';

/** What decides which cases there are. A deeper profile has every fixed case of a quicker one. */
export interface Scope {
  readonly capabilities: Capabilities;
  readonly alphabet: Alphabet;
  readonly seed: number;
  /** The longest text that is sent symbol by symbol. */
  readonly longestText: number;
  /** The longest that is streamed, on request. */
  readonly longestWrittenOut: bigint;
  /** The largest N in any form, but for those. */
  readonly longest: bigint;
  /** The symbols that stand for a, b and c. They repeat if the alphabet is smaller. */
  readonly letters: readonly [number, number, number];
  /** One of three values: for the quick, the standard and the deep profile. */
  byProfile<Value>(quick: Value, standard: Value, deep: Value): Value;
  /** One of three values: for an implementation that is launched, piped to and called. */
  byTransport<Value>(launch: Value, pipe: Value, call: Value): Value;
  /** Whether a case is one of those that are mostly sent in their own form alone. */
  sparesForms(name: string, N: bigint): boolean;
  /** How many of the configurations that take turns get a case, on average. */
  shareFor(name: string, N: bigint): number;
}

export function scopeOf(
  capabilities: Capabilities,
  transport: Transport = 'pipe',
  { seed = DEFAULT_SEED, profile = DEFAULT_PROFILE, maxText }: VerifyOptions,
): Scope {
  const byProfile = <Value>(...values: Value[]): Value => values[PROFILES.indexOf(profile)];
  const longestText = Math.min(maxText ?? Infinity, 1 + 2 ** byProfile(20, 20, 24));
  const takesMore = capabilities.inputs.some((kind) => kind !== 'text');
  const { alphabet } = capabilities.limits;
  const [a, b = a, c = b] = alphabet.plain;
  return {
    capabilities,
    alphabet,
    seed,
    longestText,
    longestWrittenOut: capabilities.flags.has('text')
      ? min(capabilities.limits.maxLength, BigInt(maxText ?? 0))
      : 0n,
    longest: min(capabilities.limits.maxLength, takesMore ? HUGE : BigInt(longestText)),
    letters: [a, b, c],
    byProfile,
    byTransport: (launch, pipe, call) => ({ launch, pipe, call })[transport],
    sparesForms(name, N) {
      // The engine has so many builders that each form for each case would take minutes.
      if (transport === 'call') return N > 3 && byProfile(true, !name.startsWith('small/'), false);
      return N > 3 && N <= 2 ** 10 && profile === 'quick';
    },
    shareFor(name, N) {
      if (name.startsWith('file/')) return 0;
      const isOneOfMany = name.startsWith('small') && N > 6;
      return isOneOfMany || N > 2 ** 12 ? byProfile(0.25, 0.25, 2) : byProfile(0.5, 1, 8);
    },
  };
}
