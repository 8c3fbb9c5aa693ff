import { binaryGrammar } from '../../formats/convert/binary-grammar.js';
import { quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import { type Grammar, GrammarBuilder } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { checkParse, type Phrase } from '../../model/phrase.js';
import { toText } from '../../model/text.js';
import type { Answers, PositionPair, Query } from '../implementation.js';
import { misplaced, TokenReader, TokenWriter } from './tokens.js';

export const PROTOCOL_VERSION = 1;

export type Request = { readonly kind: 'hello'; readonly version: number } | Input | Query;

/** What follows `ok`, by the kind of request. */
export interface Replies extends Answers {
  hello: readonly string[];
  text: void;
  slp: void;
  lz77: void;
}

type Kind = Request['kind'];
type RequestOf<Name extends Kind> = Extract<Request, { kind: Name }>;

/** One request and its reply, each in both directions. The first word of a line is left out. */
interface Exchange<Asked, Reply> {
  writeRequest(line: TokenWriter, request: Asked): void;
  readRequest(line: TokenReader): Asked;
  writeReply(line: TokenWriter, reply: Reply): void;
  readReply(line: TokenReader, request: Asked): Reply;
}

const nothing = (): void => {};
const bareReply = { writeReply: nothing, readReply: nothing };

const exchanges: { [Name in Kind]: Exchange<RequestOf<Name>, Replies[Name]> } = {
  hello: {
    writeRequest: (line, { version }) => line.put(version),
    readRequest: (line) => ({ kind: 'hello', version: line.small('the version') }),
    writeReply: (line, words) => line.put(...words),
    readReply(line) {
      const words = [];
      while (!line.atEnd()) words.push(line.word('a word'));
      return words;
    },
  },
  text: {
    writeRequest: (line, { text }) => line.put(text.length).putSymbols(text),
    readRequest: (line) => ({
      kind: 'text',
      text: toText(readSymbols(line, line.count('symbols'))),
    }),
    ...bareReply,
  },
  slp: {
    writeRequest: (line, { grammar }) => writeGrammar(line, binaryGrammar(grammar, 'no runs')),
    readRequest: (line) => ({ kind: 'slp', grammar: readGrammar(line) }),
    ...bareReply,
  },
  lz77: {
    writeRequest: (line, { phrases }) => writePhrases(line, phrases),
    readRequest: (line) => ({ kind: 'lz77', phrases: readPhrases(line) }),
    ...bareReply,
  },
  length: {
    writeRequest: nothing,
    readRequest: () => ({ kind: 'length' }),
    writeReply: (line, length) => line.put(length),
    readReply: (line) => BigInt(line.integer('the length')),
  },
  lce: {
    writeRequest(line, { pairs }) {
      line.put(pairs.length);
      for (const [i, j] of pairs) line.put(i, j);
    },
    readRequest(line) {
      const position = (): bigint => BigInt(line.natural('a position'));
      const pair = (): PositionPair => [position(), position()];
      return { kind: 'lce', pairs: line.list(line.count('pairs'), 'pairs', pair) };
    },
    writeReply: (line, answers) => answers.forEach((answer) => line.put(answer)),
    readReply: (line, { pairs }) =>
      line.list(pairs.length, 'answers', () => BigInt(line.integer('an answer'))),
  },
  extract: {
    writeRequest: (line, { start, length }) => line.put(start, length),
    readRequest: (line) => ({
      kind: 'extract',
      start: BigInt(line.natural('a position')),
      length: line.count('symbols'),
    }),
    writeReply: (line, symbols) => line.putSymbols(symbols),
    readReply: (line, { length }) => readSymbols(line, length),
  },
  grammar: {
    writeRequest: nothing,
    readRequest: () => ({ kind: 'grammar' }),
    writeReply: (line, grammar) => writeGrammar(line, binaryGrammar(grammar, 'keep runs')),
    readReply: readGrammar,
  },
  factorize: {
    writeRequest: nothing,
    readRequest: () => ({ kind: 'factorize' }),
    writeReply: writePhrases,
    readReply: readPhrases,
  },
};

function exchangeOf<Asked extends Request>(
  kind: Asked['kind'],
): Exchange<Asked, Replies[Asked['kind']]> {
  return exchanges[kind] as Exchange<Asked, Replies[Asked['kind']]>;
}

export function isRequestKind(word: string): word is Kind {
  return Object.hasOwn(exchanges, word);
}

export function formatRequest(request: Request): Buffer {
  const line = new TokenWriter().put(request.kind);
  exchangeOf(request.kind).writeRequest(line, request);
  return line.line();
}

/** Throws an `InputError` for a malformed request. */
export function parseRequest(text: string): Request {
  const line = new TokenReader(text);
  const kind = line.word('a request');
  if (!isRequestKind(kind)) throw new InputError(`${quoted(kind)} is no request`);
  const request = exchangeOf(kind).readRequest(line);
  line.end('the request');
  return request;
}

export function formatReply<Asked extends Request>(
  request: Asked,
  reply: Replies[Asked['kind']],
): Buffer {
  const line = new TokenWriter().put('ok');
  exchangeOf<Asked>(request.kind).writeReply(line, reply);
  return line.line();
}

/** Reads what follows `ok`. Throws an `InputError` if that is malformed. */
export function parseReply<Asked extends Request>(
  request: Asked,
  afterOk: string,
): Replies[Asked['kind']] {
  const line = new TokenReader(afterOk);
  const reply = exchangeOf<Asked>(request.kind).readReply(line, request);
  line.end('the whole answer');
  return reply;
}

function readSymbols(line: TokenReader, count: number): number[] {
  return line.list(count, 'symbols', () => line.small('a symbol'));
}

function writeGrammar(line: TokenWriter, grammar: Grammar): void {
  line.put(grammar.size);
  for (const rule of grammar) {
    if (rule.kind === 'terminal') line.put('t', rule.symbol);
    else if (rule.kind === 'pair') line.put('p', rule.left, rule.right);
    else if (rule.kind === 'run') line.put('r', rule.base, rule.count);
  }
}

function readGrammar(line: TokenReader): Grammar {
  const builder = new GrammarBuilder();
  const earlier = (): number => line.small('the number of a rule');
  line.list(line.count('rules'), 'rules', () => {
    const kind = line.word('a rule');
    if (kind === 't') return builder.terminal(line.small('a symbol'));
    if (kind === 'p') return builder.pair(earlier(), earlier());
    if (kind === 'r') return builder.run(earlier(), line.natural('a count'));
    throw misplaced(kind, 't, p or r');
  });
  return builder.build();
}

function writePhrases(line: TokenWriter, phrases: readonly Phrase[]): void {
  line.put(phrases.length);
  for (const phrase of phrases) {
    if (phrase.kind === 'literal') line.put('t', phrase.symbol);
    else line.put('c', phrase.source, phrase.length);
  }
}

function readPhrases(line: TokenReader): Phrase[] {
  const phrases = line.list(line.count('phrases'), 'phrases', (): Phrase => {
    const kind = line.word('a phrase');
    if (kind === 't') return { kind: 'literal', symbol: line.small('a symbol') };
    if (kind !== 'c') throw misplaced(kind, 't or c');
    return { kind: 'copy', source: line.natural('a source'), length: line.natural('a length') };
  });
  checkParse(phrases);
  return phrases;
}
