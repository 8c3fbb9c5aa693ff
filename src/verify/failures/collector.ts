// The failures of a run: which violations are news, and what each turns out to be.
import type { Untested } from '../coverage.js';
import type { Execution, Violation } from '../execution/execution.js';
import type { Supervisor } from '../execution/supervisor.js';
import type { Fault } from '../implementations/implementation.js';
import { DEFAULT_PROFILE, type VerifyOptions } from '../options.js';
import type { Failure, VerifyResult } from '../result.js';
import { diagnose, diagnoseReplayed, type Suspicion } from './diagnose.js';
import { asSaved, failureOf } from './failure.js';
import { explainTimeout } from './growth.js';
import { checksWithSameCause, type Diagnosed } from './other-checks.js';
import { Restarts } from './restarts.js';
import { type Reproduction, scenarioOf } from './scenario.js';
import { CIRCUMSTANCES, explains, idOf, isCoveredBy, requestTraits } from './traits.js';
import { triage } from './triage.js';

export type Origin = Failure['foundIn'];

export interface Listener {
  leftOut(gap: Untested): void;
  warn(warning: string): void;
  onShrink(): void;
}

const SHRINK_SECONDS = { quick: 15, standard: 20, deep: 90 };
/** The rest of a batch is not looked at. */
const MOST_VIOLATIONS = 1024;

export class FailureCollector {
  readonly all: Failure[] = [];
  readonly restarts: Restarts;
  stopped?: VerifyResult['stopped'];
  /** The time that diagnoses have taken. */
  spentMs = 0;
  /** What each sort of violation has turned out to be. */
  private readonly bySort = new Map<string, Failure>();
  private readonly diagnosed: Diagnosed[] = [];
  /** What is left for shrinking: for news, of which each may take half, and for suspected duplicates. */
  private readonly budgetsMs: { news: number; suspects: number };

  constructor(
    private readonly listener: Listener,
    private readonly options: VerifyOptions,
  ) {
    const budgetMs =
      1000 * (options.shrinkTime ?? SHRINK_SECONDS[options.profile ?? DEFAULT_PROFILE]);
    this.budgetsMs = { news: 2 * budgetMs, suspects: 2 * budgetMs };
    this.restarts = new Restarts((gap) => listener.leftOut(gap));
  }

  async add(violations: Iterable<Violation>, execution: Execution, origin: Origin): Promise<void> {
    const hasDied = !execution.instance.alive;
    let first: Omit<Reproduction, 'violation'> | undefined;
    let count = 0;
    for (const violation of violations) {
      execution.supervisor.options.signal?.throwIfAborted();
      // Trials go to the same instance, so its history is taken first.
      first ??= {
        scenario: scenarioOf(violation, execution),
        log: execution.instance.session.log(),
      };
      const failure = await this.causeOf({ ...first, violation }, execution, origin);
      if (failure && hasDied && violation.check !== 'exit' && this.restarts.count(failure)) {
        this.stopped ??= 'restarts';
      }
      if (!failure || this.stopped || ++count === MOST_VIOLATIONS) return;
    }
  }

  async addReplayed(
    found: Reproduction,
    supervisor: Supervisor,
    origin: Origin,
    saved: Partial<Failure>,
  ): Promise<void> {
    supervisor.options.signal?.throwIfAborted();
    const further =
      this.options.shrinkSaved && (await diagnose(supervisor, found, this.budgetsMs.news / 2));
    const failure = failureOf(
      further || (await diagnoseReplayed(supervisor, found)),
      supervisor,
      origin,
    );
    this.keep(further ? failure : asSaved(failure, saved));
  }

  addFailedStart({ kind, message }: Fault, hasRun: boolean): void {
    const cause = { check: 'start', kind, traits: [] };
    this.all.push({
      ...cause,
      id: idOf(cause),
      message,
      earlier: [],
      log: [],
      alsoFails: [],
      input: { kind: 'text', size: 0, length: '0', symbols: [] },
      reproducible: true,
      foundIn: { case: 'start', size: 0, part: 0 },
    });
    if (hasRun) this.stopped = 'restarts';
  }

  private async causeOf(
    found: Reproduction,
    execution: Execution,
    origin: Origin,
  ): Promise<Failure | undefined> {
    const { violation } = found;
    const { testCase, input, limits } = execution;
    const own = requestTraits(testCase, input, violation.focus ?? violation.query, limits);
    const traits = violation.trait ? [...own, violation.trait] : own;
    const cause = { ...violation, traits: [...traits, ...CIRCUMSTANCES] };
    const suspects = this.all.filter(
      (known) =>
        explains(known, cause) && (!violation.trait || known.traits.includes(violation.trait)),
    );
    const suspected =
      suspects.length > 0 ? await triage(violation, traits, suspects, execution) : undefined;
    if (suspects.length > 0 && !suspected) return suspects[0];
    const sort = suspected ? `${violation.check} ${violation.kind} ${suspected.sort}` : idOf(cause);
    if (this.bySort.has(sort)) return this.bySort.get(sort);
    if (suspected && this.budgetsMs.suspects <= 0) {
      this.listener.leftOut({
        what: `whether further ${violation.check} failures have another cause`,
        why: 'the time for shrinking ran out',
      });
      return suspects[0];
    }
    const failure =
      (await this.diagnose(found, execution, origin, suspected?.suspicion)) ?? suspects[0];
    if (failure) this.bySort.set(sort, failure);
    return failure;
  }

  private async diagnose(
    found: Reproduction,
    execution: Execution,
    origin: Origin,
    suspicion?: Suspicion,
  ): Promise<Failure | undefined> {
    const { supervisor } = execution;
    const { budgetsMs } = this;
    this.listener.onShrink();
    const started = performance.now();
    // Two instances of an object may share their state.
    await supervisor.discardAll();
    const slow =
      found.violation.kind === 'timeout' ? await explainTimeout(found, execution) : undefined;
    if (slow) this.listener.leftOut(slow.untested);
    if (slow && !slow.diagnosis) return undefined;
    const diagnosis =
      slow?.diagnosis ??
      (await diagnose(
        supervisor,
        found,
        (suspicion ? budgetsMs.suspects : budgetsMs.news) / 2,
        suspicion,
      ));
    const failure = diagnosis && this.keep(failureOf(diagnosis, supervisor, origin));
    if (failure) {
      const latest = { failure, supervisor, scenario: diagnosis.scenario };
      failure.alsoFails = await checksWithSameCause(latest, this.diagnosed);
      this.diagnosed.push(latest);
    } else if (!suspicion) {
      this.listener.warn('a request was slow once and not again, as on a busy machine');
    }

    const spent = performance.now() - started;
    this.spentMs += spent;
    if (suspicion) budgetsMs.suspects -= spent;
    else budgetsMs.news = Math.max(budgetsMs.news / 2, budgetsMs.news - spent);
    return failure;
  }

  private keep(failure: Failure): Failure {
    const { bail, known = [] } = this.options;
    this.all.push(failure);
    if (bail && !known.some((id) => isCoveredBy(failure.id, id))) this.stopped = 'bail';
    return failure;
  }
}
