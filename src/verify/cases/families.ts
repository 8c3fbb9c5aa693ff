// Members of the generators' families: some that are the same on every run, and then random ones.
import fc from 'fast-check';
import { arbitraryOf } from '../../generators/arbitraries.js';
import { families, type FamilyName, familyNames } from '../../generators/families.js';
import { generate } from '../../generators/generate.js';
import { createRandom } from '../../generators/random.js';
import { renamed, symbolsOf } from '../../generators/symbols.js';
import { textLength } from '../../model/expansion.js';
import type { Input } from '../../model/input.js';
import { max, min } from '../../model/integer.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { lengthName, planned } from './shapes.js';

// A family that is not listed gets one fixed case, and so changes no seed's cases and no baseline.
const REPETITIVE: readonly FamilyName[] = [
  'unary',
  'fibonacci',
  'sturmian',
  'thue-morse',
  'period-doubling',
  'periodic',
  'periodic-defects',
  'runs-of-runs',
  'mutated-copies',
  'random-slp',
  'balanced-slp',
  'doubling-slp',
  'untidy-slp',
  'general-grammar',
  'random-parse',
  'overlapping-parse',
];
const LISTED: readonly FamilyName[] = [
  ...REPETITIVE,
  'de-bruijn',
  'uniform',
  'left-comb',
  'right-comb',
];
/** Their huge members have thousands of rules, each of which the oracle must fingerprint. */
const COSTLY: readonly FamilyName[] = [
  'mutated-copies',
  'general-grammar',
  'random-parse',
  'overlapping-parse',
];
const FIGURE_LENGTH = 1000n;
const STUCK_LENGTH = 2n ** 24n;

export function* familyCases(scope: Scope): Iterable<PlannedCase> {
  const longer = scope.byProfile(
    [],
    [2n ** 15n + 77n, 2n ** 70n + 77n],
    [2n ** 15n + 77n, 2n ** 70n + 77n, 2n ** 200n],
  );
  for (const length of [FIGURE_LENGTH, ...longer]) {
    for (const name of length > FIGURE_LENGTH ? REPETITIVE : familyNames) {
      const isCostly =
        length > 2 ** 53 && COSTLY.includes(name) && scope.byProfile(true, true, false);
      if (length > scope.longest || isCostly) continue;
      yield planned(`${name}/${lengthName(length)}`, () => ({
        input: member(name, length),
        figure: length === FIGURE_LENGTH && LISTED.includes(name),
        exhaustive:
          length === FIGURE_LENGTH &&
          scope.byProfile(false, scope.byTransport(false, true, false), true),
        ownForm: length > 2 ** 53,
        aimed: length > 2 ** 53 ? 10 : length > FIGURE_LENGTH ? 24 : undefined,
      }));
    }
  }
  // Only on so long a text does the bound on size lie far below N.
  const length = min(2n ** 18n, scope.longest);
  for (const name of ['fibonacci', 'thue-morse', 'periodic', 'unary'] as const) {
    const checks = ['grammar', 'ttog', 'bounds', 'levels', 'lceSteps'];
    yield planned(`${name}/for-bounds`, () => ({
      input: member(name, length),
      aimed: 12,
      checks,
    }));
  }
  // Here the text's partition leaves the grammar's neighbours apart, and only GtoG's second joins them.
  if (scope.capabilities.flags.has('levels') && scope.longest >= STUCK_LENGTH) {
    yield planned('stuck-pairs/for-levels', () => ({
      input: member('stuck-pairs', STUCK_LENGTH),
      ownForm: true,
      checks: ['levels'],
    }));
  }
}

/** A draw from a family's arbitrary. The families take turns. */
export function randomCase(number: number, scope: Scope): PlannedCase {
  return planned(`random/${number}`, () => {
    const seed = `${scope.seed} ${number}`;
    const members = membersOf(LISTED[number % LISTED.length], scope);
    const arbitrary = fc.oneof(
      members,
      members,
      members.chain((input) => scattered(input, scope)),
    );
    const [input] = fc.sample(fc.noBias(arbitrary), {
      seed: createRandom(seed).below(2 ** 31),
      numRuns: 1,
    });
    const isHuge = textLength(input) > 2 ** 18;
    return { input, seed, aimed: isHuge ? 10 : 32, ownForm: isHuge };
  });
}

/** A long text comes as an SLP, which is not expanded unless it has to be. */
function kindOf(name: FamilyName, length: bigint): 'slp' | undefined {
  return families[name].kind === 'text' && length > 2 ** 16 ? 'slp' : undefined;
}

function member(name: FamilyName, length: bigint): Input {
  return generate(name, { length, as: kindOf(name, length) });
}

/** Mostly short members. Each has a length of a drawn number of bits, as far as the limits allow. */
function membersOf(name: FamilyName, { longest, capabilities }: Scope): fc.Arbitrary<Input> {
  const long = REPETITIVE.includes(name) ? [14, 16, 34, COSTLY.includes(name) ? 24 : 70] : [13];
  const bits = fc.oneof(
    { weight: 11, arbitrary: fc.integer({ min: 4, max: 10 }) },
    { weight: 1, arbitrary: fc.constantFrom(...long) },
  );
  const shortest = min(capabilities.limits.minLength, 2n ** 20n);
  return bits.chain((count) => {
    const fits = 2n ** BigInt(count) <= longest;
    const most = max(shortest, fits ? 2n ** BigInt(count) : min(longest, 2n ** 16n));
    const maxLength = min(most, families[name].maxLength);
    const minLength = min(maxLength, max(shortest, fits ? most / 2n : 0n));
    return arbitraryOf(name, { minLength, maxLength, as: kindOf(name, maxLength) });
  });
}

/** The same shape, with symbols from anywhere in the alphabet, and most of them near its ends. */
function scattered(input: Input, { alphabet }: Scope): fc.Arbitrary<Input> {
  const symbols = symbolsOf(input);
  const name = fc
    .tuple(
      fc.integer({ min: 0, max: alphabet.size - 1 }),
      fc.nat(31 - Math.clz32(alphabet.size - 1 || 1)),
      fc.boolean(),
    )
    .map(([rank, scale, isLow]) =>
      alphabet.at(isLow ? rank >>> scale : alphabet.size - 1 - (rank >>> scale)),
    );
  return fc
    .array(name, { minLength: symbols.length, maxLength: symbols.length })
    .map((names) => renamed(input, new Map(symbols.map((symbol, at) => [symbol, names[at]]))));
}
