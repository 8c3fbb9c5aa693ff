import type { Grammar } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import type { Phrase } from '../model/phrase.js';
import type { Algorithm, Block, LevelTrace } from '../model/recompression.js';

/**
 * What the verifier judges. The engine, a user's object, a child process and a file-to-file tool
 * all stand behind this one interface.
 */
export interface Implementation {
  /** The name in reports, unless the greeting gives one. */
  readonly name: string;
  /**
   * What a case costs, which sets how many the plan holds: a function call, a few lines through a
   * pipe (the default), or the launch of a program.
   */
  readonly transport?: Transport;
  /** Its greeting, if that is known before it starts. */
  readonly words?: readonly string[];
  /** The ways to run it, which get the cases in its place. Its greeting decides what those are. */
  readonly configurations?: readonly Configuration[];
  /** Starts a fresh instance. Called again after a crash, and to replay from a clean state. */
  start(timeoutMs: number, signal?: AbortSignal): Promise<Session>;
}

export interface Configuration extends Implementation {
  /** It takes turns with the others of its sort, and so gets only a share of the cases. */
  readonly takesTurns?: boolean;
}

export type Transport = 'call' | 'pipe' | 'launch';

/** One running instance. Its methods reject with a `Fault` when the instance misbehaves. */
export interface Session {
  /** The words of its greeting: inputs, queries, limits and claims. */
  readonly words: readonly string[];
  /** False once it has crashed, hung or lost step; the verifier then starts another. */
  readonly alive: boolean;
  /** Replaces the current text. After a `crash` that leaves it alive, it is still queried. */
  load(input: Input, timeoutMs: number): Promise<void | Unsupported>;
  ask<Asked extends Query>(
    query: Asked,
    timeoutMs: number,
  ): Promise<Answers[Asked['kind']] | Unsupported>;
  askLocal?<Asked extends LocalQuery>(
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

export const PROTOCOL_QUERIES: readonly Query['kind'][] = [
  'length',
  'lce',
  'extract',
  'grammar',
  'factorize',
];

export const LOCAL_QUERIES: readonly LocalQuery['kind'][] = [
  'lceBackward',
  'compare',
  'poppedSequence',
  'lceSteps',
  'extractSteps',
  'levels',
];

/** The queries of the protocol. */
export type Query =
  | { readonly kind: 'length' }
  | { readonly kind: 'lce'; readonly pairs: readonly PositionPair[] }
  | { readonly kind: 'extract'; readonly start: bigint; readonly length: number }
  | { readonly kind: 'grammar' }
  | { readonly kind: 'factorize' };

/** Queries beyond the protocol. They go to `askLocal`, and only if the greeting names them. */
export type LocalQuery =
  | {
      readonly kind: 'lceBackward' | 'compare' | 'lceSteps';
      readonly pairs: readonly PositionPair[];
    }
  | {
      readonly kind: 'extractSteps' | 'poppedSequence';
      readonly start: bigint;
      readonly length: number;
    }
  | { readonly kind: 'levels' };

export type AnyQuery = Query | LocalQuery;

export interface Answers {
  length: bigint;
  lce: readonly bigint[];
  extract: ArrayLike<number>;
  grammar: Grammar;
  factorize: readonly Phrase[];
  lceBackward: readonly bigint[];
  compare: readonly bigint[];
  lceSteps: readonly bigint[];
  extractSteps: number;
  poppedSequence: readonly Block[];
  levels: Levels;
}

/** What a recompression says of its own build. */
export interface Levels {
  readonly algorithm: Algorithm;
  /** Whether it took no shortcut, so that the paper's bounds on work apply. */
  readonly isPlain: boolean;
  readonly traces: readonly LevelTrace[];
  readonly letterCounts: readonly number[];
  readonly rules: number;
  readonly height: number;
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

/** For a `catch`: passes on every error but a `Fault`. */
export function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  throw error;
}
