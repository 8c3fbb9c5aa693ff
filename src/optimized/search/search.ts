import { InputError, LimitError } from '../../model/errors.js';
import { bitLength, type Integer, isNatural, narrowed } from '../../model/integer.js';
import type { Records } from '../../model/records.js';
import { isText, type TextLike, toText } from '../../model/text.js';
import { checkPosition, checkRange } from '../query/arguments.js';
import type { Count } from '../width.js';
import type { Occurrences } from './occurrences.js';
import type { ParsedPattern, Searcher } from './searcher.js';

/** What `fromText` takes, or a part of the indexed text itself. */
export type Pattern = TextLike | { readonly start: Integer; readonly length: Integer };

export interface CountOptions {
  /** Leave out each occurrence that crosses the end of a record. */
  readonly withinRecords?: boolean;
}

export interface OccurrenceOptions extends CountOptions {
  /** The first position to consider; 0 by default. */
  readonly from?: Integer;
}

export interface LocateOptions extends OccurrenceOptions {
  /** Give only this many, the leftmost. */
  readonly limit?: Integer;
}

/** Each takes at most about 1 GiB. A bigint counts once for every `WIDE_BITS` of the text's length. */
const MAX_LOCATED = { narrow: 2 ** 26, wide: 2 ** 24 };
const WIDE_BITS = 256;

/** One search as a caller asks for it: it checks the arguments, and gives answers their type. */
export class Search {
  private readonly pattern: ParsedPattern;
  private readonly from: Count;
  /** Set only if their ends matter. */
  private readonly records?: Records;
  private readonly wantsBigint: boolean;

  constructor(
    private readonly searcher: Searcher,
    records: Records,
    pattern: Pattern,
    private readonly options: LocateOptions,
  ) {
    const { from = 0, limit, withinRecords } = options;
    const range = isRange(pattern) ? [pattern.start, pattern.length] : [];
    this.pattern = parsed(searcher, pattern);
    this.from = checkPosition(searcher.tree, from, 'from');
    if (withinRecords && records.size > 1) this.records = records;
    this.wantsBigint = [from, limit, ...range].some((value) => typeof value === 'bigint');
  }

  count(): Integer {
    return this.typed(this.records ? this.remaining() : this.searcher.count(this.pattern));
  }

  locate(): Integer[] {
    const { limit = Infinity } = this.options;
    if (limit !== Infinity && !isNatural(limit)) {
      throw new RangeError(
        `the limit must be a whole number of 0 or more, but is ${String(limit)}`,
      );
    }
    const { length } = this.searcher.tree;
    const isWide = this.wantsBigint || length > Number.MAX_SAFE_INTEGER;
    const most = isWide
      ? Math.floor(MAX_LOCATED.wide / Math.ceil(bitLength(length) / WIDE_BITS))
      : MAX_LOCATED.narrow;
    if (limit > most && this.occurrences().total > most && this.remaining() > most) {
      throw new LimitError(
        `the pattern occurs ${this.remaining()} times, and locate holds at most ${most} positions; pass a smaller limit, or iterate over occurrences()`,
      );
    }
    const starts: Integer[] = [];
    if (limit > 0) for (const start of this.starts()) if (starts.push(start) >= limit) break;
    return typeof starts.at(-1) === 'bigint' ? starts.map(BigInt) : starts;
  }

  first(): Integer {
    return this.starts().next().value ?? this.typed(-1);
  }

  *starts(): Generator<Integer, undefined> {
    const { records } = this;
    const { width } = this.searcher.tree;
    const occurrences = this.occurrences();
    let walk = occurrences.from(this.from);
    let recordEnd = width.zero;
    for (let next = walk.next(); !next.done; next = walk.next()) {
      const start = next.value;
      if (records && start >= recordEnd) recordEnd = this.endOfRecord(records.indexAt(start));
      if (!records || start + occurrences.length <= recordEnd) yield this.typed(start);
      // All later ones in this record cross its end too, and they may be beyond counting.
      else walk = occurrences.from(recordEnd);
    }
  }

  /** How many `starts` would give. It goes only to the records where one starts. */
  private remaining(): Count {
    const { records } = this;
    const { zero, one } = this.searcher.tree.width;
    const occurrences = this.occurrences();
    if (!records) return occurrences.total - occurrences.rank(this.from);
    let count = zero;
    for (let next = occurrences.from(this.from).next(); !next.done;) {
      const end = this.endOfRecord(records.indexAt(next.value));
      const bound = end - occurrences.length + one;
      if (bound > next.value) count += occurrences.rank(bound) - occurrences.rank(next.value);
      next = occurrences.from(end).next();
    }
    return count;
  }

  private occurrences(): Occurrences {
    return this.searcher.occurrences(this.pattern);
  }

  private endOfRecord(index: number): Count {
    return this.searcher.tree.width.of(this.records!.endOf(index));
  }

  private typed(value: Count): Integer {
    return this.wantsBigint ? BigInt(value) : narrowed(value);
  }
}

function isRange(pattern: Pattern): pattern is Exclude<Pattern, TextLike> {
  return typeof pattern === 'object' && pattern !== null && 'start' in pattern;
}

function parsed(searcher: Searcher, pattern: Pattern): ParsedPattern {
  if (isRange(pattern)) {
    const [start, end] = checkRange(searcher.tree, pattern.start, pattern.length);
    if (start < end) return searcher.parseRange(start, end);
  } else if (typeof pattern !== 'string' && !isText(pattern) && !Array.isArray(pattern)) {
    throw new InputError(
      'a pattern must be a string, Uint8Array, Uint16Array, Uint32Array, array of numbers or { start, length }',
    );
  } else if (pattern.length > 0) {
    return searcher.parse(toText(pattern));
  }
  throw new RangeError('a pattern must have at least one symbol');
}
