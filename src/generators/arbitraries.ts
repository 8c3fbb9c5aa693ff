import fc from 'fast-check';
import { textLength } from '../model/expansion.js';
import type { Input, InputOf } from '../model/input.js';
import { type Integer, max, min } from '../model/integer.js';
import { convert } from './convert.js';
import { families, type FamilyName, familyNamed } from './families.js';
import { A, type Family, HUGE } from './family.js';
import { checkedLength, member } from './generate.js';
import { createRandom, Random } from './random.js';
import { candidatesOf, type Cursor, inputPasses, isLighter, weightOf } from './shrink/index.js';

export interface ArbitraryOptions<Kind extends Input['kind'] = Input['kind']> {
  /** 0 by default. */
  readonly minLength?: Integer;
  /** 256 by default. Every order of magnitude up to it is about as likely. */
  readonly maxLength?: Integer;
  /** The family's own kind by default. */
  readonly as?: Kind;
}

const ALPHABETS = [2, 2, 3, 4, 26, 256];
const LETTERS = Array.from({ length: 26 }, (_, at) => A + at);
/** `inputs` draws no longer member of a family that does not compress, unless `minLength` asks. */
const LONGEST_INCOMPRESSIBLE = 2n ** 16n;

/**
 * Members of all families, as a fast-check arbitrary. It shrinks to any smaller input. Without
 * `as`, each comes in its family's kind, and a long text as an SLP.
 */
export function inputs<Kind extends Input['kind'] = Input['kind']>(
  options: ArbitraryOptions<Kind> = {},
): fc.Arbitrary<InputOf<Kind>> {
  const [least, most] = lengthsOf('unary', options);
  const longest = max(least, min(most, LONGEST_INCOMPRESSIBLE));
  const sources = Object.values<Family>(families)
    .filter(({ maxLength }) => maxLength >= least)
    .map((family) => ({
      family,
      most: family.maxLength >= HUGE ? most : min(longest, family.maxLength),
    }));
  return new InputArbitrary(sources, least, most, options.as, false);
}

/** One family as a fast-check arbitrary. Whatever it draws shrinks to members of that family. */
export function arbitraryOf<Kind extends Input['kind'] = Input['kind']>(
  name: FamilyName,
  { minLength, maxLength, as }: ArbitraryOptions<Kind> = {},
): fc.Arbitrary<InputOf<Kind>> {
  const [family, [least, most]] = [familyNamed(name), lengthsOf(name, { minLength, maxLength })];
  const kind = as ?? (family.kind as Kind);
  return new InputArbitrary([{ family, most }], least, most, kind, true);
}

function lengthsOf(
  name: FamilyName,
  { minLength = 0, maxLength = minLength > 256 ? minLength : 256 }: ArbitraryOptions,
): [least: bigint, most: bigint] {
  const [least, most] = [checkedLength(name, minLength), checkedLength(name, maxLength)];
  if (least > most) throw new RangeError(`minLength ${least} is above maxLength ${most}`);
  return [least, most];
}

/** All that a member was made from. */
interface Choices {
  readonly length: bigint;
  readonly draws: readonly number[];
}

/** What fast-check keeps beside a value. An example that a user supplies has none. */
interface Context {
  readonly choices?: Choices;
  readonly cursor?: Cursor;
}

class InputArbitrary<Kind extends Input['kind']> extends fc.Arbitrary<InputOf<Kind>> {
  constructor(
    private readonly sources: readonly { family: Family; most: bigint }[],
    private readonly least: bigint,
    private readonly most: bigint,
    private readonly kind: Kind | undefined,
    private readonly staysInFamily: boolean,
  ) {
    super();
  }

  generate(source: fc.Random): fc.Value<InputOf<Kind>> {
    const random = createRandom(source.nextInt(0, 2 ** 31 - 1));
    const { family, most } = this.staysInFamily ? this.sources[0] : random.pick(this.sources);
    const length = this.least + random.anyScaleBelow(most - this.least + 1n);
    return this.draw(family, length, random.below);
  }

  canShrinkWithoutContext(value: unknown): value is InputOf<Kind> {
    try {
      return this.allows(value as Input);
    } catch {
      // fast-check asks this of the values of other arbitraries too.
      return false;
    }
  }

  shrink(input: Input, { choices, cursor }: Context = {}): fc.Stream<fc.Value<InputOf<Kind>>> {
    if (!choices) return fc.stream(this.simplerInputs(input, cursor));
    // Only the family knows its members, so it runs again, on fewer and smaller draws.
    return fc.stream(simplerChoices(choices, this.least)).map(({ length, draws }) => {
      let next = 0;
      const below = (bound: number): number => Math.min(draws[next++] ?? 0, bound - 1);
      return this.draw(this.sources[0].family, length, below);
    });
  }

  private *simplerInputs(input: Input, from?: Cursor): Generator<fc.Value<InputOf<Kind>>> {
    const weight = weightOf(input, LETTERS);
    const shrinkable = { input, plain: LETTERS, marks: [] };
    for (const [variant, cursor] of candidatesOf(inputPasses, shrinkable, from)) {
      if (!this.allows(variant.input)) continue;
      if (!isLighter(weightOf(variant.input, LETTERS), weight)) continue;
      yield new fc.Value(variant.input as InputOf<Kind>, { cursor } satisfies Context);
    }
  }

  private allows(input: Input): boolean {
    const length = textLength(input);
    return input.kind === (this.kind ?? input.kind) && length >= this.least && length <= this.most;
  }

  private draw(family: Family, length: bigint, below: Random['below']): fc.Value<InputOf<Kind>> {
    const draws: number[] = [];
    const random = new Random((bound) => draws[draws.push(below(bound)) - 1]);
    const alphabet = random.pick(ALPHABETS);
    const own = family.kind === 'text' && length > LONGEST_INCOMPRESSIBLE ? 'slp' : family.kind;
    const input = convert(member(family, { length, alphabet, random }), this.kind ?? (own as Kind));
    // A replay reads zeros past the end.
    while (draws.at(-1) === 0) draws.pop();
    const context: Context = this.staysInFamily ? { choices: { length, draws } } : {};
    return new fc.Value(input, context);
  }
}

/** Boldest first. Each is shorter, or has fewer or smaller draws, so shrinking ends. */
function* simplerChoices({ length, draws }: Choices, least: bigint): Generator<Choices> {
  const spare = length - least;
  for (let kept = 0n; kept < spare / 2n; kept = 2n * kept + 1n) {
    yield { length: least + kept, draws };
  }
  for (let cut = (spare + 1n) / 2n; cut > 0n; cut /= 2n) yield { length: length - cut, draws };

  // The first draw is the alphabet, which must not take the place of a later one.
  for (let size = draws.length - 1; size > 0; size >>= 1) {
    for (let at = 1; at < draws.length; at += size) {
      const fewer = draws.toSpliced(at, size);
      if (spare > 0n) yield { length: length - min(BigInt(size), spare), draws: fewer };
      yield { length, draws: fewer };
    }
  }
  for (const [at, draw] of draws.entries()) {
    for (let cut = draw; cut > 0; cut >>>= 1) yield { length, draws: draws.with(at, draw - cut) };
  }
}
