import { InputError } from '../../model/errors.js';
import type { PlannedCase } from './case.js';
import type { VerifyOptions } from '../options.js';
import type { Untested } from '../coverage.js';
import type { Counterexample } from '../result.js';
import { encodingCases } from './encodings.js';
import { familyCases, randomCase } from './families.js';
import { fileCase, fittedCase } from './fit.js';
import { collisionCases, hashCases } from './hashes.js';
import {
  answerCases,
  blockCases,
  lengthCases,
  multipleCases,
  powerCases,
  restCases,
} from './lengths.js';
import { patternCases } from './patterns.js';
import { alphabetSizeCases, oneRepeatCases, windowCases } from './repeats.js';
import { periodCases, runCases, tieCases } from './runs.js';
import type { Scope } from './scope.js';
import { planned, range } from './shapes.js';
import { sizeCases } from './sizes.js';
import { paperExamples, smallGrammars, smallParses, smallSlps, smallTexts } from './small.js';
import { neighbourCases, reloadCases, stateCases } from './state.js';
import {
  chainCases,
  deepCases,
  manyRulesCases,
  noiseCases,
  parseCases,
  untidyCases,
  wideParseCases,
} from './structures.js';
import { alphabetCases, edgeRunCases, symbolCases } from './symbols.js';
import { timedCases } from './timed.js';
import { writtenOutCases } from './written-out.js';

export interface SavedItem {
  readonly name: string;
  readonly counterexample: Counterexample;
  /** The id of the failure that it was saved for. */
  readonly id?: string;
}

/** The cases that one instance gets. Parts are what jobs and shards share out. */
export type Part = readonly (PlannedCase | SavedItem)[];

type CaseSource = (scope: Scope) => Iterable<PlannedCase>;

/** The fixed cases, smallest first, with the most cases that one part takes of each row. */
const FIXED: readonly [perPart: number, ...sources: CaseSource[]][] = [
  [1500, smallTexts, paperExamples],
  [1500, smallSlps, smallGrammars, smallParses, untidyCases, parseCases],
  [1500, symbolCases, alphabetCases, encodingCases, edgeRunCases],
  [400, blockCases, restCases, answerCases],
  [Infinity, neighbourCases, stateCases, reloadCases],
  [200, hashCases, periodCases, patternCases],
  [150, runCases, tieCases],
  [40, familyCases, sizeCases],
  [60, lengthCases],
  [Infinity, multipleCases, powerCases],
  [Infinity, timedCases],
  [8, noiseCases, deepCases, chainCases, wideParseCases, manyRulesCases],
  [40, oneRepeatCases, windowCases, alphabetSizeCases],
  [200, collisionCases],
  [1, writtenOutCases],
];
const RANDOM_PER_PART = 60;

/** Saved cases, then the fixed ones, the user's own inputs, and the random ones. */
export class TestPlan {
  readonly parts: Part[];
  private readonly firstRandom: number;

  constructor(
    private readonly scope: Scope,
    { saved = [], inputs = [], replay }: VerifyOptions,
    leftOut: (gap: Untested) => void,
  ) {
    // One part, however many they are, so that shards with other saved cases still agree on the rest.
    this.parts = [saved.map((item) => ({ ...item, name: `saved/${item.name}` }))];
    this.firstRandom = this.parts.length;
    if (replay) return;
    for (const [perPart, ...sources] of FIXED) {
      const cases = sources.flatMap((source) => [...source(scope)]).map((one) => this.fitted(one));
      for (const start of range(0, cases.length - 1, perPart)) {
        this.parts.push(cases.slice(start, start + perPart));
      }
    }
    for (const { name, input } of inputs) {
      this.parts.push([planned(`file/${name}`, () => fileCase(name, input, scope, leftOut))]);
    }
    this.firstRandom = this.parts.length;
    const count = scope.byProfile(1, scope.byTransport(2, 6, 4), scope.byTransport(20, 150, 150));
    for (let added = 0; added < count; added++) this.parts.push(this.beyond(this.parts.length));
  }

  /** The random cases of a part, in or past the plan. */
  beyond(part: number): Part {
    const first = (part - this.firstRandom) * RANDOM_PER_PART;
    return [...range(first, first + RANDOM_PER_PART - 1)].map((number) =>
      this.fitted(randomCase(number, this.scope)),
    );
  }

  /** The case of this name, alone. */
  only(name: string): Part {
    const number = /^random\/(\d{1,15})$/.exec(name)?.[1];
    if (number) return [this.fitted(randomCase(Number(number), this.scope))];
    const found = this.parts.flat().filter((item) => item.name === name);
    if (found.length > 0) return found;
    throw new InputError(`the plan has no case "${name}" for this profile and greeting`);
  }

  private fitted(item: PlannedCase): PlannedCase {
    return planned(item.name, () => fittedCase(item.make(), this.scope));
  }
}
