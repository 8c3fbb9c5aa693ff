import { inputSize } from '../../model/input.js';
import type { Violation } from '../execution/execution.js';
import type { Instance, Supervisor } from '../execution/supervisor.js';
import type { Query } from '../operations/index.js';
import { type Reproduction, runScenario, type Scenario } from './scenario.js';
import { isSubset, scenarioTraits } from './traits.js';

/** While shrinking, a hang is believed sooner. The last scenario gets the full time again. */
const HASTE = 25;
const SHORTEST_TIMEOUT_MS = 40;

/**
 * So many small scenarios are run even past the budget, for a while, since a failure's id depends
 * on how far it was shrunk and should not depend on how busy the machine is.
 */
const LEAST_EFFORT = 400;
const SIZE_OF_A_SMALL_SCENARIO = 256;
const GRACE_MS = 45_000;

export interface Sample {
  readonly failed: number;
  readonly tries: number;
  readonly last?: Reproduction;
}

/** Looks for one violation in other scenarios, within a budget of time. */
export class Reproducer {
  /** Whether one instance may serve many scenarios, which is far quicker but lets state leak. */
  reuses = false;
  /** How often a scenario is run before it counts as passed. */
  tries = 1;
  /** How often each run asks its query. */
  repeats = 1;
  /** What else a violation must have in common with the first. */
  isAlike: (violation: Violation) => boolean = () => true;
  private instance?: Instance;
  private deadline?: number;
  private effort = 0;

  constructor(
    readonly supervisor: Supervisor,
    private readonly symptom: Pick<Violation, 'check' | 'kind' | 'trait'>,
    private readonly budgetMs = 0,
  ) {}

  /** The budget starts with the first question. */
  get hasTime(): boolean {
    this.deadline ??= performance.now() + this.budgetMs;
    const grace = this.effort < LEAST_EFFORT ? Math.min(GRACE_MS, 3 * this.budgetMs) : 0;
    return performance.now() < this.deadline + grace;
  }

  /** On a fresh instance, with the full timeout. */
  confirm(scenario: Scenario, queries?: readonly Query[]): Promise<Reproduction | undefined> {
    return this.run(scenario, false, { queries });
  }

  /** Whether one of the queries fails in the same way, with no trait beyond these. */
  probe(
    scenario: Scenario,
    queries: readonly Query[],
    traits: readonly string[],
  ): Promise<Reproduction | undefined> {
    const { options, capabilities } = this.supervisor;
    const size = inputSize(scenario.input) / SIZE_OF_A_SMALL_SCENARIO + scenario.before.length;
    this.effort += this.tries * (1 + size);
    const haste = this.reuses ? HASTE : Math.sqrt(HASTE);
    const timeoutMs = Math.min(
      options.timeoutMs,
      Math.max(SHORTEST_TIMEOUT_MS, options.timeoutMs / haste),
    );
    const fits = ({ focus }: Violation): boolean =>
      !focus ||
      isSubset(scenarioTraits({ ...scenario, query: focus }, capabilities.limits), traits);
    return this.run(scenario, this.reuses, { queries, timeoutMs, fits });
  }

  /** How often a scenario fails on fresh instances: in `most` tries, or as many as the time allows. */
  async sample(scenario: Scenario, most: number, budgetMs: number): Promise<Sample> {
    const deadline = performance.now() + budgetMs;
    let [failed, tries, last]: [number, number, Reproduction?] = [0, 0];
    while (tries < most && (tries < 2 || performance.now() < deadline)) {
      const found = await this.once(scenario, false, {});
      [failed, tries, last] = [failed + (found ? 1 : 0), tries + 1, found ?? last];
    }
    return { failed, tries, last };
  }

  async close(): Promise<void> {
    await this.instance?.discard();
    this.instance = undefined;
  }

  private async run(
    scenario: Scenario,
    reuses: boolean,
    options: Attempt,
  ): Promise<Reproduction | undefined> {
    for (let tries = 0; tries < this.tries; tries++) {
      const found = await this.once(scenario, reuses, options);
      if (found) return found;
    }
    return undefined;
  }

  private async once(
    scenario: Scenario,
    reuses: boolean,
    { fits, ...options }: Attempt,
  ): Promise<Reproduction | undefined> {
    const { supervisor, symptom } = this;
    if (!reuses || !this.instance?.alive) await this.close();
    const instance = (this.instance ??= await supervisor.start());
    const wanted = (violation: Violation): boolean =>
      (['check', 'kind', 'trait'] as const).every((field) => violation[field] === symptom[field]) &&
      this.isAlike(violation) &&
      (fits?.(violation) ?? true);
    const { violation } = await runScenario(supervisor, instance, scenario, {
      ...options,
      wanted,
      repeats: this.repeats,
    });
    supervisor.options.signal?.throwIfAborted();
    instance.history.length = 0;
    const log = instance.session.log();
    return violation && { scenario: { ...scenario, query: violation.query }, violation, log };
  }
}

interface Attempt {
  readonly queries?: readonly Query[];
  readonly timeoutMs?: number;
  readonly fits?: (violation: Violation) => boolean;
}
