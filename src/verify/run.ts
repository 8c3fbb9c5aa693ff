// One verification: the parts of the plan that are its share, in order.
import { setImmediate } from 'node:timers/promises';
import { combineResults, distinctFailures } from './combine.js';
import { Examiner } from './examiner.js';
import { Failures } from './failures.js';
import { gapsOf } from './gaps.js';
import { asFault, Fault, type Implementation } from './implementation.js';
import { DEFAULT_PROFILE, DEFAULT_SEED, type VerifyOptions } from './options.js';
import { type Part, Plan } from './plan/plan.js';
import { type Scope, scopeOf } from './plan/scope.js';
import type { VerifyResult } from './result.js';
import { Tally } from './tally.js';
import { Target } from './target.js';

const DEFAULT_TIMEOUT_SECONDS = 5;
/** How often signals and messages get their turn, which promises alone would never give them. */
const BREATH_MS = 50;

export class Run {
  private readonly started = performance.now();
  private readonly tally = new Tally();
  private readonly failures: Failures;
  private readonly targets: Target[];
  private progress = { done: 0, total: 0 };
  private nextBreath = 0;
  private plannedParts = 0;
  private greeted = false;

  constructor(
    implementation: Implementation,
    private readonly options: VerifyOptions,
  ) {
    const { timeout = DEFAULT_TIMEOUT_SECONDS, declare, signal } = options;
    this.targets = [implementation, ...(implementation.configurations ?? [])].map(
      (configuration, at) =>
        new Target(
          configuration,
          1000 * timeout,
          declare,
          signal,
          at > 0 ? configuration.name : undefined,
        ),
    );
    this.failures = new Failures(this.tally, options, () => this.report('shrinking'));
  }

  async run(): Promise<VerifyResult> {
    const { signal } = this.options;
    const endAll = (): Promise<unknown> =>
      Promise.all(this.targets.map((target) => target.discardAll()));
    const onAbort = (): void => void endAll();
    signal?.addEventListener('abort', onAbort);
    try {
      for (const target of this.targets) await target.greet();
      this.greeted = true;
      await this.runPlan();
    } catch (error) {
      const isInterrupted = signal?.aborted && (error instanceof Fault || error === signal.reason);
      if (!isInterrupted) this.failures.addFailedStart(asFault(error));
    } finally {
      signal?.removeEventListener('abort', onAbort);
      await endAll();
    }
    return this.result();
  }

  private async runPlan(): Promise<void> {
    const { options, tally } = this;
    const [{ capabilities, implementation }] = this.targets;
    const scope = scopeOf(capabilities, implementation.transport, options);
    const sitting = implementation.configurations ? this.targets.slice(1) : this.targets;
    const examiner = new Examiner(sitting, scope, tally, this.failures, options.only);
    for (const warning of capabilities.warnings) tally.warnings.add(warning);
    for (const gap of gapsOf(this.targets, scope, options)) tally.leftOut(gap);
    if (!examiner.hasWork) return;

    for (const [number, part] of this.ownParts(scope)) {
      if (options.claim && !options.claim(number)) continue;
      for (const item of part) {
        if (this.failures.stopped || (number >= this.plannedParts && this.isOutOfTime())) break;
        options.signal?.throwIfAborted();
        await this.breathe(item.name);
        await examiner.examine(item, number);
      }
      await examiner.endPart();
      this.progress.done++;
      if (this.failures.stopped) return;
    }
  }

  /** This shard's parts, with their numbers. A soak has more for as long as there is time. */
  private *ownParts(scope: Scope): Iterable<[number, Part]> {
    const { shard: { index, count } = { index: 1, count: 1 }, case: wanted } = this.options;
    const plan = new Plan(scope, this.options, (gap) => this.tally.leftOut(gap));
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

  private async breathe(caseName: string): Promise<void> {
    if (performance.now() < this.nextBreath) return;
    this.report(caseName.split('/')[0]);
    await setImmediate();
    this.nextBreath = performance.now() + BREATH_MS;
  }

  private report(activity: string): void {
    const failures = distinctFailures(this.failures.all);
    this.options.onProgress?.({ ...this.progress, cases: this.tally.cases, failures, activity });
  }

  private result(): VerifyResult {
    const { seed = DEFAULT_SEED, profile = DEFAULT_PROFILE, shard, signal } = this.options;
    const [{ capabilities, implementation }] = this.targets;
    const name = capabilities.name ?? implementation.name;
    const share: VerifyResult = {
      version: 1,
      ok: false,
      seed,
      profile,
      shard,
      ...this.tally.counts(),
      implementation: { name, words: this.greeted ? [...capabilities.words] : [] },
      failures: this.failures.all,
      stopped: this.failures.stopped ?? (signal?.aborted ? 'aborted' : undefined),
      seconds: this.seconds,
    };
    return combineResults([share]);
  }
}
