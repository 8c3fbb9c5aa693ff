// Inputs that are a little simpler than a given one.
import { convert, reduceSlp } from '../../generators/convert.js';
import { concat, EMPTY, join, leaf, repeat, slice, slpOf } from '../../generators/rope.js';
import { childrenOf } from '../../model/expansion.js';
import { Grammar, type Rule } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { bitLength, max, min, narrowed } from '../../model/integer.js';
import { type Phrase, phraseLength } from '../../model/phrase.js';
import { copyText, toText } from '../../model/text.js';
import type { Limits } from '../capabilities.js';
import { balancedRope, plainSymbols, renamed, symbolsOf } from '../forms.js';
import { WIDTHS } from '../plan/shapes.js';
import type { Subject } from '../subject.js';
import { cuts } from './sequence.js';

/** The symbols from `start` up to `end`. */
export type Span = readonly [start: bigint, end: bigint];

export interface Variant {
  readonly input: Input;
  /** What it lacks of the old text, in order, where that is known. */
  readonly removed?: readonly Span[];
}

/** Each is cut from a text in as many places at most. More would not be reached in time. */
const MOST_PLACES = 16n;

/** The text without some stretch. `marks` are the places that the query is about. */
export function* shortened(
  subject: Subject,
  input: Input,
  marks: readonly bigint[],
): Iterable<Variant> {
  const N = subject.length;
  const without = (...spans: Span[]): Variant => {
    const removed = spans.filter(([start, end]) => start < end);
    return { input: cutOut(subject, input, removed), removed };
  };
  const places = [...new Set([0n, ...marks, N])].filter((mark) => mark <= N);
  places.sort((one, other) => Number(one - other));
  const gaps = places.slice(1).map((end, at): Span => [places[at], end]);
  for (const [start, end] of gaps) {
    yield without([start, end]);
    if (start > 0n) yield without([start + 1n, end]);
  }
  const [i, j] = marks.length >= 2 ? [min(marks[0], marks[1]), max(marks[0], marks[1])] : [0n, 0n];
  for (let size = 1n << BigInt(bitLength(N) - 1); size >= 1n; size /= size > 2 ** 24 ? 256n : 2n) {
    // The same stretch of both sides of a match leaves it a match.
    if (i + size <= j && j + size <= N) yield without([i, i + size], [j, j + size]);
    for (const [start, end] of gaps) {
      if (size < end - start) yield without([end - size, end]);
      if (size < end - start) yield without([start, start + size]);
    }
    if (N / size > MOST_PLACES && N > 64) continue;
    for (let start = 0n; start + size <= N; start += size) {
      yield without([start, start + size]);
      const twin = start + j - i;
      if (start > i && start + size <= twin && twin + size <= N) {
        yield without([start, start + size], [twin, twin + size]);
      }
    }
  }
}

function cutOut(subject: Subject, input: Input, removed: readonly Span[]): Input {
  const starts = [0n, ...removed.map(([, end]) => end)];
  const kept = starts.map((start, at): Span => [start, removed[at]?.[0] ?? subject.length]);
  if (!subject.text || (input.kind !== 'text' && subject.length > 2 ** 10)) {
    const whole = subject.remember('rope', () => balancedRope(input));
    return convert(slpOf(concat(kept.map((span) => slice(whole, ...span)))), input.kind);
  }
  const text = copyText(subject.text);
  let length = 0;
  for (const [start, end] of kept) {
    text.copyWithin(length, Number(start), Number(end));
    length += Number(end - start);
  }
  return convert({ kind: 'text', text: text.subarray(0, length) }, input.kind);
}

/** The plainest texts of the lengths at which numbers overflow: a run, and one with an end. */
export function* plainest(subject: Subject, input: Input, limits: Limits): Iterable<Variant> {
  const [a, b = a] = plainSymbols(limits).map(leaf);
  for (const width of WIDTHS) {
    for (const count of [0n, 1n, 2n].map((more) => 2n ** BigInt(width) + more)) {
      if (count > subject.length) return;
      for (const end of [EMPTY, b]) {
        yield { input: convert(slpOf(join(repeat(a, count), end)), input.kind) };
      }
    }
  }
}

