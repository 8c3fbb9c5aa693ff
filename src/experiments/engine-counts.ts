// What the engine's counters say about each bound. Nothing is built until a count is asked for.
import { grammarSize } from '../bounds/construction.js';
import type { BoundName } from '../bounds/theorems.js';
import type { LevelTrace } from '../model/recompression.js';
import type { Constructions, TracedBuild } from './constructions.js';
import { once } from './once.js';
import type { Measurement } from './recompressor.js';
import type { Specimen } from './specimen.js';

/** How many of a specimen's pairs have the popped sequence of their match taken. */
const POPPED_SEQUENCES = 12;

/** A share is rounded up to this many parts, so that one just above 3/4 stays above it. */
const SHARE_PARTS = 2n ** 40n;

type Count = Omit<Measurement, 'bound' | 'algorithm' | 'judgedAs'>;

export type Counts = Partial<Record<BoundName, () => number | Count[]>>;

export function workOf({ levels }: TracedBuild): number {
  return levels.reduce((sum, level) => sum + level.work, 0);
}

/** The bounds on a finished grammar and its queries. */
export function grammarCounts(run: () => TracedBuild, specimen: Specimen): Counts {
  return {
    rules: () => run().index.rules,
    height: () => run().index.height,
    levels: () => run().index.levels,
    shrinkage: () => most(run().levels, shareLeft),
    'popped-blocks': () => {
      const { index } = run();
      const matches = specimen.pairs().slice(0, POPPED_SEQUENCES);
      return most(matches, ([i, j]) => index.poppedSequence(i, index.lce(i, j)).length);
    },
    'lce-steps': () => most(specimen.pairs(), ([i, j]) => run().index.lceSteps(i, j)),
    'extract-steps': () =>
      specimen.ranges().map(({ start, length }) => ({
        measured: run().index.extractSteps(start, length),
        extracted: length,
      })),
  };
}

/** The bounds on a build from a grammar. */
export function buildCounts(run: () => TracedBuild, algorithm: 'simttog' | 'gtog'): Counts {
  return {
    [`${algorithm}-work`]: () => workOf(run()),
    [`${algorithm}-size`]: () =>
      most(run().levels, (level) => Math.max(level.sizeBefore, level.sizeAfter)),
    'long-blocks': () => most(run().levels, (level) => level.longBlocks),
    'all-long-blocks': () => run().levels.reduce((sum, level) => sum + level.longBlocks, 0),
  };
}

/** The bounds on a build from LZ77, against the phrases that it is given. */
export function parseCounts(constructions: Constructions, specimen: Specimen): Counts {
  const converted = once(() => {
    const { phrases } = specimen.lz77();
    const { grammar, work } = constructions.toSlp(phrases);
    const zFrom = specimen.origin.asText ? ('exact' as const) : ('given-parse' as const);
    return { grammar, work, sizes: { n: grammarSize(grammar), z: phrases.length, zFrom } };
  });
  const gtog = once(() => constructions.fromSlp(converted().grammar, 'gtog'));
  return {
    'lz77-slp': () => [{ ...converted().sizes, measured: converted().sizes.n }],
    'lz77-work': () => [{ ...converted().sizes, measured: converted().work + workOf(gtog()) }],
  };
}

/** The share of the pairs of neighbours that a level leaves, if Algorithm 1 chose it for the text. */
function shareLeft({ partition, lengthBefore, lengthAfter }: LevelTrace): number {
  if (partition !== 'text') return 0;
  const [before, after] = [lengthBefore - 1n, lengthAfter - 1n];
  return Number((after * SHARE_PARTS + before - 1n) / before) / Number(SHARE_PARTS);
}

function most<Item>(items: readonly Item[], count: (item: Item) => number): number {
  return items.reduce((highest, item) => Math.max(highest, count(item)), 0);
}
