import type { Grammar } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import type { Phrase } from '../model/phrase.js';

/**
 * What the verifier judges. The engine, a user's object, a child process and a file-to-file tool
 * all stand behind this one interface.
 */
export interface Implementation {
  /** The name in reports, unless the greeting gives one. */
  readonly name: string;
  /** Starts a fresh instance. Called again after a crash, and to replay from a clean state. */
  start(timeoutMs: number): Promise<Session>;
}

/** One running instance. Its methods reject with a `Fault` when the instance misbehaves. */
export interface Session {
  /** The words of its greeting: inputs, queries, limits and claims. */
  readonly words: readonly string[];
  /** False once it has crashed, hung or lost step; the verifier then starts another. */
  readonly alive: boolean;
  /** Replaces the current text. */
  load(input: Input, timeoutMs: number): Promise<void | Unsupported>;
  ask<Asked extends Query>(
    query: Asked,
    timeoutMs: number,
  ): Promise<Answers[Asked['kind']] | Unsupported>;
  /** The last lines that it logged. */
  log(): string[];
  /** Ends it and all that it started. A crash at exit is a fault too. Safe to call twice. */
  close(timeoutMs: number): Promise<void>;
}

export type Unsupported = 'unsupported';

export type PositionPair = readonly [i: bigint, j: bigint];

export type Query =
  | { readonly kind: 'length' }
  | { readonly kind: 'lce'; readonly pairs: readonly PositionPair[] }
  | { readonly kind: 'extract'; readonly start: bigint; readonly length: number }
  | { readonly kind: 'grammar' }
  | { readonly kind: 'factorize' };

export interface Answers {
  length: bigint;
  lce: readonly bigint[];
  extract: ArrayLike<number>;
  grammar: Grammar;
  factorize: readonly Phrase[];
}

/** A failure to answer, as opposed to a wrong answer. The message says plainly what happened. */
export class Fault extends Error {
  override name = 'Fault';

  constructor(
    readonly kind: 'crash' | 'timeout' | 'malformed-reply' | 'error',
    message: string,
  ) {
    super(message);
  }
}
