// A text under measurement: its forms, its sizes n, z and δ, and its queries. Each is made when it
// is first needed and depends on the input alone, so a saved input measures the same again.
import { grammarSize } from '../bounds/construction.js';
import { convert } from '../generators/convert.js';
import { aimedPairs, aimedRanges, type Range } from '../generators/queries.js';
import { LceIndex } from '../lce-index.js';
import { textOf } from '../model/expansion.js';
import type { Input, InputOf } from '../model/input.js';
import type { Phrase } from '../model/phrase.js';
import { factorize, lz77ToSlp, measures } from '../optimized/index.js';
import { parseWithinBudget } from '../optimized/search/greedy-parse.js';
import type { PositionPair, TestCase } from '../verify/index.js';
import type { PhraseSource } from './result.js';

const PAIRS = 64;
const RANGES = 16;

export interface SweepCase {
  readonly testCase: TestCase;
  /** A family, or the name of a user's input. */
  readonly family: string;
  /** Present if it was generated. */
  readonly seed?: number;
  /** By a closed form. */
  readonly z?: number;
  readonly delta?: number;
  /** Whether it may be written out as a text, and be given as a grammar or a parse. */
  readonly asText: boolean;
  readonly compressed: boolean;
  /** Whether δ is worth a suffix array. */
  readonly measuresDelta: boolean;
  /** What the greedy parse of a text that is not written out may take, if not the usual budget. */
  readonly parseSteps?: number;
}

/** The text as this kind of input, unless that is out of reach. */
export function inputAs(sweepCase: SweepCase, kind: Input['kind']): Input | undefined {
  if (kind === 'text') return sweepCase.asText ? asText(sweepCase) : undefined;
  if (!sweepCase.compressed) return undefined;
  if (kind === 'slp') return asSlp(sweepCase);
  return { kind, phrases: greedyParse(sweepCase) ?? givenParse(sweepCase) };
}

export function nOf(sweepCase: SweepCase): number {
  return sweepCase.testCase.remember('n', () => grammarSize(asSlp(sweepCase).grammar));
}

export function zOf(sweepCase: SweepCase): { z: number; zFrom: PhraseSource } {
  if (sweepCase.z !== undefined) return { z: sweepCase.z, zFrom: 'closed-form' };
  const phrases = greedyParse(sweepCase);
  return phrases
    ? { z: phrases.length, zFrom: 'exact' }
    : { z: nOf(sweepCase), zFrom: 'upper-bound' };
}

/** The phrases that a build from LZ77 is given. */
export function phrasesOf(sweepCase: SweepCase): { z: number; zFrom: PhraseSource } {
  const phrases = greedyParse(sweepCase);
  return { z: (phrases ?? givenParse(sweepCase)).length, zFrom: phrases ? 'exact' : 'given-parse' };
}

/** Whether its SLP is the one that a build from its LZ77 parse starts with. */
export function slpIsFromParse(sweepCase: SweepCase): boolean {
  const { source } = sweepCase.testCase;
  return source.kind !== 'slp' && (sweepCase.asText || isOptimal(sweepCase));
}

export function deltaOf(sweepCase: SweepCase): number | undefined {
  if (sweepCase.delta !== undefined || !sweepCase.measuresDelta) return sweepCase.delta;
  return sweepCase.testCase.remember('delta', () => measures(asText(sweepCase).text).delta);
}

export function pairsOf({ testCase }: SweepCase): readonly PositionPair[] {
  return testCase.remember('measured pairs', () => aimedPairs(testCase.source, { count: PAIRS }));
}

export function rangesOf({ testCase }: SweepCase): readonly Range[] {
  return testCase.remember('measured ranges', () =>
    aimedRanges(testCase.source, { count: RANGES }),
  );
}

function asText({ testCase }: SweepCase): InputOf<'text'> {
  return { kind: 'text', text: testCase.remember('text', () => textOf(testCase.source)) };
}

function asSlp(sweepCase: SweepCase): InputOf<'slp'> {
  const { testCase } = sweepCase;
  if (testCase.source.kind === 'slp') return testCase.source;
  return testCase.remember('balanced slp', (): InputOf<'slp'> => {
    const phrases = sweepCase.asText ? greedyParse(sweepCase)! : givenParse(sweepCase);
    return { kind: 'slp', grammar: lz77ToSlp(phrases) };
  });
}

function givenParse({ testCase }: SweepCase): readonly Phrase[] {
  return testCase.remember('given parse', () => convert(testCase.source, 'lz77').phrases);
}

/** A parse of just z phrases serves as well as the greedy one. */
function isOptimal(sweepCase: SweepCase): boolean {
  return sweepCase.testCase.source.kind === 'lz77' && givenParse(sweepCase).length === sweepCase.z;
}

function greedyParse(sweepCase: SweepCase): readonly Phrase[] | undefined {
  const { testCase, parseSteps: maxSteps } = sweepCase;
  return testCase.remember('greedy parse', () => {
    if (sweepCase.asText) return factorize(asText(sweepCase).text);
    if (isOptimal(sweepCase)) return givenParse(sweepCase);
    if (maxSteps === 0) return undefined;
    return parseWithinBudget(LceIndex.fromSlp(asSlp(sweepCase).grammar), { maxSteps });
  });
}
