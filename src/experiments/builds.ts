// Which builds a text is put through, and which rows each of them gives.
import type { BoundName } from '../bounds/theorems.js';
import type { Input } from '../model/input.js';
import type { Algorithm } from '../model/recompression.js';
import { GRAMMAR_BOUNDS } from './counts.js';
import type { Build } from './result.js';
import { slpIsFromParse, type SweepCase } from './sweep-case.js';

/** The bounds that are recorded under one algorithm's name. */
export interface Series {
  readonly algorithm: Build | Input['kind'];
  /** Whose constants apply. */
  readonly judgedAs: Algorithm;
  readonly bounds: readonly BoundName[];
}

export interface PlannedBuild {
  /** Which of the engine's two constructions. On a text, either is TtoG. */
  readonly by: 'simttog' | 'gtog';
  readonly input: Input['kind'];
  readonly series: readonly Series[];
}

export interface Scope {
  readonly builds: readonly Build[];
  readonly bounds: readonly BoundName[];
}

const ON_RESULT = [...GRAMMAR_BOUNDS, 'levels', 'shrinkage', 'popped-blocks'] as const;
const ON_BLOCKS = ['long-blocks', 'all-long-blocks'] as const;

const INPUT_OF: Record<Build, Input['kind']> = {
  ttog: 'text',
  simttog: 'slp',
  gtog: 'slp',
  lz77: 'lz77',
};

export function engineBuilds(sweepCase: SweepCase, scope: Scope): PlannedBuild[] {
  const series = (algorithm: Build, all: readonly BoundName[]): Series[] => {
    const bounds = scope.bounds.filter((bound) => all.includes(bound));
    if (bounds.length === 0 || !scope.builds.includes(algorithm)) return [];
    return [{ algorithm, judgedAs: algorithm === 'lz77' ? 'gtog' : algorithm, bounds }];
  };
  // SimTtoG gives TtoG's very grammar, also where the text is out of reach.
  const standIn = sweepCase.asText ? [] : series('ttog', ON_RESULT);
  const simttog = series('simttog', ['simttog-work', 'simttog-size', ...ON_BLOCKS]);
  const gtog = series('gtog', [...ON_RESULT, 'gtog-work', 'gtog-size', ...ON_BLOCKS]);
  const lz77 = series('lz77', ['lz77-slp', 'lz77-work']);
  const isOneBuild = lz77.length > 0 && slpIsFromParse(sweepCase);
  const builds: PlannedBuild[] = [
    { by: 'simttog', input: 'text', series: series('ttog', [...ON_RESULT, 'ttog-work']) },
    { by: 'simttog', input: 'slp', series: [...standIn, ...simttog] },
    { by: 'gtog', input: 'slp', series: isOneBuild ? [] : gtog },
    { by: 'gtog', input: 'lz77', series: isOneBuild ? [...gtog, ...lz77] : lz77 },
  ];
  return builds.filter((build) => build.series.length > 0);
}

/** Another implementation gets each kind of input that it takes, and that names its rows. */
export function buildsOf(
  inputs: readonly Input['kind'][],
  judgedAs: Algorithm,
  scope: Scope,
): Omit<PlannedBuild, 'by'>[] {
  const bounds = GRAMMAR_BOUNDS.filter((bound) => scope.bounds.includes(bound));
  return inputs
    .filter((kind) => bounds.length > 0 && scope.builds.some((build) => INPUT_OF[build] === kind))
    .map((kind) => ({ input: kind, series: [{ algorithm: kind, judgedAs, bounds }] }));
}