/** Fewer and plainer symbols. */
export function* respelled(input: Input, limits: Limits): Iterable<Variant> {
  const [symbols, plain] = [symbolsOf(input), plainSymbols(limits)];
  const rename = (names: [number, number][]): Variant => ({
    input: renamed(input, new Map(names)),
  });
  for (const size of [1, 2, plain.length]) {
    yield rename(symbols.map((symbol, at) => [symbol, plain[at % Math.min(size, plain.length)]]));
  }
  for (const [start, end] of cuts(symbols.length)) {
    yield rename(symbols.slice(start, end).map((symbol) => [symbol, plain[0]]));
  }
  for (const symbol of symbols.slice(0, 32)) {
    const fresh = plain.find((name) => !symbols.includes(name));
    const roundest = symbol > 0 ? [2 ** (31 - Math.clz32(symbol)), symbol >>> 1] : [];
    for (const name of [...symbols.slice(0, 3), fresh ?? symbol, ...roundest]) {
      if (name !== symbol) yield rename([[symbol, name]]);
    }
  }
  if (input.kind === 'text') {
    for (const [start, end] of cuts(input.text.length)) {
      if (input.text.length / (end - start) > 64) break;
      const text = Array.from(input.text).fill(plain[0], start, end);
      yield { input: { kind: 'text', text: toText(text) } };
    }
  }
}

/** Fewer rules or phrases. The text may change in any way. */
export function* restructured(input: Input): Iterable<Variant> {
  if (input.kind === 'slp') {
    yield { input: { kind: 'slp', grammar: reduceSlp(input.grammar) } };
    for (const rules of fewerRules([...input.grammar])) {
      yield { input: { kind: 'slp', grammar: Grammar.from(rules) } };
    }
  } else if (input.kind === 'lz77') {
    for (const phrases of simplerPhrases(input.phrases)) yield { input: { kind: 'lz77', phrases } };
  }
}

function* fewerRules(rules: readonly Rule[]): Iterable<Rule[]> {
  for (const [start, end] of cuts(rules.length)) {
    // A rule that is cut gives way to one of its children, and a terminal to the rule before it.
    for (const side of [0, -1]) {
      const names: number[] = [];
      const kept: Rule[] = [];
      for (const [id, rule] of rules.entries()) {
        const heir = childrenOf(rule).at(side);
        const isCut = id >= start && id < end && kept.length > 0;
        if (isCut) names.push(heir === undefined ? kept.length - 1 : names[heir]);
        else names.push(kept.push(withChildren(rule, (child) => names[child])) - 1);
      }
      yield kept;
    }
  }
  if (rules.length > 24) return;
  for (const [id, rule] of rules.entries()) {
    if (rule.kind === 'run' && rule.count > 1) {
      for (const count of [2n, BigInt(rule.count) / 2n, BigInt(rule.count) - 1n]) {
        yield rules.with(id, { ...rule, count });
      }
    } else if (rule.kind === 'sequence') {
      for (const at of rule.items.keys()) {
        yield rules.with(id, { ...rule, items: rule.items.toSpliced(at, 1) });
      }
    } else if (rule.kind === 'pair') {
      for (const left of [0, 1, rule.right]) if (left < id) yield rules.with(id, { ...rule, left });
      for (const right of [0, 1, rule.left]) {
        if (right < id) yield rules.with(id, { ...rule, right });
      }
    }
  }
}

function withChildren(rule: Rule, rename: (child: number) => number): Rule {
  if (rule.kind === 'pair') return { ...rule, left: rename(rule.left), right: rename(rule.right) };
  if (rule.kind === 'run') return { ...rule, base: rename(rule.base) };
  return rule.kind === 'sequence' ? { ...rule, items: rule.items.map(rename) } : rule;
}

function* simplerPhrases(phrases: readonly Phrase[]): Iterable<Phrase[]> {
  for (const [start, end] of cuts(phrases.length)) {
    yield mended(phrases.toSpliced(start, end - start));
  }
  for (const [at, phrase] of phrases.slice(0, 64).entries()) {
    if (phrase.kind !== 'copy') continue;
    for (const field of ['length', 'source'] as const) {
      const value = BigInt(phrase[field]);
      for (let cut = field === 'length' ? value - 1n : value; cut > 0n; cut /= 2n) {
        yield mended(phrases.with(at, { ...phrase, [field]: narrowed(value - cut) }));
      }
    }
  }
}

/** Moves each source back before its phrase. */
function mended(phrases: readonly Phrase[]): Phrase[] {
  let position = 0n;
  return phrases.flatMap((phrase): Phrase[] => {
    const start = position;
    if (phrase.kind === 'copy' && start === 0n) return [];
    position += phraseLength(phrase);
    if (phrase.kind === 'literal' || phrase.source < start) return [phrase];
    return [{ ...phrase, source: narrowed(start - 1n) }];
  });
}
