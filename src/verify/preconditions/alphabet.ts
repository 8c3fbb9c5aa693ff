import { A } from '../../generators/family.js';
import { renamed, symbolsOf } from '../../generators/symbols.js';
import { InputError } from '../../model/errors.js';
import { MAX_SYMBOL } from '../../model/text.js';
import {
  interval,
  lowerLimit,
  type Precondition,
  ruledOut,
  upperLimit,
  wholeNumber,
} from './precondition.js';

const [LEAST, MOST] = ['0', '255'];
const LETTERS = 26;

/** The symbols that an implementation takes: an interval, or those of it that are listed. */
export class Alphabet {
  readonly size: number;
  /** The symbols that nothing is special about: letters from "a" on, if there are some. */
  readonly plain: readonly number[];

  constructor(
    readonly least: number,
    readonly most: number,
    readonly listed?: readonly number[],
  ) {
    this.size = listed?.length ?? most - least + 1;
    const hasLetters = [0, 1, 2, 3].every((offset) => this.has(A + offset));
    const first = (_: unknown, at: number): number => (hasLetters ? A + at : this.at(at));
    this.plain = Array.from({ length: Math.min(LETTERS, this.size) }, first).filter(this.has);
  }

  readonly has = (symbol: number): boolean =>
    symbol >= this.least && symbol <= this.most && (this.listed?.includes(symbol) ?? true);

  /** The symbol of a rank, which wraps around. */
  at(rank: number): number {
    return this.listed?.[rank % this.size] ?? this.least + (rank % this.size);
  }
}

export const alphabet: Precondition<{ alphabet: Alphabet }> = {
  about: 'text',
  words: {
    'min-symbol': lowerLimit(LEAST),
    'max-symbol': upperLimit(MOST),
    symbols: {
      narrows: (before, after) =>
        after !== undefined &&
        (!before || listOf(before).some((one) => !listOf(after).includes(one))),
    },
  },
  read(values, warn) {
    const list = values.has('symbols') ? listOf(values.get('symbols')!) : undefined;
    const highest = values.get('max-symbol') ?? (list ? String(MAX_SYMBOL) : MOST);
    const [least, most] = interval('symbol', values.get('min-symbol') ?? LEAST, highest).map(
      Number,
    );
    if (least > MAX_SYMBOL) throw new InputError(`min-symbol must be at most ${MAX_SYMBOL}`);
    if (most > MAX_SYMBOL) warn(`symbols above ${MAX_SYMBOL} are not tested`);
    const whole = new Alphabet(least, Math.min(most, MAX_SYMBOL));
    const listed = list?.filter(whole.has);
    if (!listed) return { alphabet: whole };
    if (listed.length > 0) return { alphabet: new Alphabet(listed[0], listed.at(-1)!, listed) };
    throw new InputError(`none of symbols=${list!.join()} lies from ${least} to ${whole.most}`);
  },
  holds: (input, { alphabet }) => symbolsOf(input).every(alphabet.has),
  // Some symbols become one, if the alphabet is too small for them all.
  repair: (input, { alphabet }) =>
    renamed(input, new Map(symbolsOf(input).map((symbol, rank) => [symbol, alphabet.at(rank)]))),
  *untested({ alphabet: { least, most, listed } }) {
    if (listed) yield ruledOut('other symbols', `symbols=${listed.join()}`);
    if (!listed && least > 0) yield ruledOut(`symbols below ${least}`, `min-symbol=${least}`);
    if (!listed && most < MAX_SYMBOL) yield ruledOut(`symbols above ${most}`, `max-symbol=${most}`);
  },
  suggest(input, traits) {
    // Shrinking would have lowered it, had more than the last value of its width been at fault.
    const largest = symbolsOf(input).at(-1) ?? 0;
    if (traits.includes('high-symbol') && [8, 16, 32].includes(Math.log2(largest + 1)))
      return `max-symbol=${largest - 1}`;
    if (traits.includes('wide-symbol')) return `max-symbol=${largest < 2 ** 16 ? 255 : 65535}`;
    if (traits.includes('high-symbol')) return 'max-symbol=127';
    if (traits.includes('zero-symbol')) return 'min-symbol=1';
    return traits.includes('odd-symbol') ? 'symbols=S1,S2,...' : undefined;
  },
};

function listOf(value: string): number[] {
  const symbols = value.split(',').map((word) => Number(wholeNumber('each of symbols', word)));
  return [...new Set(symbols)].sort((one, other) => one - other);
}
