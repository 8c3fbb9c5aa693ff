// Which texts a sweep measures, and in which forms.
import { lgOver } from '../bounds/theorems.js';
import { families, type FamilyName, familyNamed } from '../generators/families.js';
import { seededFinds } from '../generators/families/worst-case.js';
import { type Family, HUGE } from '../generators/family.js';
import { generateCheaply } from '../generators/generate.js';
import { textLength } from '../model/expansion.js';
import { type Input, inputSize } from '../model/input.js';
import { lg, min } from '../model/integer.js';
import { WORST_CASE } from './result.js';
import { Specimen } from './specimen.js';

export interface NamedInput {
  readonly name: string;
  readonly input: Input;
}

/** The longest text that is written out from a family or a grammar. */
const LONGEST_TEXT = 2n ** 24n;

/** A family that takes a rule for each symbol would fill the heap soon after this length. */
const LONGEST_SPELLED = 2n ** 20n;

/** By default a family's grammars stop growing once n lg(N/n), the cost of GtoG, passes this. */
const DEFAULT_EFFORT = 2 ** 17;
/** By default a family that spells its text in rules stops at this many. */
const DEFAULT_RULES = 2 ** 16;

const SHORT_EXPONENTS = [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const HUGE_EXPONENTS = [26, 32, 45, 64, 90, 128, 200];
const LONG_EXPONENTS = [17, 18, 19, 20, 21];
/** Long texts cost more than huge grammars, so they come last, where time may run out. */
const DEFAULT_EXPONENTS = [...SHORT_EXPONENTS, ...HUGE_EXPONENTS, ...LONG_EXPONENTS];

export class Plan {
  readonly untested = new Set<string>();
  private readonly lengths: readonly bigint[];
  private readonly isDefault: boolean;
  /** By family, the last length at which it is given as a grammar, and at which it is made. */
  private readonly lastGrammar = new Map<string, bigint>();
  private readonly lastMember = new Map<string, bigint>();

  /** Lengths that are named are measured whatever they cost. */
  constructor(
    private readonly names: readonly FamilyName[],
    private readonly seeds: readonly number[],
    lengths?: readonly bigint[],
  ) {
    names.forEach(familyNamed);
    this.isDefault = lengths === undefined;
    this.lengths = lengths ?? DEFAULT_EXPONENTS.map((exponent) => 2n ** BigInt(exponent));
  }

  /** The search's finds, and then the families' members at each length that is wanted. */
  *generated(isWanted: (length: bigint) => boolean): Generator<Specimen> {
    if (this.isDefault && this.names.includes(WORST_CASE)) {
      // Repeating a find up to a length would blunt it.
      for (const [input, seed] of seededFinds()) yield givenSpecimen(WORST_CASE, input, seed);
    }
    for (const length of this.lengths) if (isWanted(length)) yield* this.members(length);
  }

  private *members(length: bigint): Generator<Specimen> {
    for (const name of this.names) {
      if (name === WORST_CASE && this.isDefault) continue;
      const family = familyNamed(name);
      const reach = reachOf(family);
      if (length > reach) {
        if (!this.isDefault) this.untested.add(`${name} past N = 2^${lg(reach)}: out of its reach`);
        continue;
      }
      const asText = length <= LONGEST_TEXT;
      const compressed = length <= (this.lastGrammar.get(name) ?? length);
      if (length > (this.lastMember.get(name) ?? length) || !(asText || compressed)) continue;

      for (const seed of family.variesWith.includes('seed') ? this.seeds : this.seeds.slice(0, 1)) {
        const origin = { family: name, seed, z: family.z?.(length), asText, compressed };
        const specimen = new Specimen(generateCheaply(name, { length, seed }), origin);
        yield specimen;
        if (this.isDefault) this.stopIfCostly(specimen);
      }
    }
  }

  /** A user's input and, if it is a text, its prefixes: they show how its ratios grow. */
  *given({ name: ownName, input }: NamedInput): Generator<Specimen> {
    // Rows are grouped by name, so a file must not pass for a family.
    const name = Object.hasOwn(families, ownName) ? `./${ownName}` : ownName;
    if (textLength(input) < 2n) {
      this.untested.add(`${name}: a text of under two symbols has no rule to count`);
      return;
    }
    if (input.kind === 'text') {
      const prefixes = this.lengths.filter((length) => length < input.text.length);
      for (const length of prefixes) {
        yield givenSpecimen(name, { kind: 'text', text: input.text.subarray(0, Number(length)) });
      }
    }
    yield givenSpecimen(name, input);
  }

  private stopIfCostly(specimen: Specimen): void {
    const { input, length, origin } = specimen;
    if (input.kind === 'slp' && inputSize(input) >= DEFAULT_RULES) {
      this.lastMember.set(origin.family, length);
    }
    if (!origin.compressed) return;
    if (specimen.n() * lgOver(length, specimen.n()) >= DEFAULT_EFFORT) {
      this.lastGrammar.set(origin.family, length);
    }
  }
}

function reachOf({ kind, maxLength }: Family): bigint {
  if (maxLength === HUGE) return HUGE;
  return min(maxLength, kind === 'text' ? LONGEST_TEXT : LONGEST_SPELLED);
}

export function givenSpecimen(name: string, input: Input, seed?: number): Specimen {
  const asText = input.kind === 'text' || textLength(input) <= LONGEST_TEXT;
  return new Specimen(input, { family: name, seed, asText, compressed: true });
}
