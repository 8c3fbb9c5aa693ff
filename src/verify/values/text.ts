import { isVisible, quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import type { Text } from '../../model/text.js';
import type { TokenReader } from './tokens.js';

/** A text of up to this many symbols is spelled out, so that positions can be counted in it. */
export const SPELLED_OUT = 48;
const LONG_RUN = 8;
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

/** As `"abab"` if the whole text is visible characters, else as `[0 255]`. A long repeat is `"ab"^300`. */
export function describeSymbols(symbols: readonly number[] | Text, whole = symbols): string {
  const isReadable = whole.every(isVisible);
  const spell = (piece: readonly number[]): string =>
    isReadable ? JSON.stringify(String.fromCharCode(...piece)) : `[${piece.join(' ')}]`;
  if (symbols.length <= SPELLED_OUT) return spell([...symbols]);

  const pieces: string[] = [];
  let plain: number[] = [];
  let at = 0;
  const flush = (): void => {
    if (plain.length > 0) pieces.push(spell(plain));
    plain = [];
  };
  for (let room = SPELLED_OUT; at < symbols.length && room > 0;) {
    const [period, count] = repetitionAt(symbols, at);
    if (count === 1) plain.push(symbols[at]);
    else {
      flush();
      pieces.push(`${spell([...symbols.slice(at, at + period)])}^${count}`);
    }
    at += period * count;
    room -= Math.min(period * count, LONG_RUN);
  }
  flush();
  return pieces.join(' ') + (at < symbols.length ? ' ...' : '');
}

/** The shortest word that repeats often enough at a position to be written as a power, or else one symbol once. */
function repetitionAt(symbols: ArrayLike<number>, start: number): [period: number, count: number] {
  for (let period = 1; period <= LONG_RUN; period++) {
    let end = start + period;
    while (end < symbols.length && symbols[end] === symbols[end - period]) end++;
    const count = Math.floor((end - start) / period);
    if (count >= (period === 1 ? LONG_RUN : LONG_RUN / 2 + 1)) return [period, count];
  }
  return [1, 1];
}
