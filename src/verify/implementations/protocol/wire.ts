// Requests and replies as lines, in both directions.
import { constants } from 'node:buffer';
import { Expansion } from '../../../formats/convert/expansion.js';
import { quoted } from '../../../formats/printable.js';
import { InputError } from '../../../model/errors.js';
import type { Input } from '../../../model/input.js';
import { isOperation, operationOf, type Query, queryOf } from '../../operations/index.js';
import { isInputKind, readInput, writeInput, type WrittenOut } from '../../values/input.js';
import { TokenReader, TokenWriter } from '../../values/tokens.js';
import type { Answer } from '../../values/value.js';

export const PROTOCOL_VERSION = 1;
const MEBIBYTE = 2 ** 20;

export type Request = { readonly kind: 'hello'; readonly version: number } | Input | Query;

/** What is known of the text that an adapter holds. */
export interface Loaded {
  /** The size of the request that loaded it. */
  readonly bytes: number;
  readonly length: () => bigint;
}

type Reply = Omit<Answer<unknown, Request>, 'from'>;

const greeting: Reply = {
  write: (line, words) => line.put(...(words as string[])),
  read: (line) => line.rest(() => line.word('a word')),
};

export function isRequestKind(word: string): word is Request['kind'] {
  return (
    word === 'hello' ||
    isInputKind(word) ||
    (isOperation(word) && !operationOf({ kind: word }).isLocal)
  );
}

export function isInput(request: Request): request is Input {
  return isInputKind(request.kind);
}

function replyTo(request: Request): Reply {
  if (request.kind === 'hello') return greeting;
  return isInput(request) ? {} : operationOf(request).answer;
}

export function formatRequest(request: Request): Uint8Array {
  const line = new TokenWriter().put(request.kind);
  if (request.kind === 'hello') line.put(request.version);
  else if (isInput(request)) writeInput(line, request);
  else operationOf(request).arguments.write(line, request);
  return line.line();
}

/** The request for a text that is too long to hold, in pieces. */
export function* streamText({ grammar }: WrittenOut): Iterable<Uint8Array> {
  const expansion = new Expansion(grammar);
  yield new TokenWriter().put('text', expansion.length).piece();
  for (const chunk of expansion.chunks()) yield new TokenWriter().putSymbols(chunk).piece();
  yield Buffer.from('\n');
}

/** Throws an `InputError` for a malformed request. */
export function parseRequest(text: string): Request {
  const line = new TokenReader(text);
  const kind = line.word('a request');
  if (!isRequestKind(kind)) throw new InputError(`${quoted(kind)} is no request`);
  let request: Request;
  if (kind === 'hello') request = { kind, version: line.small('the version') };
  else if (isInputKind(kind)) request = readInput(kind, line);
  else request = queryOf({ name: kind }, operationOf({ kind }).arguments.read(line));
  line.end('the request');
  return request;
}

export function formatReply(request: Request, reply: unknown): Uint8Array {
  const line = new TokenWriter().put('ok');
  replyTo(request).write?.(line, reply);
  return line.line();
}

/** Reads what follows `ok`. Throws an `InputError` if that is malformed. */
export function parseReply(request: Request, afterOk: string, N: Loaded['length']): unknown {
  const line = new TokenReader(afterOk);
  const reply = replyTo(request).read?.(line, request, N);
  line.end('the whole answer');
  return reply;
}

/** In characters: far above any right reply, and low enough that an endless one fills no memory. */
export function longestReply(request: Request, requestBytes: number, loaded: Loaded): number {
  const own = replyTo(request).longest?.(request, loaded.bytes, loaded.length);
  const longest = MEBIBYTE + (own ?? (isInput(request) ? 0 : 256 * requestBytes));
  return Math.min(longest, constants.MAX_STRING_LENGTH - MEBIBYTE);
}
