import { Grammar, TERMINAL } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import { allocateText } from '../model/text.js';

/** The distinct symbols that an input names, in increasing order. */
export function symbolsOf(input: Input): number[] {
  const symbols = new Set<number>();
  if (input.kind === 'text' && input.text.BYTES_PER_ELEMENT === 1 && input.text.length > 256) {
    const { text } = input;
    const occurs = new Uint8Array(256);
    for (let at = 0; at < text.length; at++) occurs[text[at]] = 1;
    return [...occurs.keys()].filter((byte) => occurs[byte]);
  }
  if (input.kind === 'text') {
    const { text } = input;
    for (let at = 0; at < text.length; at++) if (text[at] !== text[at - 1]) symbols.add(text[at]);
  } else if (input.kind === 'slp') {
    const { kinds, first } = input.grammar.columns;
    kinds.forEach((kind, id) => kind === TERMINAL && symbols.add(first[id]));
  } else {
    for (const phrase of input.phrases) if (phrase.kind === 'literal') symbols.add(phrase.symbol);
  }
  return [...symbols].sort((one, other) => one - other);
}

/** A symbol that `names` lacks stays as it is. */
export function renamed(input: Input, names: ReadonlyMap<number, number>): Input {
  const rename = (symbol: number): number => names.get(symbol) ?? symbol;
  if (input.kind === 'text') {
    const largest = symbolsOf(input).reduce((most, symbol) => Math.max(most, rename(symbol)), 0);
    const text = allocateText(input.text.length, largest);
    input.text.forEach((symbol, at) => (text[at] = rename(symbol)));
    return { kind: 'text', text };
  }
  const renameIn = <Part extends object>(part: Part): Part =>
    'symbol' in part ? { ...part, symbol: rename(part.symbol as number) } : part;
  return input.kind === 'slp'
    ? { kind: 'slp', grammar: Grammar.from([...input.grammar].map(renameIn)) }
    : { kind: 'lz77', phrases: input.phrases.map(renameIn) };
}
