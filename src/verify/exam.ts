import { textLength } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import type { Check, Mismatch, Verdict } from './checks/check.js';
import { type Answers, type AnyQuery, asFault, Fault } from './implementation.js';
import * as pace from './pace.js';
import type { FailureKind, Untested } from './result.js';
import type { Subject } from './subject.js';
import type { Instance, Target } from './target.js';

/** Something that went wrong, before it is shrunk. */
export interface Finding extends Omit<Mismatch, 'kind'> {
  readonly check: string;
  readonly kind: FailureKind;
  /** The whole query. `focus` is the part of it that was wrong, where that is known. */
  readonly query?: AnyQuery;
}

export interface Outcome extends Omit<Verdict, 'mismatches'> {
  readonly findings: Iterable<Finding>;
  readonly untested?: Untested;
}

/** Ends a check that cannot be judged. */
export class Skip extends Error {
  constructor(readonly untested?: Untested) {
    super(untested?.why);
  }
}

/** A request that got no answer. It is the failure of the query's own check, whoever asked. */
export class Unanswered extends Error {
  constructor(
    readonly fault: Fault,
    readonly query: AnyQuery,
  ) {
    super(fault.message);
  }
}

export function findingOf(check: string, { kind, message }: Fault, query?: AnyQuery): Finding {
  return { check, kind, message, query };
}

/** One input, put to one instance. */
export class Exam {
  /** May be lowered where a hang is expected. */
  timeoutMs: number;
  /** Whether a timeout is a failure even on more work than is required of everyone. */
  strict: boolean;
  private readonly loadWork: number;
  private readonly accessWork: number;
  private grammar?: Promise<unknown>;
  private holder?: Instance;

  constructor(
    readonly target: Target,
    public instance: Instance,
    readonly subject: Subject,
    readonly input: Input,
  ) {
    this.timeoutMs = target.timeoutMs;
    this.strict = subject.aim.even === true || this.flags.has('claim=log-time');
    this.loadWork = pace.loadWork(input, subject.length);
    this.accessWork = pace.accessWork(subject, input);
  }

  get flags(): ReadonlySet<string> {
    return this.target.capabilities.flags;
  }

  get isLoaded(): boolean {
    return this.holder === this.instance && this.instance.alive;
  }

  /** `loaded` may hold beside a finding: a tool can die after it has written its output. */
  async load(): Promise<Outcome & { loaded: boolean }> {
    const reply = await this.instance.load(this.input, this.timeout(0)).catch(asFault);
    this.holder = this.instance;
    if (reply instanceof Fault) {
      const loaded = reply.kind === 'crash' && this.instance.alive;
      return { loaded, compared: 0, findings: [findingOf('load', reply)] };
    }
    const untested = reply ? this.unsupported(this.input.kind) : undefined;
    return { loaded: !untested, compared: 0, findings: [], untested };
  }

  batches(check: Check, query: AnyQuery): AnyQuery[] {
    if (check.timed) return [query];
    return pace.batches(this.subject, query, this.accessWork);
  }

  async pose(check: Check, query: AnyQuery): Promise<Outcome> {
    try {
      const { compared, figure, mismatches } = await check.judge(query, this);
      return { compared, figure, findings: mismatches ? found(check, query, mismatches) : [] };
    } catch (error) {
      if (error instanceof Skip) return { compared: 0, findings: [], untested: error.untested };
      if (!(error instanceof Unanswered)) throw error;
      return { compared: 1, findings: [findingOf(error.query.kind, error.fault, error.query)] };
    }
  }

  /** Asks a query, unless it has proved too much work. The grammar is asked for only once. */
  ask<Asked extends AnyQuery>(query: Asked): Promise<Answers[Asked['kind']]> {
    if (query.kind !== 'grammar') return this.paced(query);
    const first = this.grammar ? undefined : this.paced(query);
    this.grammar ??= first!.catch(() => undefined);
    return (
      first ?? this.grammar.then((grammar) => (grammar as never) ?? Promise.reject(new Skip()))
    );
  }

  /** Asks a query whatever it costs, with the time for this much work. */
  async send<Asked extends AnyQuery>(query: Asked, work = 0): Promise<Answers[Asked['kind']]> {
    const answer = await this.instance.ask(query, this.timeout(work)).catch(asFault);
    if (answer instanceof Fault) throw new Unanswered(answer, query);
    if (answer === 'unsupported') throw new Skip(this.unsupported(query.kind));
    return answer;
  }

  private async paced<Asked extends AnyQuery>(query: Asked): Promise<Answers[Asked['kind']]> {
    const work = pace.queryWork(this.subject, query, this.accessWork);
    const asked = 'pairs' in query ? 'long matches' : `long ${query.kind} queries`;
    const sort = `${asked} on ${this.accessWork > 16 ? 'deep ' : ''}${this.input.kind} inputs`;
    const tooSlow = (): Skip => new Skip({ what: `some ${sort}`, why: 'they took too long' });
    if (!this.target.pace.allows(sort, work)) throw tooSlow();
    // A second try tells a slow implementation from a busy moment.
    for (let tries = 1; ; tries++) {
      const started = performance.now();
      try {
        const answer = await this.send(query, pace.allowedWork(work));
        if (!this.target.pace.isSlow(work, performance.now() - started)) return answer;
        if (tries === 1) continue;
        this.target.pace.lower(sort, work);
        return answer;
      } catch (error) {
        const timedOut = error instanceof Unanswered && error.fault.kind === 'timeout';
        const excused = !this.strict || !('pairs' in query);
        if (!timedOut || !excused || work <= pace.REQUIRED_WORK) throw error;
        this.target.pace.lower(sort, work);
        throw tooSlow();
      }
    }
  }

  private unsupported(request: string): Untested {
    const isTool = this.target.implementation.transport === 'launch';
    return {
      what: `some ${request} ${isTool ? 'inputs' : 'requests'}`,
      why: isTool ? 'its file format cannot hold them' : 'it replied unsupported',
      unsupported: request,
    };
  }

  /** Any query may be the one that sets off a lazy build, so each gets the time of a load too. */
  private timeout(work: number): number {
    return pace.timeoutFor(this.loadWork + work, this.timeoutMs);
  }
}

/** The time for a request whose work is not known, such as one that is only sent again. */
export function ampleTimeout(input: Input | undefined, baseMs: number): number {
  return input ? pace.timeoutFor(2 * pace.loadWork(input, textLength(input)), baseMs) : baseMs;
}

function* found(check: Check, query: AnyQuery, mismatches: Iterable<Mismatch>): Iterable<Finding> {
  for (const mismatch of mismatches) yield { ...mismatch, check: check.name, query };
}
