import { shorter } from '../../generators/shrink/index.js';
import { InputError } from '../../model/errors.js';
import { toText } from '../../model/text.js';
import { occurrences } from '../../reference/occurrences.js';
import { readSymbols, symbolsFromWords, symbolsToWords } from './text.js';
import { type Arguments, listed } from './value.js';

export interface Pattern {
  readonly pattern: readonly number[];
}

/** One symbol or more, and perhaps more than the text has. */
export const pattern: Arguments<Pattern, { pattern: number[] }> = {
  write: (line, { pattern }) => line.put(pattern.length).putSymbols(pattern),
  read: (line) => checked(readSymbols(line)),
  toData: ({ pattern }) => ({ pattern: [...pattern] }),
  fromData: ({ pattern }) => checked(listed(pattern, 'pattern')),
  toWords: ({ pattern }) => symbolsToWords(pattern),
  fromWords: (words) => ({ pattern: symbolsFromWords(words) }),
  call: ({ pattern }, to) => to(toText(pattern)),
  inRange: ({ pattern }) => pattern.length > 0,
  marks({ pattern }, { expanded: text }) {
    const [start] = text ? occurrences(text, pattern, 1) : [];
    return start === undefined ? [] : [BigInt(start), BigInt(start + pattern.length)];
  },
  follow({ pattern }, { names, removed = [] }, [start]) {
    // What is cut from its occurrence is cut from it too.
    const kept = [...pattern];
    for (const span of start === undefined ? [] : removed.toReversed()) {
      const [from, to] = span.map((place) =>
        Math.max(0, Math.min(pattern.length, Number(place - start))),
      );
      kept.splice(from, to - from);
    }
    return { pattern: kept.map((symbol) => names?.get(symbol) ?? symbol) };
  },
  *simpler({ pattern }) {
    for (const fewer of shorter(pattern)) yield { pattern: fewer };
    // A symbol that the text lacks is renamed by no step on the text.
    for (const symbol of new Set(pattern.slice(0, 32))) {
      for (const name of [97, 98, 99, pattern[0]].filter((other) => other !== symbol)) {
        yield { pattern: pattern.map((old) => (old === symbol ? name : old)) };
      }
    }
  },
  weight: ({ pattern }) =>
    [
      pattern.length,
      pattern.reduce((sum, symbol) => sum + (symbol < 97 ? 256 : 0) + symbol, 0),
    ].map(BigInt),
  symbols: ({ pattern }) => pattern,
};

function checked(symbols: readonly number[]): Pattern {
  if (toText(symbols).length === 0) throw new InputError('a pattern must have at least one symbol');
  return { pattern: symbols };
}
