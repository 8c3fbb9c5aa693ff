import fc from 'fast-check';
import type { Input, InputOf } from '../model/input.js';
import { type Integer, min } from '../model/integer.js';
import { convert } from './convert.js';
import { type FamilyName, familyNamed } from './families.js';
import type { Family } from './family.js';
import { checkedLength, member } from './generate.js';
import { createRandom, Random } from './random.js';

export interface ArbitraryOptions<Kind extends Input['kind'] = Input['kind']> {
  /** 0 by default. */
  readonly minLength?: Integer;
  /** 256 by default. Every order of magnitude up to it is about as likely. */
  readonly maxLength?: Integer;
  /** The family's own kind by default. */
  readonly as?: Kind;
}

const ALPHABETS = [2, 2, 3, 4, 26, 256];

/** A family as a fast-check arbitrary. Whatever it shrinks to is still a member of the family. */
export function arbitraryOf<Kind extends Input['kind'] = Input['kind']>(
  name: FamilyName,
  { minLength = 0, maxLength = minLength > 256 ? minLength : 256, as }: ArbitraryOptions<Kind> = {},
): fc.Arbitrary<InputOf<Kind>> {
  const [least, most] = [checkedLength(name, minLength), checkedLength(name, maxLength)];
  if (least > most) throw new RangeError(`minLength ${least} is above maxLength ${most}`);
  const arbitrary = new FamilyArbitrary(familyNamed(name), least, most, as);
  return arbitrary as unknown as fc.Arbitrary<InputOf<Kind>>;
}

/** All that a member was made from. */
interface Choices {
  readonly length: bigint;
  readonly draws: readonly number[];
}

/**
 * A seed does not shrink, so this records the draws that made a member, and shrinks those: the
 * family runs again on fewer and smaller draws. No family needs a shrinker of its own.
 */
class FamilyArbitrary extends fc.Arbitrary<Input> {
  constructor(
    private readonly family: Family,
    private readonly least: bigint,
    private readonly most: bigint,
    private readonly kind: Input['kind'] = family.kind,
  ) {
    super();
  }

  generate(source: fc.Random): fc.Value<Input> {
    const random = createRandom(source.nextInt(0, 2 ** 31 - 1));
    return this.make(this.least + random.anyScaleBelow(this.most - this.least + 1n), random.below);
  }

  canShrinkWithoutContext(value: unknown): value is Input {
    void value;
    return false;
  }

  shrink(_: Input, context: unknown): fc.Stream<fc.Value<Input>> {
    if (context === undefined) return fc.Stream.nil();
    return fc.stream(simpler(context as Choices, this.least)).map(({ length, draws }) => {
      let next = 0;
      return this.make(length, (bound) => Math.min(draws[next++] ?? 0, bound - 1));
    });
  }

  private make(length: bigint, below: Random['below']): fc.Value<Input> {
    const draws: number[] = [];
    const random = new Random((bound) => draws[draws.push(below(bound)) - 1]);
    const alphabet = random.pick(ALPHABETS);
    const input = convert(member(this.family, { length, alphabet, random }), this.kind);
    // A replay reads zeros past the end.
    while (draws.at(-1) === 0) draws.pop();
    return new fc.Value(input, { length, draws });
  }
}

/** Boldest first. Each is shorter, or has fewer or smaller draws, so shrinking ends. */
function* simpler({ length, draws }: Choices, least: bigint): Generator<Choices> {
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
