import type { InputOf } from './input.js';
import type { Integer } from './integer.js';
import { needMemory } from './memory.js';
import { checkParse, type Phrase } from './phrase.js';
import { allocateText, type Text } from './text.js';

/** A checked LZ77 parse as two columns. That of a file is read in place, with no object a phrase. */
export interface Parse {
  /** The number of phrases, and the length of their text. */
  readonly size: number;
  readonly length: bigint;
  /** Where a copy starts, or a literal's symbol. */
  sourceAt(index: number): Integer;
  /** 0 for a literal. */
  lengthAt(index: number): Integer;
}

/** An object, its slot in the array, and two boxed numbers. */
export const BYTES_PER_PHRASE = 80;

const parses = new WeakMap<object, Parse>();

/** Checks an array of phrases, and reads it in place. */
export function asParse(given: Parse | readonly Phrase[]): Parse {
  if ((given as Parse | undefined)?.sourceAt) return given as Parse;
  const phrases = given as readonly Phrase[];
  return {
    length: checkParse(phrases),
    size: phrases.length,
    sourceAt(index) {
      const phrase = phrases[index];
      return phrase.kind === 'copy' ? phrase.source : phrase.symbol;
    },
    lengthAt(index) {
      const phrase = phrases[index];
      return phrase.kind === 'copy' ? phrase.length : 0;
    },
  };
}

/** An input whose `phrases` are made only if somebody asks for them. */
export function inputOfParse(parse: Parse): InputOf<'lz77'> {
  let phrases: Phrase[] | undefined;
  const input = {
    kind: 'lz77',
    get phrases(): Phrase[] {
      return (phrases ??= phrasesOf(parse));
    },
  } as const;
  parses.set(input, parse);
  return input;
}

/** The columns of an input, without asking for its `phrases` if it has none yet. */
export function parseIn(input: InputOf<'lz77'>): Parse {
  return parses.get(input) ?? asParse(input.phrases);
}

function phrasesOf(parse: Parse): Phrase[] {
  needMemory(BYTES_PER_PHRASE * parse.size, `${parse.size} phrases`, 'heap');
  const phrases: Phrase[] = [];
  for (let index = 0; index < parse.size; index++) {
    const [source, length] = [parse.sourceAt(index), parse.lengthAt(index)];
    phrases.push(
      length === 0 ? { kind: 'literal', symbol: Number(source) } : { kind: 'copy', source, length },
    );
  }
  return phrases;
}

export function largestSymbol(parse: Parse): number {
  let largest = 0;
  for (let index = 0; index < parse.size; index++) {
    if (parse.lengthAt(index) === 0) largest = Math.max(largest, Number(parse.sourceAt(index)));
  }
  return largest;
}

/** Up to this length, the text of a parse takes less memory and time than its SLP does. */
export function longestDecoded(phrases: number): number {
  return Math.min(64 * phrases, 2 ** 28);
}

/** The first `length` symbols of the text. */
export function decodePrefix(parse: Parse, length: number): Text {
  const text = allocateText(length, largestSymbol(parse));
  needMemory(text.byteLength, `a text of ${length} symbols`);
  for (let index = 0, position = 0; position < length; index++) {
    let source = Number(parse.sourceAt(index));
    const end = Math.min(length, position + Number(parse.lengthAt(index)));
    if (end === position) text[position++] = source;
    while (position < end) text[position++] = text[source++];
  }
  return text;
}
