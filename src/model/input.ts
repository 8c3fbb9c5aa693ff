import type { Grammar } from './grammar.js';
import type { Phrase } from './phrase.js';
import type { Text } from './text.js';

/** The three ways in which the paper is given a text. */
export type Input =
  | { readonly kind: 'text'; readonly text: Text }
  | { readonly kind: 'slp'; readonly grammar: Grammar }
  | { readonly kind: 'lz77'; readonly phrases: readonly Phrase[] };

export type InputOf<Kind extends Input['kind']> = Extract<Input, { kind: Kind }>;

/** The number of symbols, rules or phrases. */
export function inputSize(input: Input): number {
  if (input.kind === 'text') return input.text.length;
  return input.kind === 'slp' ? input.grammar.size : input.phrases.length;
}
