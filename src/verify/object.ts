// An implementation in this process: a few functions, each of them plain or async.
import { InputError } from '../model/errors.js';
import { textOf } from '../model/expansion.js';
import { Grammar, type GrammarLike } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import type { Integer } from '../model/integer.js';
import { checkParse, type Phrase } from '../model/phrase.js';
import type { Block } from '../model/recompression.js';
import { copyText, type Text, type TextLike, toText } from '../model/text.js';
import { INPUT_KINDS, parseCapabilities, splitWords } from './capabilities.js';
import { callWithin } from './guard.js';
import {
  type Answers,
  type AnyQuery,
  Fault,
  type Implementation,
  type Levels,
  type Session,
  type Unsupported,
} from './implementation.js';

type Awaitable<Value> = Value | PromiseLike<Value>;

/** `Index` is whatever its builders return. It is tested on just the functions that it has. */
export interface IndexFunctions<Index, Position extends Integer> {
  readonly name?: string;
  /** Limits and claims in the words of the protocol, such as `max-length=4096 claim=ttog`. */
  readonly declare?: string;
  /** Clears what it keeps outside an index, so that a fault of stale state can be replayed. */
  reset?(): Awaitable<void>;
  fromText?(text: Text): Awaitable<Index>;
  fromSlp?(grammar: Grammar): Awaitable<Index>;
  fromLz77?(phrases: readonly Phrase[]): Awaitable<Index>;
  length?(index: Index): Awaitable<Integer>;
  lce?(index: Index, i: Position, j: Position): Awaitable<Integer>;
  extract?(index: Index, start: Position, length: number): Awaitable<TextLike>;
  grammar?(index: Index): Awaitable<GrammarLike>;
  factorize?(text: Text): Awaitable<readonly Phrase[]>;
  /** The longest common suffix of T[0..i) and T[0..j). */
  lceBackward?(index: Index, i: Position, j: Position): Awaitable<Integer>;
  /** -1, 0 or 1 as the suffix at i is before, equal to or after the suffix at j. */
  compare?(index: Index, i: Position, j: Position): Awaitable<number>;
  /** Blocks of the rules of `grammar`. */
  poppedSequence?(index: Index, start: Position, length: number): Awaitable<readonly Block[]>;
}

/** Positions are numbers, unless it asks for `bigint`. */
export type ImplementationObject<Index> =
  | (IndexFunctions<Index, number> & { readonly bigint?: false })
  | (IndexFunctions<Index, bigint> & { readonly bigint: true });

/** What only the engine tells of itself. */
export interface Counters<Index> {
  lceSteps?(index: Index, i: bigint, j: bigint): number;
  extractSteps?(index: Index, start: bigint, length: number): number;
  levels?(index: Index): Levels;
}

type Functions<Index> = IndexFunctions<Index, Integer> & Counters<Index> & { bigint?: boolean };

const BUILDERS = { text: 'fromText', slp: 'fromSlp', lz77: 'fromLz77' } as const;
const QUERIES = [
  ...(['length', 'lce', 'extract', 'grammar', 'factorize', 'lceBackward', 'compare'] as const),
  ...(['poppedSequence', 'lceSteps', 'extractSteps', 'levels'] as const),
];

export function asImplementation<Index>(
  subject: ImplementationObject<Index> | Implementation,
  declare?: string,
): Implementation {
  if (typeof subject !== 'object' || subject === null) {
    throw new InputError('an implementation must be an object, such as { fromText, lce }');
  }
  return 'start' in subject ? subject : objectImplementation(subject, { declare });
}

/**
 * An object behind the verifier's interface. One that is `trusted` runs with no guard against
 * endless loops and changed inputs, which would cost more than a small case does.
 */
export function objectImplementation<Index>(
  object: ImplementationObject<Index> & Counters<Index>,
  { trusted = false, declare = '' } = {},
): Implementation {
  const functions = object as Functions<Index>;
  const has = (name: string): boolean => typeof Reflect.get(object, name) === 'function';
  const inputs = INPUT_KINDS.filter((kind) => has(BUILDERS[kind]));
  if (inputs.length === 0 && !has('factorize')) {
    throw new InputError('an implementation needs fromText, fromSlp, fromLz77 or factorize');
  }
  const words = [
    ...(inputs.length > 0 ? inputs : ['text']),
    ...QUERIES.filter(has),
    ...splitWords(object.declare),
  ];
  const { limits } = parseCapabilities([...words, ...splitWords(declare)]);
  if (!object.bigint && limits.maxLength > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      'a max-length of 2^53 or more needs positions as bigint: set bigint: true',
    );
  }
  return {
    name: object.name ?? 'implementation',
    words,
    transport: trusted ? 'call' : 'pipe',
    async start() {
      await object.reset?.();
      return new ObjectSession(functions, words, trusted);
    },
  };
}

