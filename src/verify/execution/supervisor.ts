import type { Input } from '../../model/input.js';
import { type Capabilities, parseCapabilities, splitWords } from '../capabilities.js';
import {
  asFault,
  type Configuration,
  type Fault,
  type Session,
  type Unsupported,
} from '../implementations/implementation.js';
import type { AnswerTo, Query } from '../operations/index.js';
import { Throttle } from './throttle.js';

/** A virtual machine, or a compiler behind `run`, needs longer to start than to answer. */
const START_TIMEOUTS = 3;

/** An input, and the queries that followed it. */
export interface Step {
  readonly input: Input;
  readonly queries: readonly Query[];
}

export interface SupervisorOptions {
  readonly timeoutMs: number;
  /** No request of the plan is waited for longer. */
  readonly patienceMs?: number;
  readonly declare?: string;
  readonly signal?: AbortSignal;
  /** Its name, unless it is the implementation itself. */
  readonly configuration?: string;
}

/** One implementation during one run: what it declared, how quick it is, and its instances. */
export class Supervisor {
  capabilities: Capabilities = parseCapabilities([]);
  readonly throttle: Throttle;
  private current?: Instance;
  private readonly open = new Set<Instance>();

  constructor(
    readonly implementation: Configuration,
    readonly options: SupervisorOptions,
  ) {
    this.throttle = new Throttle(options.timeoutMs);
  }

  /** Starts the first instance, whose greeting then stands for all. */
  async greet(): Promise<void> {
    const { words } = (await this.running()).session;
    this.capabilities = parseCapabilities([...words, ...splitWords(this.options.declare)]);
  }

  /** The instance that gets the plan's cases, started anew if need be. */
  async running(): Promise<Instance> {
    if (this.current?.alive) return this.current;
    await this.current?.discard();
    return (this.current = await this.start());
  }

  async start(): Promise<Instance> {
    const { signal, timeoutMs } = this.options;
    signal?.throwIfAborted();
    const session = await this.implementation.start(START_TIMEOUTS * timeoutMs, signal);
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
  readonly history: { input: Input; queries: Query[] }[] = [];

  constructor(
    readonly session: Session,
    private readonly onClose: () => void,
  ) {}

  get alive(): boolean {
    return this.session.alive;
  }

  load(input: Input, timeoutMs: number): Promise<void | Unsupported> {
    this.history.push({ input, queries: [] });
    return this.session.load(input, timeoutMs);
  }

  ask<Asked extends Query>(
    query: Asked,
    timeoutMs: number,
  ): Promise<AnswerTo<Asked> | Unsupported> {
    this.history.at(-1)!.queries.push(query);
    return this.session.ask(query, timeoutMs);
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
