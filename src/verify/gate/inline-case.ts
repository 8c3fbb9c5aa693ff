/**
 * A counterexample on one line, so that a replay needs no file. It names the check, perhaps a
 * configuration, and then the requests in order:
 *
 *     lce: text(97*300 98) lce(0 1)
 *     grammar@gtog: slp(t 97, p 0 0) grammar()
 */
import { quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import { textLength } from '../../model/expansion.js';
import { inputFromData } from '../data.js';
import type { Counterexample, InputData, QueryData, RequestData } from '../result.js';
import { checkReplayable } from './saved-cases.js';

const INLINE_CASE = /^([\w-]+)(?:@([^:]+))?:((?:\s*\w+\([^()]*\))+)\s*$/;
const SHORTEST_RUN = 4;
const MAX_SYMBOLS = 2 ** 26;
/** Past this many characters a case no longer reads as part of a command. */
const LONGEST = 400;

/** Nothing, if the line would be too long. */
export function formatInlineCase(counterexample: Counterexample): string | undefined {
  const { check, configuration, earlier, input, query } = counterexample;
  const requests = [...earlier, { load: input }, ...(query ? [{ ask: query }] : [])];
  const calls = requests.map((request) =>
    'load' in request
      ? `${request.load.kind}(${inputWords(request.load)})`
      : `${request.ask.kind}(${queryWords(request.ask)})`,
  );
  const line = `${check}${configuration ? `@${configuration}` : ''}: ${calls.join(' ')}`;
  return line.length <= LONGEST ? line : undefined;
}

function inputWords(input: InputData): string {
  if (input.kind !== 'text') return (input.kind === 'slp' ? input.rules : input.phrases).join(', ');
  const words = [];
  for (const [symbol, count] of runsOf(input.symbols)) {
    words.push(count < SHORTEST_RUN ? Array(count).fill(symbol).join(' ') : `${symbol}*${count}`);
    // The line is too long already, and the text may have millions of runs.
    if (words.length > LONGEST) break;
  }
  return words.join(' ');
}

function queryWords(query: QueryData): string {
  if ('pairs' in query) return query.pairs.map((pair) => pair.join(' ')).join(', ');
  return 'start' in query ? `${query.start} ${query.length}` : '';
}

export function* runsOf(symbols: readonly number[]): Iterable<[symbol: number, count: number]> {
  for (let start = 0, end = 0; start < symbols.length; start = end) {
    while (symbols[end] === symbols[start]) end++;
    yield [symbols[start], end - start];
  }
}

/** Whether the value of `--replay` is meant as a case, and not as the name of a file. */
export function looksInline(line: string): boolean {
  return /^[\w-]+(@[^:]+)?:\s*\w+\(/.test(line);
}

export function parseInlineCase(line: string): Counterexample {
  try {
    const [, check, configuration, calls] = INLINE_CASE.exec(line) ?? [];
    if (!calls) throw new InputError('it must look like "lce: text(97 98 97) lce(0 2)"');
    const earlier = [...calls.matchAll(/(\w+)\(([^()]*)\)/g)].map(([, kind, words]) =>
      parseRequest(kind, words),
    );
    const last = earlier.pop()!;
    const loaded = 'load' in last ? last : earlier.pop();
    if (!loaded || !('load' in loaded)) {
      throw new InputError('its last query must follow text(), slp() or lz77()');
    }
    const query = 'ask' in last ? last.ask : undefined;
    const counterexample = { check, configuration, input: loaded.load, query, earlier };
    checkReplayable(counterexample);
    return counterexample;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot replay ${quoted(line)}: ${error.message}`);
  }
}

function parseRequest(kind: string, words: string): RequestData {
  const groups = words.trim() === '' ? [] : words.split(',').map((group) => group.trim());
  const sizes = { size: groups.length, length: '0' };
  if (kind === 'slp') return measured({ kind, ...sizes, rules: groups });
  if (kind === 'lz77') return measured({ kind, ...sizes, phrases: groups });
  if (kind === 'text') {
    const symbols = parseSymbols(words);
    return measured({ kind, ...sizes, size: symbols.length, symbols });
  }
  const pairs = groups.map((group) => group.split(/\s+/));
  if (pairs.some((pair) => pair.length !== 2)) {
    throw new InputError(`${kind}() takes two numbers with a space between them`);
  }
  const isRange = /^(extract|popped)/.test(kind) && pairs.length === 1;
  if (isRange) return { ask: { kind, start: pairs[0][0], length: +pairs[0][1] } as QueryData };
  return { ask: (pairs.length > 0 ? { kind, pairs } : { kind }) as QueryData };
}

function measured(input: InputData): RequestData {
  return { load: { ...input, length: textLength(inputFromData(input)).toString() } };
}

function parseSymbols(words: string): number[] {
  const symbols: number[] = [];
  for (const word of words.match(/[^\s,]+/g) ?? []) {
    const [, symbol, count = '1'] = /^(\d+)(?:\*(\d+))?$/.exec(word) ?? [];
    if (!symbol) throw new InputError(`${quoted(word)} is neither SYMBOL nor SYMBOL*COUNT`);
    const end = symbols.length + Number(count);
    if (end > MAX_SYMBOLS) throw new InputError(`a text has at most ${MAX_SYMBOLS} symbols here`);
    while (symbols.length < end) symbols.push(Number(symbol));
  }
  return symbols;
}
