import { inputSize } from '../../model/input.js';
import { traitsOfTrial } from '../cause.js';
import type { Finding } from '../exam.js';
import type { AnyQuery } from '../implementation.js';
import type { Instance, Target } from '../target.js';
import { attempt, type Trial } from '../trial.js';

/** A trial, and how it failed. */
export interface Evidence {
  readonly trial: Trial;
  readonly finding: Finding;
  readonly log: string[];
}

/** While shrinking, a hang is believed sooner. The last trial gets the full time again. */
const HASTE = 25;
const SHORTEST_TIMEOUT_MS = 40;

/**
 * So many small trials are run even past the budget, for a while, since a failure's id depends on
 * how far it was shrunk and should not depend on how busy the machine is.
 */
const LEAST_EFFORT = 400;
const SIZE_OF_A_SMALL_TRIAL = 256;
const GRACE_MS = 45_000;

/** Runs the trials of one failure, within a budget of time. */
export class Lab {
  /** Whether one instance may serve many trials, which is far quicker but lets state leak. */
  reuses = false;
  private instance?: Instance;
  private deadline?: number;
  private effort = 0;

  constructor(
    readonly target: Target,
    private readonly symptom: Finding,
    private readonly budgetMs: number,
  ) {}

  /** The budget starts with the first question. */
  get hasTime(): boolean {
    this.deadline ??= performance.now() + this.budgetMs;
    return performance.now() < this.deadline + (this.effort < LEAST_EFFORT ? GRACE_MS : 0);
  }

  /** On a fresh instance, with the full timeout. */
  async confirm(trial: Trial): Promise<Evidence | undefined> {
    await this.close();
    return this.run(trial, trial.query ? [trial.query] : [], this.target.timeoutMs, () => true);
  }

  /** Whether one of the queries fails in the same way, with no trait beyond these. */
  async probe(
    trial: Trial,
    queries: readonly AnyQuery[],
    traits: readonly string[],
  ): Promise<Evidence | undefined> {
    const { timeoutMs, capabilities } = this.target;
    if (!this.reuses) await this.close();
    this.effort += 1 + inputSize(trial.input) / SIZE_OF_A_SMALL_TRIAL + trial.before.length;
    const haste = this.reuses ? HASTE : Math.sqrt(HASTE);
    const hurried = Math.min(timeoutMs, Math.max(SHORTEST_TIMEOUT_MS, timeoutMs / haste));
    return this.run(trial, queries, hurried, ({ focus }) => {
      if (!focus) return true;
      const own = traitsOfTrial({ ...trial, query: focus }, capabilities.limits);
      return own.every((trait) => traits.includes(trait));
    });
  }

  async close(): Promise<void> {
    await this.instance?.discard();
    this.instance = undefined;
  }

  private async run(
    trial: Trial,
    queries: readonly AnyQuery[],
    timeoutMs: number,
    fits: (finding: Finding) => boolean,
  ): Promise<Evidence | undefined> {
    const { target, symptom } = this;
    if (!this.instance?.alive) await this.close();
    const instance = (this.instance ??= await target.start());
    const wanted = (finding: Finding): boolean =>
      finding.check === symptom.check && finding.kind === symptom.kind && fits(finding);
    const { finding } = await attempt(target, instance, trial, { timeoutMs, queries, wanted });
    target.signal?.throwIfAborted();
    instance.history.length = 0;
    return finding && { trial: { ...trial, query: finding.query }, finding, log: instance.log() };
  }
}
