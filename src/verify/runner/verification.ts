// One verification: the parts of the plan that are its share, in order.
import { setImmediate } from 'node:timers/promises';
import { type Part, TestPlan } from '../cases/plan.js';
import { type Scope, scopeOf } from '../cases/scope.js';
import { Supervisor } from '../execution/supervisor.js';
import { FailureCollector } from '../failures/collector.js';
import { distinctFailures } from '../failures/duplicates.js';
import { asFault, Fault, type Implementation } from '../implementations/implementation.js';
import { DEFAULT_PROFILE, DEFAULT_SEED, type VerifyOptions } from '../options.js';
import type { VerifyResult } from '../result.js';
import { CaseRunner } from './case-runner.js';
import { combineResults } from './combine.js';
import { Deadline } from './deadline.js';
import { replay } from './replay.js';
import { Statistics } from './statistics.js';
import { untestedByDeclaration } from './untested.js';

const DEFAULT_TIMEOUT_SECONDS = 5;
/** A quick run waits no more timeouts than this for a request, before it looks into the cause. */
const QUICK_PATIENCE = 2;
/** How often signals and messages get their turn, which promises alone would never give them. */
const YIELD_MS = 50;

export class Verification {
  private readonly started = performance.now();
  private readonly statistics = new Statistics();
  private readonly failures: FailureCollector;
  private readonly supervisors: Supervisor[];
  private readonly deadline?: Deadline;
  private progress = { done: 0, total: 0 };
  private nextYield = 0;
  private plannedParts = 0;
  private greeted = false;

  constructor(
    implementation: Implementation,
    private readonly options: VerifyOptions,
  ) {
    const { timeout = DEFAULT_TIMEOUT_SECONDS, declare, signal, profile, time } = options;
    const timeoutMs = 1000 * timeout;
    const isHurried = profile === 'quick' && time === undefined && options.case === undefined;
    const patienceMs = isHurried ? QUICK_PATIENCE * timeoutMs : undefined;
    this.supervisors = [implementation, ...(implementation.configurations ?? [])].map((one, at) => {
      const configuration = at > 0 ? one.name : undefined;
      return new Supervisor(one, { timeoutMs, patienceMs, declare, signal, configuration });
    });
    const { statistics } = this;
    this.failures = new FailureCollector(
      {
        leftOut: (gap) => statistics.leftOut(gap),
        warn: (warning) => void statistics.warnings.add(warning),
        onShrink: () => this.report('shrinking'),
      },
      options,
    );
    const elapsedMs = (): number => 1000 * this.seconds - this.failures.spentMs;
    const unitMs = Math.max(timeoutMs, 1000 * DEFAULT_TIMEOUT_SECONDS);
    if (isHurried && implementation.transport !== 'call')
      this.deadline = new Deadline(unitMs, elapsedMs);
  }

  async run(): Promise<VerifyResult> {
    const { signal } = this.options;
    const endAll = (): Promise<unknown> =>
      Promise.all(this.supervisors.map((one) => one.discardAll()));
    const onAbort = (): void => void endAll();
    signal?.addEventListener('abort', onAbort);
    try {
      for (const supervisor of this.supervisors) await supervisor.greet();
      this.greeted = true;
      await this.runPlan();
    } catch (error) {
      const isInterrupted = signal?.aborted && (error instanceof Fault || error === signal.reason);
      if (!isInterrupted) this.failures.addFailedStart(asFault(error), this.statistics.cases > 0);
    } finally {
      signal?.removeEventListener('abort', onAbort);
      await endAll();
    }
    return this.result();
  }

  private async runPlan(): Promise<void> {
    const { options, statistics, failures, progress } = this;
    const [{ capabilities, implementation }] = this.supervisors;
    const scope = scopeOf(capabilities, implementation.transport, options);
    const tested = implementation.configurations ? this.supervisors.slice(1) : this.supervisors;
    const runner = new CaseRunner(tested, scope, statistics, failures, options.only);
    for (const warning of capabilities.warnings) statistics.warnings.add(warning);
    for (const gap of untestedByDeclaration(this.supervisors, scope, options))
      statistics.leftOut(gap);
    if (runner.usable.size === 0) return;

    for (const [number, part] of this.ownParts(scope)) {
      if (options.claim && !options.claim(number)) continue;
      this.deadline?.startPart(progress.total - progress.done);
      for (const [at, item] of part.entries()) {
        if (failures.stopped || (number >= this.plannedParts && this.isOutOfTime())) break;
        options.signal?.throwIfAborted();
        await this.yieldToEvents(item.name);
        if ('counterexample' in item)
          await replay(item, number, tested, runner.usable, statistics, failures);
        else if (
          /^(file|written-out)\//.test(item.name) ||
          (this.deadline?.allows((at + 1) / part.length) ?? true)
        )
          await runner.run(item, number);
        else statistics.addSkipped(item.name);
      }
      await runner.endPart();
      progress.done++;
      if (failures.stopped) return;
    }
  }

  /** This shard's parts, with their numbers. A soak has more for as long as there is time. */
  private *ownParts(scope: Scope): Iterable<[number, Part]> {
    const { shard: { index, count } = { index: 1, count: 1 }, case: wanted } = this.options;
    const plan = new TestPlan(scope, this.options, (gap) => this.statistics.leftOut(gap));
    const parts = wanted === undefined ? plan.parts : [plan.only(wanted)];

    this.plannedParts = parts.length;
    this.progress.total = parts.filter((_, number) => number % count === index - 1).length;
    for (let number = index - 1; number < parts.length || !this.isOutOfTime(); number += count) {
      yield [number, parts[number] ?? plan.beyond(number)];
    }
  }

  private isOutOfTime(): boolean {
    const { time = 0, replay, case: wanted } = this.options;
    return replay || wanted !== undefined || this.seconds >= time;
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private async yieldToEvents(caseName: string): Promise<void> {
    if (performance.now() < this.nextYield) return;
    this.report(caseName.split('/')[0]);
    await setImmediate();
    this.nextYield = performance.now() + YIELD_MS;
  }

  private report(activity: string): void {
    const { progress, statistics, failures } = this;
    this.options.onProgress?.({
      ...progress,
      cases: statistics.cases,
      failures: distinctFailures(failures.all),
      activity,
    });
  }

  private result(): VerifyResult {
    const { seed = DEFAULT_SEED, profile = DEFAULT_PROFILE, shard, signal } = this.options;
    const [{ capabilities, implementation }] = this.supervisors;
    const name = capabilities.name ?? implementation.name;
    const share: VerifyResult = {
      version: 1,
      ok: false,
      seed,
      profile,
      shard,
      ...this.statistics.counts(),
      implementation: { name, words: this.greeted ? [...capabilities.words] : [] },
      failures: this.failures.all,
      stopped: this.failures.stopped ?? (signal?.aborted ? 'aborted' : undefined),
      seconds: this.seconds,
    };
    return combineResults([share]);
  }
}
