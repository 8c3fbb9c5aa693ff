// The engine behind the verifier's interface, in configurations that together take all its paths.
import { grammarSize } from './bounds/construction.js';
import { type BuildOptions, LceIndex } from './lce-index.js';
import type { Grammar } from './model/grammar.js';
import type { Input } from './model/input.js';
import type { Integer } from './model/integer.js';
import type { Phrase } from './model/phrase.js';
import type { LevelTrace } from './model/recompression.js';
import { MAX_SYMBOL, type Text } from './model/text.js';
import { factorize, sortSuffixes } from './optimized/index.js';
import { avlGrammar } from './optimized/lz77/to-slp.js';
import { forcedTunings, paperTuning } from './optimized/tuning.js';
import {
  type Configuration,
  type Implementation,
  type Levels,
  objectImplementation,
} from './verify/index.js';

interface Built {
  readonly index: LceIndex;
  readonly traces: readonly LevelTrace[];
  readonly conversion?: Levels['conversion'];
  /** A position as a caller would give it: a `number`, unless an answer may be too large for one. */
  readonly at: (position: bigint) => Integer;
}

interface Setup extends BuildOptions {
  /** Greeting words beyond those that all share. */
  readonly declare?: string;
  readonly inputs?: readonly Input['kind'][];
  readonly fromText?: (text: Text, options: BuildOptions) => LceIndex | Promise<LceIndex>;
  readonly afterBuild?: (index: LceIndex) => LceIndex;
  readonly lce?: (index: LceIndex, i: Integer, j: Integer) => Integer;
  readonly factorize?: (text: Text) => readonly Phrase[];
  readonly sortsSuffixes?: boolean;
}

const LOG_TIME = 'claim=log-time';
const LIMITS = `max-symbol=${MAX_SYMBOL} max-length=${2n ** 256n} slp-shape=general`;

function configured(name: string, setup: Setup): Implementation {
  const { algorithm, tuning, inputs = ['text', 'slp', 'lz77'] } = setup;
  const { lce = (index, i, j) => index.lce(i, j), afterBuild = (index) => index } = setup;
  const { fromText = (text, options) => LceIndex.fromText(text, options) } = setup;
  const builder = <Source>(
    kind: Input['kind'],
    build: (source: Source, options: BuildOptions) => LceIndex | Promise<LceIndex>,
  ): ((source: Source) => Promise<Built>) | undefined => {
    if (!inputs.includes(kind)) return undefined;
    return async (source) => {
      const traces: LevelTrace[] = [];
      const onLevel = (trace: LevelTrace): number => traces.push(trace);
      const index = afterBuild(await build(source, { algorithm, tuning, onLevel }));
      return { index, traces, at: index.bigLength < 2 ** 53 ? Number : BigInt };
    };
  };
  const fromSlp = builder<Grammar>('slp', (grammar, options) => LceIndex.fromSlp(grammar, options));
  const claim = algorithm && algorithm !== 'gtog' ? 'claim=ttog' : 'claim=recompression';
  return objectImplementation<Built>(
    {
      name,
      declare: `${LIMITS} ${claim} claim=consistent ${setup.declare ?? ''}`,
      bigint: true,
      fromText: builder('text', fromText),
      fromSlp,
      fromLz77:
        tuning === paperTuning && fromSlp
          ? countingConversion(fromSlp)
          : builder('lz77', (phrases, options) => LceIndex.fromLz77(phrases, options)),
      factorize: setup.factorize,
      length: ({ index }) => (index.bigLength < 2 ** 53 ? index.length : index.bigLength),
      lce: ({ index, at }, i, j) => lce(index, at(i), at(j)),
      lceBackward: ({ index, at }, i, j) => index.lceBackward(at(i), at(j)),
      compare: ({ index, at }, i, j) => index.compare(at(i), at(j)),
      count: ({ index }, pattern) => index.count(pattern),
      locate: ({ index }, pattern) => index.locate(pattern),
      ...(setup.sortsSuffixes && { suffixArray: sortedSuffixes, lcpArray: neighbourMatches }),
      extract: ({ index, at }, start, length) => index.extract(at(start), length),
      grammar: ({ index }) => index.grammar(),
      poppedSequence: ({ index, at }, start, length) => index.poppedSequence(at(start), length),
      lceSteps: ({ index }, i, j) => index.lceSteps(i, j),
      extractSteps: ({ index }, start, length) => index.extractSteps(start, length),
      levels: ({ index: { algorithm, letterCounts, rules, height }, traces, conversion }) => ({
        algorithm,
        letterCounts,
        rules,
        height,
        traces,
        conversion,
        isPlain: tuning === paperTuning,
      }),
    },
    { trusted: true },
  );
}

