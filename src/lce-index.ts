import { decodeIndex, encodeIndex } from './formats/index-file.js';
import { InputError } from './model/errors.js';
import { Grammar, type GrammarLike } from './model/grammar.js';
import type { Integer } from './model/integer.js';
import type { PackedRules } from './model/packed-rules.js';
import type { Phrase } from './model/phrase.js';
import type { Algorithm, Block } from './model/recompression.js';
import { Records, type RecordSpec } from './model/records.js';
import type { SegmentTable } from './model/stored-index.js';
import { allocateText, type Text, type TextLike, toText } from './model/text.js';
import {
  type BuildOptions,
  type Plan,
  planOf,
  type StreamOptions,
} from './optimized/build-options.js';
import { recompressStream } from './optimized/construction/from-stream.js';
import { recompressText } from './optimized/construction/from-text.js';
import { recompressGrammar } from './optimized/construction/gtog.js';
import { slpOrText } from './optimized/lz77/to-slp.js';
import { asResult, checkPosition, checkRange } from './optimized/query/arguments.js';
import { lceBatch } from './optimized/query/batch.js';
import type { Navigator } from './optimized/query/navigator.js';
import { type FactorizeOptions, greedyParse } from './optimized/search/greedy-parse.js';
import {
  type CountOptions,
  type LocateOptions,
  type OccurrenceOptions,
  type Pattern,
  Search,
} from './optimized/search/search.js';
import { Structures } from './optimized/structures.js';

export type { BuildOptions, StreamOptions };

export interface SaveOptions {
  /**
   * Whether to add the table from which a loaded index answers at once, if the text has one. By
   * default a large grammar gets it, where it takes at most two bytes a rule.
   */
  readonly segments?: boolean;
}

/**
 * A text, stored as a recompressed grammar. Positions run from 0 to N. Queries answer in a `bigint`
 * if an argument is one, and otherwise in a `number`. `Piece` is what `extract` returns.
 */
export class LceIndex<Piece extends string | Text = string | Text> {
  readonly algorithm: Algorithm;
  private readonly structures: Structures;
  private readonly forward: Navigator;
  private ownRecords = Records.none;

  private constructor(
    private readonly packed: PackedRules,
    { algorithm, tuning }: Plan,
    private readonly fromString = false,
    segments?: SegmentTable,
  ) {
    this.algorithm = algorithm;
    this.structures = new Structures(packed, tuning, segments);
    this.forward = this.structures.forward;
  }

  /** Builds in O(N). A string's symbols are its UTF-16 code units. */
  static fromText(text: string, options?: BuildOptions): LceIndex<string>;
  static fromText(text: Text | readonly number[], options?: BuildOptions): LceIndex<Text>;
  static fromText(text: TextLike, options?: BuildOptions): LceIndex;
  static fromText(input: TextLike, options: BuildOptions = {}): LceIndex {
    const plan = planOf(options, 'ttog');
    const rules = recompressText(toText(input), plan);
    return new LceIndex(rules, plan, typeof input === 'string');
  }

  /** Builds from any grammar of one text, in O(n lg(N/n)), without expanding it. */
  static fromSlp(grammar: GrammarLike, options: BuildOptions = {}): LceIndex<Text> {
    const plan = planOf(options, 'gtog');
    const rules = recompressGrammar(Grammar.from(grammar), plan.algorithm === 'gtog', plan);
    return new LceIndex(rules, plan);
  }

  /** Builds from any LZ77 parse, in O(z lg^2(N/z)). It is expanded only if N < 64 z. */
  static fromLz77(phrases: readonly Phrase[], options: BuildOptions = {}): LceIndex<Text> {
    const { algorithm, tuning } = planOf(options, 'gtog');
    const input = slpOrText(phrases, tuning);
    return input.kind === 'slp'
      ? LceIndex.fromSlp(input.grammar, options)
      : LceIndex.fromText(input.text, { ...options, algorithm });
  }

