// Inputs and queries as the plain data of results and saved cases, and back.
import { InputError } from '../model/errors.js';
import { textLength } from '../model/expansion.js';
import { Grammar, type Rule } from '../model/grammar.js';
import { type Input, inputSize } from '../model/input.js';
import { type Integer, narrowed } from '../model/integer.js';
import type { Phrase } from '../model/phrase.js';
import { toText } from '../model/text.js';
import type { AnyQuery } from './implementation.js';
import type { Counterexample, InputData, QueryData } from './result.js';

export function ruleWords(rule: Rule): string {
  if (rule.kind === 'terminal') return `t ${rule.symbol}`;
  if (rule.kind === 'pair') return `p ${rule.left} ${rule.right}`;
  return rule.kind === 'run' ? `r ${rule.base} ${rule.count}` : ['s', ...rule.items].join(' ');
}

export function phraseWords(phrase: Phrase): string {
  return phrase.kind === 'literal' ? `t ${phrase.symbol}` : `c ${phrase.source} ${phrase.length}`;
}

export function inputToData(input: Input): InputData {
  const measures = { size: inputSize(input), length: String(textLength(input)) };
  if (input.kind === 'text') return { kind: 'text', ...measures, symbols: Array.from(input.text) };
  return input.kind === 'slp'
    ? { kind: 'slp', ...measures, rules: Array.from(input.grammar, ruleWords) }
    : { kind: 'lz77', ...measures, phrases: input.phrases.map(phraseWords) };
}

export function inputFromData(data: InputData): Input {
  switch (data?.kind) {
    case 'text':
      return { kind: 'text', text: toText(listed(data.symbols, 'symbols')) };
    case 'slp':
      return { kind: 'slp', grammar: Grammar.from(listed(data.rules, 'rules').map(readRule)) };
    case 'lz77':
      return { kind: 'lz77', phrases: listed(data.phrases, 'phrases').map(readPhrase) };
    default:
      throw new InputError('an input\'s kind must be "text", "slp" or "lz77"');
  }
}

export function queryToData(query: AnyQuery): QueryData {
  if ('pairs' in query) {
    return { kind: query.kind, pairs: query.pairs.map(([i, j]) => [String(i), String(j)]) };
  }
  return 'start' in query ? { ...query, start: String(query.start) } : query;
}

export function queryFromData(data: QueryData): AnyQuery {
  switch (data?.kind) {
    case 'length':
    case 'grammar':
    case 'factorize':
    case 'levels':
      return { kind: data.kind };
    case 'lce':
    case 'lceBackward':
    case 'compare':
    case 'lceSteps':
      return {
        kind: data.kind,
        pairs: listed(data.pairs, 'pairs').map((pair) => [natural(pair?.[0]), natural(pair?.[1])]),
      };
    case 'extract':
    case 'extractSteps':
    case 'poppedSequence':
      return { kind: data.kind, start: natural(data.start), length: Number(natural(data.length)) };
    default:
      throw new InputError(`${JSON.stringify((data as QueryData)?.kind)} is no kind of query`);
  }
}

/** Whether a query keeps the protocol's promise on a text of length N. */
export function inRange(query: AnyQuery, N: bigint): boolean {
  if ('start' in query) return query.start < N && query.start + BigInt(query.length) <= N;
  const end = query.kind === 'lceBackward' ? N + 1n : N;
  return !('pairs' in query) || query.pairs.every(([i, j]) => i < end && j < end);
}

/** Checks what was read from a saved case. Throws an `InputError` that names the cause. */
export function checkCounterexample(value: unknown): Counterexample {
  const { check, configuration, input, query, earlier = [] } = (value ?? {}) as Counterexample;
  if (typeof check !== 'string') throw new InputError('"check" must be the name of a check');
  if (configuration !== undefined && typeof configuration !== 'string') {
    throw new InputError('"configuration" must be a name');
  }
  let N: bigint | undefined;
  const last = [{ load: input }, ...(query === undefined ? [] : [{ ask: query }])];
  for (const request of [...listed(earlier, 'earlier'), ...last]) {
    if (typeof request !== 'object' || request === null) {
      throw new InputError('an earlier request must hold "load" or "ask"');
    }
    if ('load' in request) N = textLength(inputFromData(request.load));
    else if (N === undefined) throw new InputError('a query comes before any input');
    else if (!inRange(queryFromData(request.ask), N)) {
      throw new InputError(`a query is out of range for a text of length ${N}`);
    }
  }
  return { check, configuration, input: inputToData(inputFromData(input)), query, earlier };
}

function listed<Item>(items: Item[], field: string): Item[] {
  if (Array.isArray(items)) return items;
  throw new InputError(`"${field}" must be a list`);
}

function natural(word: unknown): bigint {
  if (/^\d+$/.test(String(word))) return BigInt(String(word));
  throw new InputError(`${JSON.stringify(word)} is not a whole number in decimal`);
}

function readWords(line: string): [string, Integer[]] {
  const [letter, ...numbers] = String(line).trim().split(/\s+/);
  return [letter, numbers.map((word) => narrowed(natural(word)))];
}

function readRule(line: string, id: number): Rule {
  const [letter, numbers] = readWords(line);
  const [first, second] = numbers.map(Number);
  if (letter === 's') return { kind: 'sequence', items: numbers.map(Number) };
  if (letter === 't' && numbers.length === 1) return { kind: 'terminal', symbol: first };
  if (letter === 'p' && numbers.length === 2) return { kind: 'pair', left: first, right: second };
  if (letter === 'r' && numbers.length === 2) {
    return { kind: 'run', base: first, count: numbers[1] };
  }
  throw new InputError(`rule ${id}: ${JSON.stringify(line)} is not a rule`);
}

function readPhrase(line: string, index: number): Phrase {
  const [letter, numbers] = readWords(line);
  const [first, length] = numbers;
  if (letter === 't' && numbers.length === 1) return { kind: 'literal', symbol: Number(first) };
  if (letter === 'c' && numbers.length === 2) return { kind: 'copy', source: first, length };
  throw new InputError(`phrase ${index}: ${JSON.stringify(line)} is not a phrase`);
}
