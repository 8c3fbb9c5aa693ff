// What a grammar or a parse stands for. Nothing here recurses, so depth is no concern.
import { LimitError } from './errors.js';
import type { Grammar, Rule } from './grammar.js';
import type { Input } from './input.js';
import { narrowed } from './integer.js';
import { checkParse, type Phrase } from './phrase.js';
import { allocateText, type Text } from './text.js';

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

/** The length of an input's text. */
export function textLength(input: Input): bigint {
  if (input.kind === 'text') return BigInt(input.text.length);
  return input.kind === 'slp'
    ? (ruleLengths(input.grammar).at(-1) ?? 0n)
    : checkParse(input.phrases);
}

/**
 * A parse of a grammar's text, no longer than its right-hand sides: a rule is spelled out where it
 * first occurs, and copied from there later. Only a run rule gives a copy that overlaps itself.
 */
export function slpToParse(grammar: Grammar): Phrase[] {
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
  const length = checkParse(phrases);
  if (length > MAX_EXPANDED_LENGTH) {
    throw new LimitError(
      `a text of ${length} symbols is too long to expand; the limit is ${MAX_EXPANDED_LENGTH}`,
    );
  }
  let largest = 0;
  for (const phrase of phrases) {
    if (phrase.kind === 'literal') largest = Math.max(largest, phrase.symbol);
  }
  const text = allocateText(Number(length), largest);
  let position = 0;
  for (const phrase of phrases) {
    if (phrase.kind === 'literal') {
      text[position++] = phrase.symbol;
    } else {
      const end = position + Number(phrase.length);
      for (let source = Number(phrase.source); position < end;) text[position++] = text[source++];
    }
  }
  return text;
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
  return Array.from(input.text, (symbol) => ({ kind: 'literal', symbol }));
}
