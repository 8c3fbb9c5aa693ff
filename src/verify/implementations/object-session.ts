// Calls an object's functions, and turns whatever goes wrong in them into a `Fault`.
import { convert } from '../../generators/convert.js';
import { InputError } from '../../model/errors.js';
import { textLength, textOf } from '../../model/expansion.js';
import { Grammar } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import type { Integer } from '../../model/integer.js';
import { copyText } from '../../model/text.js';
import { type AnswerTo, operationOf, type Query } from '../operations/index.js';
import { isWrittenOut } from '../values/input.js';
import { callWithin } from './guard.js';
import { Fault, type Session, type Unsupported } from './implementation.js';
import type { Functions } from './object-functions.js';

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

  async load(given: Input, timeoutMs: number): Promise<void | Unsupported> {
    const { object } = this;
    // A function takes its text whole.
    if (isWrittenOut(given) && textLength(given) >= 2 ** 31) return 'unsupported';
    const input = (this.input = isWrittenOut(given) ? convert(given, 'text') : given);
    const own = this.trusted ? input : copyOf(input);
    this.index = (await this.call(BUILDERS[input.kind], timeoutMs, () => {
      if (own.kind === 'text') return object.fromText?.(own.text);
      return own.kind === 'slp' ? object.fromSlp?.(own.grammar) : object.fromLz77?.(own.phrases);
    })) as Index;
  }

  async ask<Asked extends Query>(
    query: Asked,
    timeoutMs: number,
  ): Promise<AnswerTo<Asked> | Unsupported> {
    const { object } = this;
    const { name, arguments: args, answer, takesText } = operationOf(query);
    const method = object[name]?.bind(object) as ((...values: unknown[]) => unknown) | undefined;
    if (!method) return 'unsupported';
    const position = object.bigint ? (value: bigint): Integer => value : Number;
    const result = await this.call(name, timeoutMs, () => {
      const first = takesText ? copyText(textOf(this.input)) : this.index;
      return args.call(query, (...values) => method(first, ...values), position);
    });
    try {
      return answer.from(result);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new Fault('malformed-reply', `invalid result of ${name}: ${error.message}`);
    }
  }

  log(): string[] {
    return this.stack;
  }

  close(): Promise<void> {
    this.alive = false;
    return Promise.resolve();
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
  const end = frames.findIndex((frame) => /\bobject-session\.[jt]s/.test(frame));
  return end < 0 ? frames : frames.slice(0, end);
}
