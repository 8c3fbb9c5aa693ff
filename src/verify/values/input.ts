// The three kinds of input, on the wire, in JSON and in a replay.
import { binaryGrammar } from '../../formats/convert/binary-grammar.js';
import { InputError } from '../../model/errors.js';
import { textLength } from '../../model/expansion.js';
import { Grammar } from '../../model/grammar.js';
import { type Input, type InputOf, inputSize } from '../../model/input.js';
import { toText } from '../../model/text.js';
import { readGrammar, ruleFromWords, ruleToWords, writeGrammar } from './grammar.js';
import { phraseFromWords, phraseToWords, readPhrases, writePhrases } from './parse.js';
import { readSymbols, symbolsFromWords, symbolsToWords } from './text.js';
import type { TokenReader, TokenWriter } from './tokens.js';
import { commaSeparated, listed } from './value.js';

export const INPUT_KINDS: readonly Input['kind'][] = ['text', 'slp', 'lz77'];

/** `size` counts symbols, rules or phrases, and `length` is N. */
export type InputData = { size: number; length: string } & (
  | { kind: 'text'; symbols: number[] }
  /** Rules as the protocol writes them: `t 97`, `p 0 1`. */
  | { kind: 'slp'; rules: string[] }
  /** Phrases as the protocol writes them: `t 97`, `c 0 5`. */
  | { kind: 'lz77'; phrases: string[] }
);

/** A text too long to hold. It stands as its SLP, and is expanded as it is sent. */
export type WrittenOut = InputOf<'slp'> & { readonly writtenOut: true };

export function isWrittenOut(input: Input): input is WrittenOut {
  return 'writtenOut' in input;
}

/** The kind of request that loads it. */
export function sentAs(input: Input): Input['kind'] {
  return isWrittenOut(input) ? 'text' : input.kind;
}

/** An input that was made from another, to be sent in the same way. */
export function sentLike(original: Input, input: Input): Input {
  return isWrittenOut(original) ? ({ ...input, writtenOut: true } as WrittenOut) : input;
}

export function isInputKind(word: string): word is Input['kind'] {
  return INPUT_KINDS.includes(word as Input['kind']);
}

export function writeInput(line: TokenWriter, input: Input): void {
  if (input.kind === 'text') line.put(input.text.length).putSymbols(input.text);
  else if (input.kind === 'slp') writeGrammar(line, binaryGrammar(input.grammar, 'no runs'));
  else writePhrases(line, input.phrases);
}

export function readInput(kind: Input['kind'], line: TokenReader): Input {
  if (kind === 'text') return { kind, text: toText(readSymbols(line)) };
  return kind === 'slp'
    ? { kind, grammar: readGrammar(line) }
    : { kind, phrases: readPhrases(line) };
}

export function inputToData(input: Input): InputData {
  const measures = {
    size: inputSize(input),
    length: String(textLength(input)),
    ...(isWrittenOut(input) && { writtenOut: true }),
  };
  if (input.kind === 'text') return { kind: 'text', ...measures, symbols: Array.from(input.text) };
  return input.kind === 'slp'
    ? { kind: 'slp', ...measures, rules: Array.from(input.grammar, ruleToWords) }
    : { kind: 'lz77', ...measures, phrases: input.phrases.map(phraseToWords) };
}

export function inputFromData(data: InputData): Input {
  switch (data?.kind) {
    case 'text':
      return { kind: 'text', text: toText(listed(data.symbols, 'symbols')) };
    case 'slp':
      return {
        kind: 'slp',
        grammar: Grammar.from(listed(data.rules, 'rules').map(ruleFromWords)),
        ...('writtenOut' in data && { writtenOut: true }),
      };
    case 'lz77':
      return { kind: 'lz77', phrases: listed(data.phrases, 'phrases').map(phraseFromWords) };
    default:
      throw new InputError('an input\'s kind must be "text", "slp" or "lz77"');
  }
}

export function inputToWords(data: InputData): string {
  if (data.kind === 'text') return symbolsToWords(data.symbols);
  return (data.kind === 'slp' ? data.rules : data.phrases).join(', ');
}

export function inputFromWords(kind: Input['kind'], words: string): InputData {
  const items = commaSeparated(words);
  const symbols = kind === 'text' ? symbolsFromWords(words) : [];
  const unmeasured = { kind, symbols, rules: items, phrases: items, size: 0, length: '0' };
  return inputToData(inputFromData(unmeasured));
}
