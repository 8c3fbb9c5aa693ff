import { InputError } from './errors.js';
import { type Integer, isNatural } from './integer.js';
import { isSymbol, notASymbol } from './text.js';

/** One phrase of an LZ77 parse. A copy starts before its own position and may overlap itself. */
export type Phrase =
  | { readonly kind: 'literal'; readonly symbol: number }
  | { readonly kind: 'copy'; readonly source: Integer; readonly length: Integer };

export function phraseLength(phrase: Phrase): bigint {
  return phrase.kind === 'copy' ? BigInt(phrase.length) : 1n;
}

/** Checks a parse, greedy or not, and returns the length of its text. */
export function checkParse(phrases: readonly Phrase[]): bigint {
  if (!Array.isArray(phrases)) throw new InputError('a parse must be an array of phrases');
  let position = 0n;
  for (let index = 0; index < phrases.length; index++) {
    const phrase = phrases[index] as Phrase;
    const cause = faultOf(phrase, position);
    if (cause) throw new InputError(`phrase ${index}: ${cause}`);
    position += phraseLength(phrase);
  }
  return position;
}

function faultOf(phrase: Phrase, position: bigint): string | undefined {
  if (phrase?.kind === 'literal') {
    return isSymbol(phrase.symbol) ? undefined : notASymbol(phrase.symbol);
  }
  if (phrase?.kind !== 'copy') return 'its kind must be "literal" or "copy"';
  const { source, length } = phrase;
  if (!isNatural(length) || length < 1) {
    return `a length must be a safe integer or bigint of 1 or more, but is ${String(length)}`;
  }
  if (!isNatural(source)) {
    return `a source must be a safe integer or bigint of 0 or more, but is ${String(source)}`;
  }
  if (source < position) return undefined;
  return `it copies from position ${source}, which is not before its own position ${position}`;
}
