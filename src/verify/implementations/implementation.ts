import type { Input } from '../../model/input.js';
import type { AnswerTo, Query } from '../operations/index.js';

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
  ask<Asked extends Query>(query: Asked, timeoutMs: number): Promise<AnswerTo<Asked> | Unsupported>;
  /** The last lines that it logged. */
  log(): string[];
  /** Ends it and all that it started. A crash at exit is a fault too. Safe to call twice. */
  close(timeoutMs: number): Promise<void>;
}

export type Unsupported = 'unsupported';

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
