// Which texts a sweep measures, and in which forms.
import { lgOver } from '../bounds/theorems.js';
import { families, type FamilyName, familyNamed } from '../generators/families.js';
import { seededFinds } from '../generators/families/worst-case.js';
import { type Family, HUGE } from '../generators/family.js';
import { generateCheaply } from '../generators/generate.js';
import { textLength } from '../model/expansion.js';
import { type Input, inputSize } from '../model/input.js';
import { lg, min } from '../model/integer.js';
import { TestCase } from '../verify/index.js';
import { isEstimate, type Row, WORST_CASE } from './result.js';
import { nOf, type SweepCase } from './sweep-case.js';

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

/** Some bound is tight on these and on no cheaper family, so they go on whatever they cost. */
const TIGHT_FAMILIES: readonly string[] = [
  'excerpts',
  'stuck-pairs',
  'staggered-runs',
] satisfies FamilyName[];
/** By default δ is computed up to this length. */
const DEFAULT_LONGEST_DELTA = 2n ** 17n;

/**
 * For the greedy parse of a text that is not written out: in the default sweep, and at a
 * length that is named. A user's own input gets the engine's whole budget.
 */
const DEFAULT_PARSE_STEPS = 2 ** 19;
const PARSE_STEPS = 2 ** 24;

const SHORT_EXPONENTS = [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const HUGE_EXPONENTS = [26, 32, 45, 64, 90, 128, 200];
const LONG_EXPONENTS = [17, 18, 19, 20, 21];
/** Long texts cost more than huge grammars, so they come last, where time may run out. */
const DEFAULT_EXPONENTS = [...SHORT_EXPONENTS, ...HUGE_EXPONENTS, ...LONG_EXPONENTS];

export class SweepPlan {
  readonly leftOut = new Set<string>();
  private readonly lengths: readonly bigint[];
  private readonly isDefault: boolean;
  /** By family, the last length at which it is given as a grammar, and at which it is made. */
  private readonly lastGrammar = new Map<string, bigint>();
  private readonly lastMember = new Map<string, bigint>();
  /** The inputs whose greedy parse took too long. By default their longer members are spared it. */
  private readonly unparsed = new Set<string>();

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

  /** The worst inputs known, and then the families' members at each length that is wanted. */
  *generated(isWanted: (length: bigint) => boolean): Generator<SweepCase> {
    if (this.isDefault && this.names.includes(WORST_CASE)) {
      // Repeating one up to a length would blunt it.
      for (const [input, seed] of seededFinds()) yield givenCase(WORST_CASE, input, seed);
    }
    for (const length of this.lengths) if (isWanted(length)) yield* this.members(length);
  }

  private *members(length: bigint): Generator<SweepCase> {
    for (const name of this.names) {
      if (name === WORST_CASE && this.isDefault) continue;
      const family = familyNamed(name);
      const reach = reachOf(family);
      if (length > reach) {
        if (!this.isDefault) this.leftOut.add(`${name} past N = 2^${lg(reach)}: out of its reach`);
        continue;
      }
      const asText = length <= LONGEST_TEXT;
      const compressed = length <= (this.lastGrammar.get(name) ?? length);
      if (length > (this.lastMember.get(name) ?? length) || !(asText || compressed)) continue;

      for (const seed of family.variesWith.includes('seed') ? this.seeds : this.seeds.slice(0, 1)) {
        yield {
          testCase: new TestCase(generateCheaply(name, { length, seed })),
          family: name,
          seed,
          z: family.z?.(length) ?? (asText ? undefined : family.hugeZ?.(length)),
          delta: family.delta?.(length),
          asText,
          compressed,
          measuresDelta: this.isDefault ? length <= DEFAULT_LONGEST_DELTA : asText,
          parseSteps: this.parseStepsFor(name),
        };
      }
    }
  }

  /** A user's input and, if it is a text, its prefixes: they show how its ratios grow. */
  *given({ name: ownName, input }: NamedInput): Generator<SweepCase> {
    // Rows are grouped by name, so a file must not pass for a family.
    const name = Object.hasOwn(families, ownName) ? `./${ownName}` : ownName;
    if (textLength(input) < 2n) {
      this.leftOut.add(`${name}: a text of under two symbols has no rule to count`);
      return;
    }
    if (input.kind === 'text') {
      const prefixes = this.lengths.filter((length) => length < input.text.length);
      for (const length of prefixes) {
        yield givenCase(name, { kind: 'text', text: input.text.subarray(0, Number(length)) });
      }
    }
    yield givenCase(name, input);
  }

  /** Notes what a text cost, which decides whether its family goes on. */
  learnFrom(sweepCase: SweepCase, rows: readonly Row[]): void {
    const { family, seed, compressed, testCase } = sweepCase;
    const { source, length } = testCase;
    if (rows.some(isEstimate)) this.unparsed.add(family);
    if (!this.isDefault || seed === undefined || TIGHT_FAMILIES.includes(family)) return;
    if (source.kind === 'slp' && inputSize(source) >= DEFAULT_RULES)
      this.lastMember.set(family, length);
    if (compressed && nOf(sweepCase) * lgOver(length, nOf(sweepCase)) >= DEFAULT_EFFORT) {
      this.lastGrammar.set(family, length);
    }
  }

  /** What was left out, and why. */
  untested(): string[] {
    const names = [...this.unparsed].join(', ');
    const unparsed = `the greedy LZ77 parse of the longest texts of ${names}: it takes too many steps, so a longer parse stands in`;
    return [...this.leftOut, ...(names ? [unparsed] : [])];
  }

  private parseStepsFor(family: string): number {
    if (!this.isDefault) return PARSE_STEPS;
    return this.unparsed.has(family) ? 0 : DEFAULT_PARSE_STEPS;
  }
}

function reachOf({ kind, maxLength }: Family): bigint {
  if (maxLength === HUGE) return HUGE;
  return min(maxLength, kind === 'text' ? LONGEST_TEXT : LONGEST_SPELLED);
}

export function givenCase(family: string, input: Input, seed?: number): SweepCase {
  const testCase = new TestCase(input);
  const asText = input.kind === 'text' || testCase.length <= LONGEST_TEXT;
  return { testCase, family, seed, asText, compressed: true, measuresDelta: asText };
}
