export { type BuildOptions, LceIndex, type SaveOptions, type StreamOptions } from './lce-index.js';
export { InputError, LimitError } from './model/errors.js';
export { Grammar, GrammarBuilder, type GrammarLike, type Rule } from './model/grammar.js';
export type { Input } from './model/input.js';
export type { Integer } from './model/integer.js';
export type { Measures } from './model/measures.js';
export type { Phrase } from './model/phrase.js';
export type { Algorithm, Block, LevelTrace } from './model/recompression.js';
export type { Records, RecordSpec, TextRecord } from './model/records.js';
export type { Text, TextLike } from './model/text.js';
export { countPhrases, factorize, lz77ToSlp, measures } from './optimized/index.js';
export type { FactorizeOptions } from './optimized/search/greedy-parse.js';
export type {
  CountOptions,
  LocateOptions,
  OccurrenceOptions,
  Pattern,
} from './optimized/search/search.js';
