// What `lce stats` tells of a text's repetitiveness.
import { binaryGrammar } from '../formats/convert/binary-grammar.js';
import type { LceIndex } from '../lce-index.js';
import { slpToParse } from '../model/expansion.js';
import type { Measures } from '../model/measures.js';
import { measures } from '../optimized/index.js';
import { parseWithinBudget } from '../optimized/search/greedy-parse.js';
import { canFactorize, exactZ, outOfReach, type ParseLimits } from './phrase-count.js';
import { showProgress } from './progress.js';

/** `null` stands for one that is out of reach, and `zAtMost` comes with a `z` that is. */
export type KnownMeasures = { [Name in keyof Measures]?: Measures[Name] | null } & {
  zAtMost?: number;
};

/** The text, its suffix array, and what is derived from that. */
const MEASURES_BYTES_PER_SYMBOL = 36;

export function phraseCount(index: LceIndex, limits: ParseLimits): KnownMeasures {
  const z = exactZ(index, limits);
  if (z !== undefined) return { z };
  // Without runs no copy overlaps itself, and of such parses the greedy one is the shortest.
  return { z: null, zAtMost: slpToParse(binaryGrammar(index.grammar(), 'no runs')).length };
}

export function allMeasures(index: LceIndex, limits: ParseLimits): KnownMeasures {
  if (canFactorize(index.bigLength, limits, MEASURES_BYTES_PER_SYMBOL)) {
    showProgress('measuring');
    return measures(index.extractSymbols(0, index.length));
  }
  const overlapping = parseWithinBudget(index, { selfReference: true, maxSteps: limits.zBudget });
  const zSelfReference = overlapping?.length ?? null;
  return {
    ...phraseCount(index, limits),
    zSelfReference,
    r: null,
    delta: null,
    deltaFraction: null,
  };
}

export function measureRows(known: KnownMeasures, limits: ParseLimits): [string, string][] {
  const { z, zAtMost, zSelfReference, r, delta, deltaFraction } = known;
  const rows: [string, string][] = [['z', `${z ?? `at most ${zAtMost} (${outOfReach(limits)})`}`]];
  if (r === undefined) return rows;
  const unknown = 'unknown (the text is too long to hold in memory)';
  return [
    ...rows,
    ['zSelfReference', `${zSelfReference ?? `unknown (${outOfReach(limits)})`}`],
    ['r', `${r ?? unknown}`],
    [
      'delta',
      deltaFraction ? `${Number(delta!.toFixed(2))} (${deltaFraction.join('/')})` : unknown,
    ],
  ];
}