function sortedSuffixes({ index }: Built): Int32Array {
  return sortSuffixes(index.extract(0, index.length));
}

function neighbourMatches(built: Built): number[] {
  const starts = sortedSuffixes(built);
  return Array.from(starts, (start, row) =>
    row > 0 ? built.index.lce(starts[row - 1], start) : 0,
  );
}

/** Corollary 3 in its two steps, so that the first is counted too. */
function countingConversion(
  fromSlp: (grammar: Grammar) => Promise<Built>,
): (phrases: readonly Phrase[]) => Promise<Built> {
  return async (phrases) => {
    const { grammar, nodesMade } = avlGrammar(phrases);
    return {
      ...(await fromSlp(grammar)),
      conversion: { n: grammarSize(grammar), work: nodesMade },
    };
  };
}

/** Chunks of 0, 1, 2, 3, 5, 8 and so on symbols, so that runs and repeats cross their ends. */
function* chunksOf(text: Text): Iterable<Text> {
  for (let start = 0, size = 0; start < text.length; start += size, size += 1 + (size >> 1)) {
    yield text.subarray(start, start + size);
  }
}

function batchedLce(index: LceIndex, i: Integer, j: Integer): Integer {
  if (typeof i === 'bigint' || typeof j === 'bigint') return index.lce(i, j);
  return index.lceBatch([0, i], [0, j])[1];
}

/** Builds from a string, if the symbols fit one and are few enough to be arguments. */
function fromString(text: Text, options: BuildOptions): LceIndex {
  const fits = text.BYTES_PER_ELEMENT <= 2 && text.length <= 2 ** 14;
  return LceIndex.fromText(fits ? String.fromCharCode(...text) : text, options);
}

const reloaded = (index: LceIndex): LceIndex => LceIndex.load(index.save());

const takingTurns: Record<string, Setup> = {
  ...Object.fromEntries(
    Object.entries(forcedTunings).flatMap(([name, tuning]): [string, Setup][] => [
      [`simttog, ${name} tuning`, { algorithm: 'simttog', tuning }],
      [`gtog, ${name} tuning`, { algorithm: 'gtog', tuning, inputs: ['slp', 'lz77'] }],
    ]),
  ),
  'simttog, default tuning': { algorithm: 'simttog', inputs: ['slp', 'lz77'] },
  'ttog, after giving up on chunks': {
    algorithm: 'ttog',
    inputs: ['text'],
    tuning: { chunkFrom: 0, chunkBytes: [2, 4] },
  },
  'saved and loaded': { algorithm: 'simttog', fromText: fromString, afterBuild: reloaded },
  'saved with segments and loaded': {
    algorithm: 'simttog',
    // Small leaves make many segments.
    tuning: { leafBits: 8 },
    afterBuild: (index) => LceIndex.load(index.save({ segments: true })),
  },
  'streamed, warmed and batched': {
    algorithm: 'simttog',
    inputs: ['text'],
    fromText: (text, options) => LceIndex.fromChunks(chunksOf(text), options),
    afterBuild: (index) => index.warm(),
    factorize: (text) => LceIndex.fromText(text).factorize(),
    lce: batchedLce,
  },
};

/** The engine with every shortcut off, which makes it the paper's algorithms. Sweeps measure these. */
export const paperEngines = {
  simttog: configured('simttog', { algorithm: 'simttog', tuning: paperTuning }),
  gtog: configured('gtog', { algorithm: 'gtog', tuning: paperTuning }),
};

/** The engine with its defaults: TtoG on a text, and GtoG on a grammar or a parse. */
export const engine: Implementation = {
  ...configured('lce-recompression', { declare: LOG_TIME, factorize, sortsSuffixes: true }),
  configurations: [
    configured('ttog', {
      algorithm: 'ttog',
      inputs: ['text'],
      declare: LOG_TIME,
      factorize,
      sortsSuffixes: true,
    }),
    configured('gtog', { inputs: ['slp', 'lz77'], declare: LOG_TIME }),
    // By default it would hand a short text to TtoG at once.
    configured('simttog, to the end', {
      algorithm: 'simttog',
      inputs: ['slp'],
      tuning: { expandBelow: () => 0 },
    }),
    ...Object.entries(takingTurns).map(([name, setup]): Configuration => ({
      ...configured(name, setup),
      takesTurns: true,
    })),
  ],
};
