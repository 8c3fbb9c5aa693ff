import { type BuildOptions, LceIndex } from '../lce-index.js';
import type { Grammar } from '../model/grammar.js';
import type { Phrase } from '../model/phrase.js';
import type { LevelTrace } from '../model/recompression.js';
import type { Text } from '../model/text.js';
import { avlGrammar } from '../optimized/lz77/to-slp.js';
import { paperTuning } from '../optimized/tuning.js';

/** A finished build, and what each of its levels counted. */
export interface TracedBuild {
  readonly index: LceIndex;
  readonly levels: readonly LevelTrace[];
}

export interface Constructions {
  fromText(text: Text): TracedBuild;
  fromSlp(grammar: Grammar, algorithm: 'simttog' | 'gtog'): TracedBuild;
  toSlp(phrases: readonly Phrase[]): { grammar: Grammar; work: number };
}

/** The engine with every shortcut off, which makes it the paper's algorithms. */
export const paperConstructions: Constructions = {
  fromText: (text) =>
    traced((onLevel) => LceIndex.fromText(text, { onLevel, tuning: paperTuning })),

  fromSlp: (grammar, algorithm) =>
    traced((onLevel) => LceIndex.fromSlp(grammar, { algorithm, onLevel, tuning: paperTuning })),

  toSlp(phrases) {
    const { grammar, nodesMade } = avlGrammar(phrases);
    return { grammar, work: nodesMade };
  },
};

export function traced(build: (onLevel: BuildOptions['onLevel']) => LceIndex): TracedBuild {
  const levels: LevelTrace[] = [];
  return { levels, index: build((level) => levels.push(level)) };
}
