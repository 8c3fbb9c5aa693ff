// Calls an object's functions, and turns whatever goes wrong in them into a `Fault`.
import { InputError } from '../model/errors.js';
import { textOf } from '../model/expansion.js';
import { Grammar, type GrammarLike } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import type { Integer } from '../model/integer.js';
import { checkParse, type Phrase } from '../model/phrase.js';
import type { Block } from '../model/recompression.js';
import { copyText, type TextLike, toText } from '../model/text.js';
import { callWithin } from './guard.js';
import {
  type Answers,
  type AnyQuery,
  Fault,
  type Session,
  type Unsupported,
} from './implementation.js';
import type { Awaitable, Functions } from './object.js';

export const BUILDERS = { text: 'fromText', slp: 'fromSlp', lz77: 'fromLz77' } as const;

export class ObjectSession<Index> implements Session {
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
  const end = frames.findIndex((frame) => /\bverify[\\/]object-session\.[jt]s/.test(frame));
  return end < 0 ? frames : frames.slice(0, end);
}
