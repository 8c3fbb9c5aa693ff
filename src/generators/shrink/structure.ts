import { childrenOf } from '../../model/expansion.js';
import { Grammar, type Rule } from '../../model/grammar.js';
import { narrowed } from '../../model/integer.js';
import { type Phrase, phraseLength } from '../../model/phrase.js';
import { reduceSlp } from '../convert.js';
import { cuts } from './sequence.js';
import type { Shrinkable, Variant } from './variant.js';

/** Fewer rules or phrases. The text may change in any way. */
export function* restructured({ input }: Shrinkable): Iterable<() => Variant> {
  if (input.kind === 'slp') {
    yield () => ({ input: { kind: 'slp', grammar: reduceSlp(input.grammar) }, removed: [] });
    for (const rules of fewerRules([...input.grammar])) {
      yield () => ({ input: { kind: 'slp', grammar: Grammar.from(rules()) } });
    }
  } else if (input.kind === 'lz77') {
    for (const phrases of simplerPhrases(input.phrases)) {
      yield () => ({ input: { kind: 'lz77', phrases: withValidSources(phrases()) } });
    }
  }
}

function* fewerRules(rules: readonly Rule[]): Iterable<() => Rule[]> {
  for (const [start, end] of cuts(rules.length)) {
    for (const side of [0, -1]) yield () => withoutRules(rules, start, end, side);
  }
  if (rules.length > 24) return;
  for (const [id, rule] of rules.entries()) {
    if (rule.kind === 'run' && rule.count > 1) {
      for (const count of [2n, BigInt(rule.count) / 2n, BigInt(rule.count) - 1n]) {
        yield () => rules.with(id, { ...rule, count });
      }
    } else if (rule.kind === 'sequence') {
      for (const at of rule.items.keys()) {
        yield () => rules.with(id, { ...rule, items: rule.items.toSpliced(at, 1) });
      }
    } else if (rule.kind === 'pair') {
      for (const left of [0, 1, rule.right])
        if (left < id) yield () => rules.with(id, { ...rule, left });
      for (const right of [0, 1, rule.left]) {
        if (right < id) yield () => rules.with(id, { ...rule, right });
      }
    }
  }
}

/** A rule that is cut gives way to its child on one side, and a terminal to the rule before it. */
function withoutRules(rules: readonly Rule[], start: number, end: number, side: number): Rule[] {
  const names: number[] = [];
  const kept: Rule[] = [];
  for (const [id, rule] of rules.entries()) {
    const heir = childrenOf(rule).at(side);
    const isCut = id >= start && id < end && kept.length > 0;
    if (isCut) names.push(heir === undefined ? kept.length - 1 : names[heir]);
    else names.push(kept.push(withChildren(rule, (child) => names[child])) - 1);
  }
  return kept;
}

function withChildren(rule: Rule, rename: (child: number) => number): Rule {
  if (rule.kind === 'pair') return { ...rule, left: rename(rule.left), right: rename(rule.right) };
  if (rule.kind === 'run') return { ...rule, base: rename(rule.base) };
  return rule.kind === 'sequence' ? { ...rule, items: rule.items.map(rename) } : rule;
}

function* simplerPhrases(phrases: readonly Phrase[]): Iterable<() => Phrase[]> {
  for (const [start, end] of cuts(phrases.length)) {
    yield () => phrases.toSpliced(start, end - start);
  }
  for (const [at, phrase] of phrases.slice(0, 64).entries()) {
    if (phrase.kind !== 'copy') continue;
    for (const field of ['length', 'source'] as const) {
      const value = BigInt(phrase[field]);
      for (let cut = field === 'length' ? value - 1n : value; cut > 0n; cut /= 2n) {
        yield () => phrases.with(at, { ...phrase, [field]: narrowed(value - cut) });
      }
    }
  }
}

/** Moves each source back before its phrase. */
function withValidSources(phrases: readonly Phrase[]): Phrase[] {
  let position = 0n;
  return phrases.flatMap((phrase): Phrase[] => {
    const start = position;
    if (phrase.kind === 'copy' && start === 0n) return [];
    position += phraseLength(phrase);
    if (phrase.kind === 'literal' || phrase.source < start) return [phrase];
    return [{ ...phrase, source: narrowed(start - 1n) }];
  });
}
