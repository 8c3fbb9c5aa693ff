// Members of the generators' families: some that are the same on every run, and then random ones.
import { families, type FamilyName, familyNames } from '../../generators/families.js';
import { generate, type GenerateOptions } from '../../generators/generate.js';
import { createRandom, type Random } from '../../generators/random.js';
import type { Input } from '../../model/input.js';
import { max, min } from '../../model/integer.js';
import type { Case, Planned } from '../case.js';
import { renamed, symbolsOf } from '../forms.js';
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

export function* familyCases(scope: Scope): Iterable<Planned> {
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
}

export function randomCase(number: number, scope: Scope): Planned {
  return planned(`random/${number}`, () => {
    const seed = `${scope.seed} ${number}`;
    const random = createRandom(seed);
    const name = LISTED[number % LISTED.length];
    const length = min(drawLength(name, random, scope), families[name].maxLength);
    const alphabet = random.pick([2, 2, 3, 4, 26, 256]);
    const input = member(name, length, { seed, alphabet });
    const isHuge = length > 2 ** 18;
    const made = { input, seed, aimed: isHuge ? 10 : 32, ownForm: isHuge };
    return random.oneIn(3) ? scattered(made, random, scope) : made;
  });
}

/** A long text comes as an SLP, which is not expanded unless it has to be. */
function member(name: FamilyName, length: bigint, options: Partial<GenerateOptions> = {}): Input {
  const isLong = families[name].kind === 'text' && length > 2 ** 16;
  return generate(name, { ...options, length, as: isLong ? 'slp' : undefined });
}

function drawLength(name: FamilyName, random: Random, scope: Scope): bigint {
  const isRepetitive = REPETITIVE.includes(name);
  const isLong = random.oneIn(12);
  const bits = isLong
    ? isRepetitive
      ? random.pick([14, 16, 34, COSTLY.includes(name) ? 24 : 70])
      : 13
    : random.between(4, 10);
  const length = (1n << BigInt(bits - 1)) + random.bigBelow(1n << BigInt(bits - 1));
  const fitting =
    length > scope.longest ? random.bigBelow(min(scope.longest, 2n ** 16n) + 1n) : length;
  return max(fitting, min(scope.capabilities.limits.minLength, 2n ** 20n));
}

/** The same shape, with symbols from anywhere in the alphabet. */
function scattered(made: Case, random: Random, { capabilities }: Scope): Case {
  const { minSymbol, maxSymbol } = capabilities.limits;
  const draw = (): number => {
    const offset = Number(random.anyScaleBelow(BigInt(maxSymbol - minSymbol + 1)));
    return random.oneIn(2) ? minSymbol + offset : maxSymbol - offset;
  };
  const names = new Map(symbolsOf(made.input).map((symbol) => [symbol, draw()]));
  return { ...made, input: renamed(made.input, names) };
}
