// The exact LZ77 parse of an index, by whichever way is within reach.
import { Option } from 'commander';
import type { LceIndex } from '../lce-index.js';
import type { Phrase } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { countPhrases, factorize } from '../optimized/index.js';
import { parseWithinBudget, STEP_BUDGET } from '../optimized/search/greedy-parse.js';
import { freeMemory } from './free-memory.js';
import { integerIn } from './numbers.js';
import { showProgress } from './progress.js';

/** The factorizer holds the text and six arrays of 32-bit integers. */
const FACTORIZER_BYTES_PER_SYMBOL = 28;
const LONGEST_FACTORIZED = 2 ** 29;
/** A text with fewer symbols for each rule is factorized sooner than its grammar. */
const REPETITIVE_FROM = 1024;

export interface ParseLimits {
  readonly memoryLimit?: number;
  readonly zBudget?: number;
}

export function zBudgetOption(): Option {
  const help = `the steps that LZ77 may take on a grammar (default: ${STEP_BUDGET}, about 20 s)`;
  return new Option('--z-budget <steps>', help).argParser(integerIn(0));
}

export function canFactorize(
  length: number | bigint,
  limits: ParseLimits,
  bytesPerSymbol = FACTORIZER_BYTES_PER_SYMBOL,
): boolean {
  const { memoryLimit = freeMemory() } = limits;
  return length <= Math.min(LONGEST_FACTORIZED, memoryLimit / bytesPerSymbol);
}

/** Nothing if the text is too long for memory, and its grammar too large for the budget. */
export function exactParse(index: LceIndex, limits: ParseLimits = {}): Phrase[] | undefined {
  return parseOfGrammar(index, limits) ?? onText(index, limits, factorize);
}

export function exactZ(index: LceIndex, limits: ParseLimits = {}): number | undefined {
  return parseOfGrammar(index, limits)?.length ?? onText(index, limits, countPhrases);
}

/** Why there is no exact answer. */
export function outOfReach({ zBudget = STEP_BUDGET }: ParseLimits): string {
  return `the text is too long to factorize in memory, and its grammar takes more than the --z-budget of ${zBudget} steps`;
}

function parseOfGrammar(index: LceIndex, limits: ParseLimits): Phrase[] | undefined {
  const { zBudget = STEP_BUDGET } = limits;
  showProgress('factorizing');
  if (!canFactorize(index.bigLength, limits))
    return parseWithinBudget(index, { maxSteps: zBudget });
  if (index.length < REPETITIVE_FROM * index.rules) return undefined;
  // A step costs no more than a symbol of the text does, so a failure at most doubles the time.
  return parseWithinBudget(index, { maxSteps: Math.min(zBudget, index.length) });
}

function onText<Result>(
  index: LceIndex,
  limits: ParseLimits,
  compute: (text: Text) => Result,
): Result | undefined {
  if (!canFactorize(index.bigLength, limits)) return undefined;
  return compute(index.extractSymbols(0, index.length));
}
