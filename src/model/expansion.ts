// What a grammar or a parse stands for. Nothing here recurses, so depth is no concern.
import { LimitError } from './errors.js';
import type { Grammar, Rule } from './grammar.js';
import type { Input } from './input.js';
import { narrowed } from './integer.js';
import { needMemory } from './memory.js';
import { BYTES_PER_PHRASE, decodePrefix, parseIn, asParse } from './parse.js';
import type { Phrase } from './phrase.js';
import type { Text } from './text.js';

const MAX_EXPANDED_LENGTH = 2 ** 31 - 1;

/** The rules that a right-hand side names. A run names its base once. */
export function childrenOf(rule: Rule): readonly number[] {
  if (rule.kind === 'terminal') return [];
  if (rule.kind === 'pair') return [rule.left, rule.right];
  return rule.kind === 'run' ? [rule.base] : rule.items;
}

/** The length of each rule's text. */
export function ruleLengths(grammar: Grammar): bigint[] {
  const lengths: bigint[] = [];
  for (const rule of grammar) {
    const once = childrenOf(rule).reduce((sum, child) => sum + lengths[child], 0n);
    if (rule.kind === 'terminal') lengths.push(1n);
    else lengths.push(rule.kind === 'run' ? once * BigInt(rule.count) : once);
  }
  return lengths;
}

const grammarLengths = new WeakMap<Grammar, bigint>();

/** The length of an input's text. */
export function textLength(input: Input): bigint {
  if (input.kind === 'text') return BigInt(input.text.length);
  if (input.kind === 'lz77') return parseIn(input).length;
  const { grammar } = input;
  if (!grammarLengths.has(grammar)) grammarLengths.set(grammar, ruleLengths(grammar).at(-1) ?? 0n);
  return grammarLengths.get(grammar)!;
}

/**
 * A parse of a grammar's text, no longer than its right-hand sides: a rule is spelled out where it
 * first occurs, and copied from there later. Only a run rule gives a copy that overlaps itself.
 */
export function slpToParse(grammar: Grammar): Phrase[] {
  // Each rule or item makes about one phrase, and a rule has two `bigint`s as well.
  const size = 2 * grammar.size + grammar.columns.items.length;
  needMemory(BYTES_PER_PHRASE * size, 'the phrases', 'heap');
  const phrases: Phrase[] = [];
  const starts = new Array<bigint | undefined>(grammar.size);
  const lengths = new Array<bigint>(grammar.size);
  let position = 0n;
  const copy = (source: bigint, length: bigint): void => {
    if (length === 0n) return;
    phrases.push({ kind: 'copy', source: narrowed(source), length: narrowed(length) });
    position += length;
  };

  // The complement of a rule's number marks where its first occurrence ends.
  const pending = grammar.size > 0 ? [grammar.size - 1] : [];
  while (pending.length > 0) {
    const entry = pending.pop()!;
    const id = entry < 0 ? ~entry : entry;
    const rule = grammar.rule(id);
    const start = starts[id];
    if (rule.kind === 'terminal') {
      phrases.push({ kind: 'literal', symbol: rule.symbol });
      position++;
    } else if (start === undefined) {
      starts[id] = position;
      pending.push(~id);
      for (const child of childrenOf(rule).toReversed()) pending.push(child);
    } else if (entry < 0) {
      if (rule.kind === 'run') copy(start, (position - start) * (BigInt(rule.count) - 1n));
      lengths[id] = position - start;
    } else {
      copy(start, lengths[id]);
    }
  }
  return phrases;
}

/** The text of a parse. */
export function decodeParse(phrases: readonly Phrase[]): Text {
  const parse = asParse(phrases);
  const { length } = parse;
  if (length > MAX_EXPANDED_LENGTH) {
    throw new LimitError(
      `a text of ${length} symbols is too long to expand; the limit is ${MAX_EXPANDED_LENGTH}`,
    );
  }
  return decodePrefix(parse, Number(length));
}

/** The text of a grammar. */
export function expand(grammar: Grammar): Text {
  return decodeParse(slpToParse(grammar));
}

/** The text of any input. */
export function textOf(input: Input): Text {
  if (input.kind === 'text') return input.text;
  return input.kind === 'slp' ? expand(input.grammar) : decodeParse(input.phrases);
}

/** A parse of any input. A text becomes literals alone. */
export function parseOf(input: Input): readonly Phrase[] {
  if (input.kind === 'lz77') return input.phrases;
  if (input.kind === 'slp') return slpToParse(input.grammar);
  needMemory(BYTES_PER_PHRASE * input.text.length, 'the phrases', 'heap');
  return Array.from(input.text, (symbol) => ({ kind: 'literal', symbol }));
}
