import type { Grammar } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import type { Phrase } from '../model/phrase.js';
import type { Text } from '../model/text.js';

/** Algorithms that a writer may be lent, since this room has none of the engine's. */
export interface Converters {
  /** Without it, a text is written as a parse of literals alone. */
  readonly factorize?: (text: Text) => readonly Phrase[];
  /** Without it, a text or parse is written as one rule that lists every symbol. */
  readonly toGrammar?: (input: Input) => Grammar;
  /** Builds and saves an index. The format `index` cannot be written without it. */
  readonly toIndex?: (input: Input) => Uint8Array;
}

/** Converts a stream piece by piece. `end` gives what was held back. */
export interface Transcoder<From, To> {
  push(chunk: From): To;
  end(): To;
}

/** Hears of each record: its header without the `>` or `@`, and the symbols before it. */
export type RecordListener = (header: Uint8Array, start: number) => void;

/** A layout that lists a text's symbols in order, and so can be streamed. */
export interface TextCodec {
  /** The symbols that it can hold, as a test and in words. */
  readonly holds: (symbol: number) => boolean;
  readonly alphabet: string;
  readonly decoder: () => Transcoder<Uint8Array, Text>;
  /** The same with a listener, if the text is made of records. */
  readonly recordDecoder?: (onRecord: RecordListener) => Transcoder<Uint8Array, Text>;
  /** Trusts that it holds every symbol. */
  readonly encoder: () => Transcoder<Text, Uint8Array>;
}

export interface Format {
  /** What reading gives. Any kind can be written. */
  readonly kind: Input['kind'];
  /** The ends of the names from which it is guessed. */
  readonly extensions: readonly string[];
  /** What each of its files adds to their common stem: `['']` for a single file. */
  readonly parts: readonly string[];
  /** The size past which a file is refused unread, and the limit behind that size. */
  readonly limit: { readonly bytes: number; readonly count: number; readonly things: string };
  /** A format that shares its extension, and must not be mistaken for it. */
  readonly lookalike?: string;
  /** Tells it by its first bytes, whatever its name. */
  readonly hasMagic?: (head: Uint8Array) => boolean;
  /** How such a file usually begins, once decoded. A plain text may too, so it is only a hint. */
  readonly typicalStart?: RegExp;
  readonly codec?: TextCodec;
  read(...parts: Uint8Array[]): Input;
  /**
   * Checks what it can at once, and gives each part's bytes on demand. It refuses to expand a
   * grammar or a parse to more than `maxLength` symbols.
   */
  write(input: Input, converters: Converters, maxLength: number): Iterable<Uint8Array>[];
}
