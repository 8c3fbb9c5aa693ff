// Fits a text to what an implementation declared: its alphabet, and its forms of input.
import { convert, parseToSlp, reduceSlp } from '../generators/convert.js';
import { A } from '../generators/family.js';
import { type Rope, ropeOf } from '../generators/rope.js';
import { usedRules } from '../model/columns.js';
import { parseOf, ruleLengths } from '../model/expansion.js';
import { Grammar, PAIR, TERMINAL } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import { allocateText } from '../model/text.js';
import { lz77 } from '../reference/index.js';
import type { Capabilities, Limits } from './capabilities.js';
import { SHORT, Subject } from './subject.js';

const LETTERS = 26;

/** The distinct symbols that an input names, in increasing order. */
export function symbolsOf(input: Input): number[] {
  const symbols = new Set<number>();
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

/** The symbols that nothing is special about: letters from "a" on, if the alphabet has them. */
export function plainSymbols({ minSymbol, maxSymbol }: Limits): number[] {
  const first = minSymbol <= A && A + 3 <= maxSymbol ? A : minSymbol;
  return Array.from({ length: Math.min(LETTERS, maxSymbol - first + 1) }, (_, at) => first + at);
}

function inAlphabet(symbols: readonly number[], { minSymbol, maxSymbol }: Limits): boolean {
  return symbols.length === 0 || (symbols[0] >= minSymbol && symbols.at(-1)! <= maxSymbol);
}

/** Moves the symbols into the alphabet. Some become one if it is too small for them all. */
export function withinAlphabet(input: Input, limits: Limits): Input {
  const symbols = symbolsOf(input);
  if (inAlphabet(symbols, limits)) return input;
  const { minSymbol, maxSymbol } = limits;
  const name = (rank: number): number => minSymbol + (rank % (maxSymbol - minSymbol + 1));
  return renamed(input, new Map(symbols.map((symbol, rank) => [symbol, name(rank)])));
}

/** An unused rule counts too, since an implementation may work out the text of every rule. */
export function withinLimits({ source, length }: Subject, limits: Limits): boolean {
  if (length < limits.minLength || length > limits.maxLength) return false;
  const isUntidy = source.kind === 'slp' && hasUnusedRule(source.grammar);
  if (isUntidy && ruleLengths(source.grammar).some((own) => own > limits.maxLength)) return false;
  return inAlphabet(symbolsOf(source), limits);
}

/** Whether an implementation has declared that it takes an input just as it is. */
export function isTaken(input: Input, capabilities: Capabilities): boolean {
  const subject = new Subject(input);
  if (!capabilities.inputs.includes(input.kind)) return false;
  return (
    withinLimits(subject, capabilities.limits) &&
    formOf(subject, input.kind, capabilities) === input
  );
}

export function hasUnusedRule(grammar: Grammar): boolean {
  return usedRules(grammar.columns).includes(0);
}

export function hasRepeatedTerminal(grammar: Grammar): boolean {
  const terminals = grammar.columns.kinds.filter((kind) => kind === TERMINAL).length;
  return symbolsOf({ kind: 'slp', grammar }).length < terminals;
}

/** The subject as one kind of input, in a shape that the implementation takes. */
export function formOf(subject: Subject, kind: Input['kind'], { flags }: Capabilities): Input {
  const form = subject.remember(`as ${kind}`, () => converted(subject, kind));
  if (form.kind !== 'slp') return form;
  const { grammar } = form;
  const tooGeneral =
    !flags.has('slp-shape=general') && grammar.columns.kinds.some((kind) => kind > PAIR);
  const tooUntidy =
    flags.has('slp-shape=reduced') && (hasUnusedRule(grammar) || hasRepeatedTerminal(grammar));
  if (!tooGeneral && !tooUntidy) return form;
  return subject.remember('reduced', () => ({ kind: 'slp', grammar: reduceSlp(grammar) }));
}

function converted({ source, length }: Subject, kind: Input['kind']): Input {
  if (kind !== 'lz77' || source.kind !== 'text' || length > SHORT) return convert(source, kind);
  return { kind, phrases: lz77(source.text, { selfReference: length % 2n === 0n }) };
}

/** The kinds in which a subject can be sent, its own first. */
export function kindsFor(
  { source, length }: Subject,
  { inputs }: Capabilities,
  longestText: number,
): Input['kind'][] {
  const others = inputs.filter(
    (kind) => kind !== source.kind && (kind !== 'text' || length <= longestText),
  );
  return inputs.includes(source.kind) ? [source.kind, ...others] : others;
}

/** An input's text as a rope low enough to be cut, which a comb's own is not. */
export function balancedRope(input: Input): Rope {
  const grammar =
    input.kind === 'text' ? convert(input, 'slp').grammar : parseToSlp(parseOf(input));
  return ropeOf(grammar);
}
