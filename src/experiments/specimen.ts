import { grammarSize } from '../bounds/construction.js';
import { convert } from '../generators/convert.js';
import { aimedPairs, aimedRanges, type Range } from '../generators/queries.js';
import { textLength, textOf } from '../model/expansion.js';
import type { Input, InputOf } from '../model/input.js';
import { factorize, lz77ToSlp } from '../optimized/index.js';
import { once } from './once.js';
import type { PhraseSource } from './result.js';

const PAIRS = 64;
const RANGES = 16;

export interface Origin {
  /** A family, or the name of a user's input. */
  readonly family: string;
  /** Present if it was generated. */
  readonly seed?: number;
  /** z by a closed form. */
  readonly z?: number;
  /** Whether it may be written out as a text, and be given as a grammar or a parse. */
  readonly asText: boolean;
  readonly compressed: boolean;
}

/**
 * One text under study, with its other forms and its queries. Each is made once, when first asked
 * for, and depends on the input alone: a saved input measures the same again.
 */
export class Specimen {
  readonly length: bigint;

  constructor(
    readonly input: Input,
    readonly origin: Origin,
  ) {
    this.length = textLength(input);
  }

  readonly text = once((): InputOf<'text'> => ({ kind: 'text', text: textOf(this.input) }));

  readonly slp = once((): InputOf<'slp'> => {
    if (this.input.kind === 'slp') return this.input;
    return { kind: 'slp', grammar: lz77ToSlp(this.lz77().phrases) };
  });

  /** The paper's factorization wherever the text is in reach. */
  readonly lz77 = once((): InputOf<'lz77'> => {
    if (!this.origin.asText) return convert(this.input, 'lz77');
    return { kind: 'lz77', phrases: factorize(this.text().text) };
  });

  readonly n = once((): number => grammarSize(this.slp().grammar));

  readonly z = once((): { z: number; zFrom: PhraseSource } => {
    const { z, asText } = this.origin;
    if (z !== undefined) return { z, zFrom: 'closed-form' };
    if (asText) return { z: this.lz77().phrases.length, zFrom: 'exact' };
    return { z: this.n(), zFrom: 'upper-bound' };
  });

  readonly pairs = once(() => aimedPairs(this.input, { count: PAIRS }));

  readonly ranges = once((): Range[] => aimedRanges(this.input, { count: RANGES }));

  /** The text as this kind of input, unless that is out of reach. */
  as(kind: Input['kind']): Input | undefined {
    const inReach = kind === 'text' ? this.origin.asText : this.origin.compressed;
    return inReach ? this[kind]() : undefined;
  }
}