class ObjectSession<Index> implements Session {
  alive = true;
  private input!: Input;
  private index!: Index;
  private stack: string[] = [];

  constructor(
    private readonly object: Functions<Index>,
    readonly words: readonly string[],
    private readonly trusted: boolean,
  ) {}

  async load(input: Input, timeoutMs: number): Promise<void> {
    const { object } = this;
    this.input = input;
    const own = this.trusted ? input : copyOf(input);
    this.index = (await this.call(BUILDERS[input.kind], timeoutMs, () => {
      if (own.kind === 'text') return object.fromText?.(own.text);
      return own.kind === 'slp' ? object.fromSlp?.(own.grammar) : object.fromLz77?.(own.phrases);
    })) as Index;
  }

  async ask<Asked extends AnyQuery>(
    query: Asked,
    timeoutMs: number,
  ): Promise<Answers[Asked['kind']] | Unsupported> {
    if (!this.object[query.kind]) return 'unsupported';
    const reply = await this.call(query.kind, timeoutMs, () => this.reply(query));
    try {
      return checked(query, reply) as Answers[Asked['kind']];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new Fault('malformed-reply', `invalid result of ${query.kind}: ${error.message}`);
    }
  }

  askLocal: Session['askLocal'] = (query, timeoutMs) => this.ask(query, timeoutMs);

  log(): string[] {
    return this.stack;
  }

  close(): Promise<void> {
    this.alive = false;
    return Promise.resolve();
  }

  private reply(query: AnyQuery): unknown {
    const { object, index } = this;
    const position = object.bigint ? (value: bigint): Integer => value : Number;
    if ('pairs' in query) {
      const { kind, pairs } = query;
      return inTurn(pairs, ([i, j]) =>
        object[kind]!(index, position(i) as bigint, position(j) as bigint),
      );
    }
    if ('start' in query) {
      return object[query.kind]!(index, position(query.start) as bigint, query.length);
    }
    if (query.kind !== 'factorize') return object[query.kind]!(index);
    return object.factorize!(copyText(textOf(this.input)));
  }

  private async call(name: string, timeoutMs: number, action: () => unknown): Promise<unknown> {
    this.stack = [];
    try {
      return await (this.trusted ? action() : callWithin(name, timeoutMs, action));
    } catch (error) {
      this.alive &&= !(error instanceof Fault);
      if (error instanceof Fault) throw error;
      this.stack = ownFrames(error);
      throw new Fault('error', `${name} threw ${String(error).split('\n')[0]}`);
    }
  }
}

/** Maps items one after another, and stays synchronous for as long as `map` does. */
function inTurn<Item>(items: readonly Item[], map: (item: Item) => unknown): Awaitable<unknown[]> {
  const results: unknown[] = [];
  const finish = async (pending: unknown): Promise<unknown[]> => {
    results.push(await pending);
    while (results.length < items.length) results.push(await map(items[results.length]));
    return results;
  };
  for (const item of items) {
    const result = map(item);
    if (typeof result === 'object' && result !== null) return finish(result);
    results.push(result);
  }
  return results;
}

/** Throws an `InputError` if a result is not of its query's type. */
function checked(query: AnyQuery, reply: unknown): unknown {
  if ('pairs' in query) return (reply as unknown[]).map(exact);
  switch (query.kind) {
    case 'length':
      return exact(reply);
    case 'extract':
      return toText(reply as TextLike);
    case 'grammar':
      return Grammar.from(reply as GrammarLike);
    case 'factorize':
      checkParse(reply as Phrase[]);
      return reply;
    case 'poppedSequence':
      if (!Array.isArray(reply)) throw new InputError('blocks must be an array');
      for (const block of reply as Block[]) [block?.letter, block?.count].forEach(exact);
      return reply;
    default:
      return reply;
  }
}

function exact(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  if (Number.isInteger(value)) return BigInt(value as number);
  throw new InputError(`${String(value)} is not a whole number`);
}

/** An implementation may change its input, as an in-place recompression does. */
function copyOf(input: Input): Input {
  if (input.kind === 'text') return { kind: 'text', text: copyText(input.text) };
  if (input.kind === 'slp') {
    return { kind: 'slp', grammar: new Grammar(structuredClone(input.grammar.columns)) };
  }
  return { kind: 'lz77', phrases: input.phrases.map((phrase) => ({ ...phrase })) };
}

/** The lines of a stack trace above this file. */
function ownFrames(error: unknown): string[] {
  const frames = error instanceof Error ? (error.stack?.match(/(?<=^ +)at .*/gm) ?? []) : [];
  const end = frames.findIndex((frame) => /\bverify[\\/]object\.[jt]s/.test(frame));
  return end < 0 ? frames : frames.slice(0, end);
}
