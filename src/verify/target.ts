import type { Input } from '../model/input.js';
import { type Capabilities, parseCapabilities, splitWords } from './capabilities.js';
import {
  type Answers,
  type AnyQuery,
  asFault,
  type Configuration,
  Fault,
  type LocalQuery,
  PROTOCOL_QUERIES,
  type Query,
  type Session,
  type Unsupported,
} from './implementation.js';
import { Pace } from './pace.js';

/** A virtual machine, or a compiler behind `run`, needs longer to start than to answer. */
const START_TIMEOUTS = 3;

/** An input, and the queries that followed it. */
export interface Episode {
  readonly input: Input;
  readonly queries: readonly AnyQuery[];
}

/** One implementation during one run: what it declared, how quick it is, and its instances. */
export class Target {
  capabilities: Capabilities;
  readonly pace: Pace;
  private current?: Instance;
  private readonly open = new Set<Instance>();

  constructor(
    readonly implementation: Configuration,
    readonly timeoutMs: number,
    private readonly declared = '',
    readonly signal?: AbortSignal,
    /** Its name, unless it is the implementation itself. */
    readonly configuration?: string,
  ) {
    this.capabilities = parseCapabilities([]);
    this.pace = new Pace(timeoutMs);
  }

  /** Starts the first instance, whose greeting then stands for all. */
  async greet(): Promise<void> {
    const { words } = await this.running();
    this.capabilities = parseCapabilities([...words, ...splitWords(this.declared)]);
  }

  /** The instance that gets the plan's cases, started anew if need be. */
  async running(): Promise<Instance> {
    if (this.current?.alive) return this.current;
    await this.current?.discard();
    return (this.current = await this.start());
  }

  async start(): Promise<Instance> {
    this.signal?.throwIfAborted();
    const session = await this.implementation.start(START_TIMEOUTS * this.timeoutMs, this.signal);
    const instance: Instance = new Instance(session, () => this.open.delete(instance));
    this.open.add(instance);
    return instance;
  }

  async discardAll(): Promise<void> {
    await Promise.all([...this.open].map((instance) => instance.discard()));
  }
}

/** A session, with all that it was sent. */
export class Instance {
  readonly history: { input: Input; queries: AnyQuery[] }[] = [];

  constructor(
    private readonly session: Session,
    private readonly onClose: () => void,
  ) {}

  get words(): readonly string[] {
    return this.session.words;
  }

  get alive(): boolean {
    return this.session.alive;
  }

  log(): string[] {
    return this.session.log();
  }

  load(input: Input, timeoutMs: number): Promise<void | Unsupported> {
    this.history.push({ input, queries: [] });
    return this.session.load(input, timeoutMs);
  }

  ask<Asked extends AnyQuery>(
    query: Asked,
    timeoutMs: number,
  ): Promise<Answers[Asked['kind']] | Unsupported> {
    this.history.at(-1)!.queries.push(query);
    const answer = PROTOCOL_QUERIES.includes(query.kind as Query['kind'])
      ? this.session.ask(query as Query, timeoutMs)
      : (this.session.askLocal?.(query as LocalQuery, timeoutMs) ?? Promise.resolve('unsupported'));
    return answer as Promise<Answers[Asked['kind']] | Unsupported>;
  }

  /** Returns the fault, if it does not exit cleanly. */
  async close(timeoutMs: number): Promise<Fault | void> {
    this.onClose();
    return this.session.close(timeoutMs).catch(asFault);
  }

  /** Ends it at once, and asks nothing of its exit. */
  async discard(): Promise<void> {
    await this.close(0);
  }
}