  /** Builds TtoG's grammar of a stream, in time and memory that follow its distinct content. */
  static async fromChunks(
    chunks: AsyncIterable<Text> | Iterable<Text>,
    options: StreamOptions = {},
  ): Promise<LceIndex<Text>> {
    const plan = planOf(options, 'ttog');
    const { memoryLimit = 2 ** 32 } = options;
    if (!(memoryLimit > 0))
      throw new RangeError(`memoryLimit must be positive, but is ${memoryLimit}`);
    const rules = await recompressStream(chunks, memoryLimit, plan);
    return new LceIndex(rules, plan);
  }

  /** Opens what `save` gave, without recompressing. Damaged bytes throw an `InputError`. */
  static load(bytes: Uint8Array | ArrayBuffer): LceIndex {
    if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
      throw new InputError('an index must be given as a Uint8Array or ArrayBuffer');
    }
    const { rules, algorithm, fromString, records, segments } = decodeIndex(
      ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes),
    );
    const index = new LceIndex(rules, planOf({}, algorithm), fromString, segments);
    return records ? index.setRecords(records) : index;
  }

  /** N. Throws from 2^53 on, where only `bigLength` can hold it. */
  get length(): number {
    return asResult(this.forward.length, false, 'read bigLength') as number;
  }

  get bigLength(): bigint {
    return BigInt(this.forward.length);
  }

  /** The number of pair and run rules. */
  get rules(): number {
    return this.packed.size - this.packed.symbols.length;
  }

  /** The edges on the longest path from the root to a terminal. */
  get height(): number {
    return this.structures.height;
  }

  /** The number of BComp and PComp steps. */
  get levels(): number {
    return this.packed.letterCounts.length - 1;
  }

  /** How many letters exist before each level, and after the last. */
  get letterCounts(): readonly number[] {
    return [...this.packed.letterCounts];
  }

  /** The named parts of the text, if it is a collection. */
  get records(): Records {
    return this.ownRecords;
  }

  /** Divides the text into records, which `save` keeps. */
  setRecords(specs: Records | Iterable<RecordSpec>): this {
    const records = Records.from(specs);
    const total = BigInt(records.endOf(records.size - 1));
    if (records.size > 0 && total !== this.bigLength) {
      throw new InputError(`the records have ${total} symbols, but the text has ${this.bigLength}`);
    }
    this.ownRecords = records;
    return this;
  }

  /** The length of the longest common prefix of the suffixes at i and j, in O(lg N). */
  lce(i: number, j: number): number;
  lce(i: bigint, j: Integer): bigint;
  lce(i: Integer, j: bigint): bigint;
  lce(i: Integer, j: Integer): Integer;
  lce(i: Integer, j: Integer): Integer {
    const { forward } = this;
    const answer = forward.lce(checkPosition(forward, i, 'i'), checkPosition(forward, j, 'j'));
    return asResult(answer, typeof i === 'bigint' || typeof j === 'bigint');
  }

  /** `lce(is[k], js[k])` for every k, written to `answers` if that is given. */
  lceBatch(
    is: ArrayLike<number>,
    js: ArrayLike<number>,
    answers: Float64Array = new Float64Array(is.length),
  ): Float64Array {
    return lceBatch(this.forward, is, js, answers);
  }

  /** The length of the longest common suffix of T[0..i) and T[0..j), in O(lg N). */
  lceBackward(i: number, j: number): number;
  lceBackward(i: bigint, j: Integer): bigint;
  lceBackward(i: Integer, j: bigint): bigint;
  lceBackward(i: Integer, j: Integer): Integer;
  lceBackward(i: Integer, j: Integer): Integer {
    const { forward } = this;
    const mirroredI = forward.length - checkPosition(forward, i, 'i');
    const mirroredJ = forward.length - checkPosition(forward, j, 'j');
    const answer = this.structures.backward.lce(mirroredI, mirroredJ);
    return asResult(answer, typeof i === 'bigint' || typeof j === 'bigint');
  }

  /** -1, 0 or 1 as the suffix at i is before, equal to or after the suffix at j, in O(lg N). */
  compare(i: Integer, j: Integer): -1 | 0 | 1 {
    const { forward } = this;
    const one = checkPosition(forward, i, 'i');
    const other = checkPosition(forward, j, 'j');
    if (one === other) return 0;
    const common = forward.lce(one, other);
    return forward.symbolAt(one + common) < forward.symbolAt(other + common) ? -1 : 1;
  }

  /** A part of the text, in O(lg N + length): a string if the index was built from one. */
  extract(start: Integer, length: Integer): Piece {
    const symbols = this.extractSymbols(start, length);
    return (this.fromString ? stringOf(symbols) : symbols) as Piece;
  }

  /** As `extract`, always in the narrowest typed array that holds the text's symbols. */
  extractSymbols(start: Integer, length: Integer): Text {
    const [from] = checkRange(this.forward, start, length);
    const output = this.allocate(length);
    this.forward.extract(from, output);
    return output;
  }

  /** The paper's PSeq of a part of the text, as blocks of letters of `grammar()`. */
  poppedSequence(start: number, length: number): Block<number>[];
  poppedSequence(start: bigint, length: Integer): Block<bigint>[];
  poppedSequence(start: Integer, length: bigint): Block<bigint>[];
  poppedSequence(start: Integer, length: Integer): Block[];
  poppedSequence(start: Integer, length: Integer): Block[] {
    const range = checkRange(this.forward, start, length);
    const wantsBigint = typeof start === 'bigint' || typeof length === 'bigint';
    return this.structures.popper.pop(...range).map(({ letter, count }) => ({
      letter,
      count: asResult(count, wantsBigint),
    }));
  }

  /**
   * How often a pattern occurs, overlapping occurrences too, without visiting them. Like all the
   * searches, it gives a `bigint` if an argument is one, or if a `number` cannot hold the answer.
   */
  count(pattern: Pattern, { withinRecords }: CountOptions = {}): Integer {
    return this.search(pattern, { withinRecords }).count();
  }

  /** The starts of a pattern's occurrences, ascending. Too many to hold throw a `LimitError`. */
  locate(pattern: Pattern, options: LocateOptions = {}): Integer[] {
    return this.search(pattern, options).locate();
  }

  /** As `locate`, one at a time and without a limit. */
  occurrences(pattern: Pattern, options: OccurrenceOptions = {}): IterableIterator<Integer> {
    return this.search(pattern, options).starts();
  }

  /** The first occurrence that starts at `from` or later, or -1. */
  indexOf(pattern: Pattern, from: Integer = 0): Integer {
    return this.search(pattern, { from }).first();
  }

  /** The greedy LZ77 parse, with leftmost sources, without expanding the text. */
  factorize(options: FactorizeOptions = {}): Phrase[] {
    return greedyParse(this.structures.searcher, this.forward, options);
  }

  /** The nodes that the paper's walk opens or matches for this query, with no shortcut. */
  lceSteps(i: Integer, j: Integer): number {
    const { forward } = this;
    const counter = this.structures.plainWalker;
    counter.lce(checkPosition(forward, i, 'i'), checkPosition(forward, j, 'j'));
    return counter.steps;
  }

  extractSteps(start: Integer, length: Integer): number {
    const counter = this.structures.plainWalker;
    counter.extract(checkRange(this.forward, start, length)[0], this.allocate(length));
    return counter.steps;
  }

  /** Builds now the tables that speed up queries, which otherwise come after the first many. */
  warm(): this {
    this.forward.warm();
    return this;
  }

  /** The terminals by increasing symbol, and then each level's rules. The last is the start. */
  grammar(): Grammar {
    return this.packed.toGrammar();
  }

  save(options: SaveOptions = {}): Uint8Array {
    const { packed: rules, algorithm, fromString, records, structures } = this;
    const segments = structures.segmentsToSave(options.segments);
    return encodeIndex({ rules, algorithm, fromString, records, segments });
  }

  private search(pattern: Pattern, options: LocateOptions): Search {
    return new Search(this.structures.searcher, this.records, pattern, options);
  }

  private allocate(length: Integer): Text {
    if (length >= 2 ** 32) {
      throw new RangeError(`an array cannot hold ${length} symbols; extract the text in parts`);
    }
    return allocateText(Number(length), this.packed.symbols.at(-1) ?? 0);
  }
}

/** Not by TextDecoder, which would replace half of a surrogate pair. */
function stringOf(codeUnits: Text): string {
  let result = '';
  for (let at = 0; at < codeUnits.length; at += 4096) {
    result += Reflect.apply(String.fromCharCode, null, codeUnits.subarray(at, at + 4096)) as string;
  }
  return result;
}
