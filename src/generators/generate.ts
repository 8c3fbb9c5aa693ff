import { InputError, LimitError } from '../model/errors.js';
import type { Input, InputOf } from '../model/input.js';
import { type Integer, isNatural, lg } from '../model/integer.js';
import { MAX_SYMBOL } from '../model/text.js';
import { convert } from './convert.js';
import { families, type FamilyName, familyNamed } from './families.js';
import type { Family, Recipe } from './family.js';
import { createRandom, type Seed } from './random.js';

export const DEFAULT_ALPHABET = 4;

export interface GenerateOptions<Kind extends Input['kind'] = Input['kind']> {
  /** The exact length of the text. */
  readonly length: Integer;
  /** 0 by default. */
  readonly seed?: Seed;
  /** How many symbols a family draws from, if its `variesWith` says so. 4 by default. */
  readonly alphabet?: number;
  /** The family's own kind by default. The text is the same in every form. */
  readonly as?: Kind;
}

/** One member of a family. Equal options give an equal member, on every machine. */
export function generate<Kind extends Input['kind'] = Input['kind']>(
  name: FamilyName,
  options: GenerateOptions<Kind>,
): InputOf<Kind> {
  return convert(generateCheaply(name, options), options.as ?? (families[name].kind as Kind));
}

/** A member in the form in which its family makes it: a repetitive text comes as an SLP. */
export function generateCheaply(
  name: string,
  { length, seed = 0, alphabet = DEFAULT_ALPHABET }: GenerateOptions,
): Input {
  if (!Number.isInteger(alphabet) || alphabet < 1 || alphabet > MAX_SYMBOL + 1) {
    throw new InputError(`an alphabet has 1 to ${MAX_SYMBOL + 1} symbols, not ${alphabet}`);
  }
  const recipe = { length: checkedLength(name, length), alphabet, random: createRandom(seed) };
  return member(familyNamed(name), recipe);
}

export function member(family: Family, recipe: Recipe): Input {
  return recipe.length === 0n ? { kind: 'text', text: new Uint8Array() } : family.make(recipe);
}

export function checkedLength(name: string, length: Integer): bigint {
  if (!isNatural(length)) {
    throw new InputError(
      `a length must be a safe integer or bigint of 0 or more, not ${String(length)}`,
    );
  }
  const { maxLength } = familyNamed(name);
  if (length > maxLength) {
    throw new LimitError(`the family ${name} reaches a length of 2^${lg(maxLength)} at most`);
  }
  return BigInt(length);
}
