import { InputError } from '../../model/errors.js';
import { narrowed } from '../../model/integer.js';
import { checkParse, type Phrase } from '../../model/phrase.js';
import { largestOutput } from './grammar.js';
import { misplaced, type TokenReader, type TokenWriter } from './tokens.js';
import { type Answer, natural } from './value.js';

export const parseAnswer: Answer<readonly Phrase[]> = {
  from(result) {
    checkParse(result as Phrase[]);
    return result as Phrase[];
  },
  write: writePhrases,
  read: readPhrases,
  longest: (_, inputBytes) => largestOutput(inputBytes),
};

export function writePhrases(line: TokenWriter, phrases: readonly Phrase[]): void {
  line.put(phrases.length);
  for (const phrase of phrases) line.put(...tokensOf(phrase));
}

export function readPhrases(line: TokenReader): Phrase[] {
  const phrases = line.list(line.count('phrases'), 'phrases', (): Phrase => {
    const kind = line.word('a phrase');
    if (kind === 't') return { kind: 'literal', symbol: line.small('a symbol') };
    if (kind !== 'c') throw misplaced(kind, 't or c');
    return { kind: 'copy', source: line.natural('a source'), length: line.natural('a length') };
  });
  checkParse(phrases);
  return phrases;
}

function tokensOf(phrase: Phrase): (string | number | bigint)[] {
  return phrase.kind === 'literal' ? ['t', phrase.symbol] : ['c', phrase.source, phrase.length];
}

export function phraseToWords(phrase: Phrase): string {
  return tokensOf(phrase).join(' ');
}

export function phraseFromWords(words: string, index: number): Phrase {
  const [letter, ...rest] = String(words).trim().split(/\s+/);
  const [first, length] = rest.map((word) => narrowed(natural(word)));
  if (letter === 't' && rest.length === 1) return { kind: 'literal', symbol: Number(first) };
  if (letter === 'c' && rest.length === 2) return { kind: 'copy', source: first, length };
  throw new InputError(`phrase ${index}: ${JSON.stringify(words)} is not a phrase`);
}

/** For a reader: `copy 2 from 0`. */
export function describePhrase(phrase: Phrase): string {
  if (phrase.kind === 'literal') return `literal ${phrase.symbol}`;
  return `copy ${phrase.length} from ${phrase.source}`;
}
