import { parseOf, textLength } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import { type Integer, min } from '../model/integer.js';
import type { Phrase } from '../model/phrase.js';
import { type Text, toText } from '../model/text.js';
import { checkRange } from './range.js';

/** Reads any part of a text by following its copies. A grammar is read as a parse, so a comb is flat. */
export class ParsedText {
  readonly length: bigint;
  protected readonly phrases: readonly Phrase[];
  /** Where each phrase starts, then N. */
  protected readonly starts = [0n];

  constructor(input: Input) {
    this.phrases = parseOf(input);
    this.length = textLength({ kind: 'lz77', phrases: this.phrases });
    for (const phrase of this.phrases) {
      this.starts.push(this.starts.at(-1)! + (phrase.kind === 'copy' ? BigInt(phrase.length) : 1n));
    }
  }

  extract(start: Integer, length: number): Text {
    checkRange(this.length, start, length);
    const symbols: number[] = [];
    const pending = [[BigInt(start), BigInt(start) + BigInt(length)]];
    while (symbols.length < length) {
      const [from, to] = pending.pop()!;
      const index = this.phraseAt(from);
      const [phrase, own, next] = [this.phrases[index], this.starts[index], this.starts[index + 1]];
      if (next < to) pending.push([next, to]);
      if (phrase.kind === 'literal') {
        symbols.push(phrase.symbol);
        continue;
      }
      // A copy that overlaps itself is read one period at a time.
      const source = BigInt(phrase.source);
      const earlier = source + ((from - own) % (own - source));
      const end = min(to, next);
      const taken = min(end - from, own - earlier);
      if (from + taken < end) pending.push([from + taken, end]);
      pending.push([earlier, earlier + taken]);
    }
    return toText(symbols);
  }

  /** The last phrase that starts at or before a position. */
  protected phraseAt(position: bigint): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= position) low = middle;
      else high = middle;
    }
    return low;
  }
}
