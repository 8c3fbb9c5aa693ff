import type { Input } from '../../model/input.js';
import type { Figure, Untested } from '../coverage.js';
import { asFault, Fault } from '../implementations/implementation.js';
import { operationOf, type Query, queryOf } from '../operations/index.js';
import { type Context, type Mismatch, type Operation, Skip } from '../operations/operation.js';
import type { Limits } from '../preconditions/index.js';
import { type Property, Unanswered } from '../properties/property.js';
import type { FailureKind } from '../result.js';
import type { TestCase } from '../test-case.js';
import { isWrittenOut, sentAs } from '../values/input.js';
import type { Instance, Supervisor } from './supervisor.js';
import * as cost from './work.js';

/** A broken property, or a request that got no answer, before it is shrunk. */
export interface Violation extends Omit<Mismatch<Query>, 'kind'> {
  readonly check: string;
  readonly kind: FailureKind;
  /** The whole query. `focus` is the part of it that was wrong, where that is known. */
  readonly query?: Query;
}

export interface Outcome {
  readonly compared: number;
  readonly violations: Iterable<Violation>;
  readonly figure?: Omit<Figure, 'case'>;
  readonly untested?: Untested;
}

export function violationOf(
  check: string,
  { kind, message }: Pick<Violation, 'kind' | 'message'>,
  query?: Query,
): Violation {
  return { check, kind, message, query };
}

/** One input, put to one instance. */
export class Execution implements Context {
  readonly flags: ReadonlySet<string>;
  readonly limits: Limits;
  /** The time that the last request was given. */
  allowedMs = 0;
  /** The time that its queries have taken. */
  waitedMs = 0;
  private readonly loadWork: number;
  private readonly accessWork: number;
  private grammar?: Promise<unknown>;
  private step?: object;

  /** `timeoutMs` is the time for a small request, and `patienceMs` the most for any. */
  constructor(
    readonly supervisor: Supervisor,
    public instance: Instance,
    readonly testCase: TestCase,
    readonly input: Input,
    private readonly times: { timeoutMs: number; patienceMs?: number } = supervisor.options,
  ) {
    ({ flags: this.flags, limits: this.limits } = supervisor.capabilities);
    this.loadWork = cost.loadWork(input, testCase.length);
    this.accessWork = cost.accessWork(testCase, input);
  }

  get isLoaded(): boolean {
    return this.instance.alive && this.instance.history.at(-1) === this.step;
  }

  /** `loaded` may hold beside a violation: a tool can die after it has written its output. */
  async load(): Promise<Outcome & { loaded: boolean }> {
    const reply = await this.instance.load(this.input, this.timeout(0)).catch(asFault);
    this.step = this.instance.history.at(-1);
    if (reply instanceof Fault) {
      const loaded = reply.kind === 'crash' && this.instance.alive;
      return { loaded, compared: 0, violations: [violationOf('load', reply)] };
    }
    const untested = reply ? this.unsupported(sentAs(this.input)) : undefined;
    return { loaded: !untested, compared: 0, violations: [], untested };
  }

  batches(property: Property, query: Query): Query[] {
    return property.timed ? [query] : cost.batches(this.testCase, query, this.accessWork);
  }

  async check(property: Property, query: Query): Promise<Outcome> {
    try {
      const { compared, figure, mismatches } = await property.judge(query, this);
      return { compared, figure, violations: mismatches ? found(property, query, mismatches) : [] };
    } catch (error) {
      if (error instanceof Skip) return { compared: 0, violations: [], untested: error.untested };
      if (!(error instanceof Unanswered)) throw error;
      return { compared: 1, violations: [violationOf(error.query.kind, error, error.query)] };
    }
  }

  /** The grammar is asked for only once, however many properties need it. */
  ask<Args, Value>(operation: Operation<string, Args, object, Value>, args: Args): Promise<Value> {
    if (operation.name !== 'grammar') return this.throttled(operation, args);
    const first = this.grammar ? undefined : this.throttled(operation, args);
    this.grammar ??= first!.catch(() => undefined);
    return (
      first ?? this.grammar.then((grammar) => (grammar as Value) ?? Promise.reject(new Skip()))
    );
  }

  async send<Args, Value>(
    operation: Operation<string, Args, object, Value>,
    args: Args,
    work: number,
  ): Promise<Value> {
    const query = queryOf(operation, args as object);
    const started = performance.now();
    const answer = await this.instance.ask(query, this.timeout(work)).catch(asFault);
    this.waitedMs += performance.now() - started;
    if (answer instanceof Fault) throw new Unanswered(answer.kind, answer.message, query);
    if (answer === 'unsupported') throw new Skip(this.unsupported(query.kind));
    return answer as Value;
  }

  private async throttled<Args, Value>(
    operation: Operation<string, Args, object, Value>,
    args: Args,
  ): Promise<Value> {
    const { throttle } = this.supervisor;
    const work = operation.cost?.(args, this.testCase, this.accessWork) ?? 0;
    const isBatch = operation.arguments.batch !== undefined;
    const asked = isBatch ? 'long matches' : `long ${operation.name} queries`;
    const sort = `${asked} on ${this.accessWork > 16 ? 'deep ' : ''}${this.input.kind} inputs`;
    const tooSlow = (): Skip => new Skip({ what: `some ${sort}`, why: 'they took too long' });
    if (!throttle.allowsWork(sort, work)) throw tooSlow();
    // Even on more work than is required of everyone, a timeout is then a failure.
    const isStrict = isBatch && (this.testCase.aim.even || this.flags.has('claim=log-time'));
    // A second try tells a slow implementation from a busy moment.
    for (let tries = 1; ; tries++) {
      const started = performance.now();
      try {
        const answer = await this.send(operation, args, cost.allowedWork(work));
        if (!throttle.isSlow(work, performance.now() - started)) return answer;
        if (tries === 1) continue;
        throttle.limitWork(sort, work);
        return answer;
      } catch (error) {
        const timedOut = error instanceof Unanswered && error.kind === 'timeout';
        if (!timedOut || isStrict || work <= cost.REQUIRED_WORK) throw error;
        throttle.limitWork(sort, work);
        throw tooSlow();
      }
    }
  }

  private unsupported(request: string): Untested {
    const isTool = this.supervisor.implementation.transport === 'launch';
    return {
      what: `some ${request} ${isTool ? 'inputs' : 'requests'}`,
      why: isTool ? 'its file format cannot hold them' : 'it replied unsupported',
      unsupported: request,
    };
  }

  /** Any query may be the one that sets off a lazy build, so each gets the time of a load too. */
  private timeout(work: number): number {
    const { timeoutMs } = this.times;
    const patienceMs = (!isWrittenOut(this.input) && this.times.patienceMs) || Infinity;
    return (this.allowedMs = Math.min(
      cost.timeoutFor(this.loadWork + work, timeoutMs),
      patienceMs,
    ));
  }
}

function* found(
  property: Property,
  query: Query,
  mismatches: Iterable<Mismatch<object>>,
): Iterable<Violation> {
  for (const mismatch of mismatches) {
    const focus = mismatch.focus && queryOf(operationOf(query), mismatch.focus);
    yield { ...mismatch, check: property.name, query, focus };
  }
}
