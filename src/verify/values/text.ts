import { isVisible, quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import type { TokenReader } from './tokens.js';

const SHORTEST_RUN = 4;
const MAX_SYMBOLS = 2 ** 26;
/** A replay with more words than this is too long to print, and a text may have millions of runs. */
const MOST_WORDS = 400;

export function readSymbols(line: TokenReader, count = line.count('symbols')): number[] {
  return line.list(count, 'symbols', () => line.small('a symbol'));
}

export function* runsOf(symbols: ArrayLike<number>): Iterable<[symbol: number, count: number]> {
  for (let start = 0, end = 0; start < symbols.length; start = end) {
    while (symbols[end] === symbols[start]) end++;
    yield [symbols[start], end - start];
  }
}

/** As a replay writes them: `97*300 98`. */
export function symbolsToWords(symbols: readonly number[]): string {
  const words = [];
  for (const [symbol, count] of runsOf(symbols)) {
    words.push(count < SHORTEST_RUN ? Array(count).fill(symbol).join(' ') : `${symbol}*${count}`);
    if (words.length > MOST_WORDS) break;
  }
  return words.join(' ');
}

export function symbolsFromWords(words: string): number[] {
  const symbols: number[] = [];
  for (const word of words.match(/[^\s,]+/g) ?? []) {
    const [, symbol, count = '1'] = /^(\d+)(?:\*(\d+))?$/.exec(word) ?? [];
    if (!symbol) throw new InputError(`${quoted(word)} is neither SYMBOL nor SYMBOL*COUNT`);
    const end = symbols.length + Number(count);
    if (end > MAX_SYMBOLS) throw new InputError(`a text has at most ${MAX_SYMBOLS} symbols here`);
    while (symbols.length < end) symbols.push(Number(symbol));
  }
  return symbols;
}

/** For a reader: `"abab"` if they are visible characters, else `[0 255]`. */
export function describeSymbols(symbols: ArrayLike<number>, most: number): string {
  const shown = Array.from({ length: Math.min(symbols.length, most) }, (_, at) => symbols[at]);
  const spelled = shown.every(isVisible)
    ? JSON.stringify(String.fromCharCode(...shown))
    : `[${shown.join(' ')}]`;
  return symbols.length > most ? `${spelled}...` : spelled;
}
