// Makes a failure small. Each step is kept only if it is simpler, fails in the same way, and has
// no new trait, so that it does not slip to another fault.
import {
  candidatesOf,
  type Cursor,
  isLighter,
  type Pass,
  weightOf,
} from '../../generators/shrink/index.js';
import { takesInput, takesQuery } from '../capabilities.js';
import { callsOf, joinCalls, operationOf, type Query } from '../operations/index.js';
import { drawQueries, propertyNamed } from '../properties/index.js';
import { type Candidate, scenarioPasses, simplerQueries } from './candidates.js';
import type { Reproducer } from './reproducer.js';
import type { Reproduction, Scenario } from './scenario.js';
import { isSubset, scenarioTraits } from './traits.js';

export interface ShrinkOptions {
  /** Ask only the failing query on each simpler input, and no others. */
  readonly keepsQuery?: boolean;
  /** Traits that must stay. */
  readonly keeps?: readonly string[];
  /** Ends the shrinking early. */
  readonly until?: (scenario: Scenario, traits: readonly string[]) => boolean;
}

/** The reproduction has been confirmed on a fresh instance, and so has what this returns. */
export async function shrink(
  reproducer: Reproducer,
  first: Reproduction,
  options: ShrinkOptions = {},
): Promise<Reproduction> {
  const { before, prelude } = first.scenario;
  const needsFresh = before.length + prelude.length > 0 || reproducer.tries > 1;
  for (const reuses of needsFresh ? [false] : [true, false]) {
    reproducer.reuses = reuses;
    const best = await new Shrinker(reproducer, first, options).run();
    if (best === first) break;
    // What strikes by chance has just been seen on a fresh instance, and might not be again.
    const confirmed = reproducer.tries > 1 ? best : await reproducer.confirm(best.scenario);
    if (confirmed) return confirmed;
  }
  return first;
}

class Shrinker {
  private traits: string[];
  private weight: bigint[];

  constructor(
    private readonly reproducer: Reproducer,
    private best: Reproduction,
    private readonly options: ShrinkOptions,
  ) {
    this.traits = this.traitsOf(best.scenario);
    this.weight = this.weightOf(best.scenario);
  }

  async run(
    passes = scenarioPasses(this.reproducer.supervisor.capabilities),
  ): Promise<Reproduction> {
    let cursor: Cursor | undefined = [0, 0];
    while (cursor && !this.options.until?.(this.best.scenario, this.traits)) {
      cursor = await this.step(passes, cursor);
    }
    return this.best;
  }

  /** Takes the next candidate that still fails, and returns its place. */
  private async step(
    passes: readonly Pass<Reproduction, Candidate>[],
    from: Cursor,
  ): Promise<Cursor | undefined> {
    for (const [{ hasNewInput, ...scenario }, cursor] of candidatesOf(passes, this.best, from)) {
      if (!this.reproducer.hasTime) break;
      if (!(await this.accepts(scenario, hasNewInput && !this.options.keepsQuery))) continue;
      // A batch that failed as a whole is narrowed before its input is touched again.
      if (hasNewInput) await this.run([simplerQueries]);
      return cursor;
    }
    return undefined;
  }

  private async accepts(scenario: Scenario, triesOthers = false): Promise<boolean> {
    const { reproducer, traits } = this;
    const { capabilities } = reproducer.supervisor;
    const { testCase, input, before, query, check } = scenario;
    const isAllowed = (asked?: Query): boolean =>
      (!asked || takesQuery(asked, testCase.length, capabilities)) &&
      isSubset(this.traitsOf({ ...scenario, query: asked }), traits);
    if (!isLighter(this.weightOf(scenario), this.weight) || !isAllowed()) return false;
    if (![input, ...before.map((step) => step.input)].every((one) => takesInput(one, capabilities)))
      return false;

    const queries = query && isAllowed(query) ? [query] : [];
    if (!isSubset(this.options.keeps ?? [], this.traitsOf({ ...scenario, query: queries[0] })))
      return false;
    for (const other of query && triesOthers
      ? drawQueries(propertyNamed(check)!, testCase, capabilities)
      : []) {
      queries.push(...joinCalls(callsOf(other).filter(isAllowed)));
    }
    if (query && queries.length === 0) return false;
    const found = await reproducer.probe(scenario, queries, traits);
    if (!found || !isLighter(this.weightOf(found.scenario), this.weight)) return false;
    this.best = found;
    this.weight = this.weightOf(found.scenario);
    const own = this.traitsOf(found.scenario);
    this.traits = traits.filter((trait) => own.includes(trait));
    return true;
  }

  private traitsOf(scenario: Scenario): string[] {
    return scenarioTraits(scenario, this.reproducer.supervisor.capabilities.limits);
  }

  /** The number of earlier requests, then the inputs, the earlier calls, and the query. */
  private weightOf({ before, prelude, input, query }: Scenario): bigint[] {
    const { plain } = this.reproducer.supervisor.capabilities.limits.alphabet;
    const earlier = [...prelude, ...before.flatMap(({ queries }) => queries)];
    const ofQuery = (asked: Query): bigint[] => operationOf(asked).arguments.weight(asked);
    const ofInputs = [input, ...before.map((step) => step.input)]
      .map((one) => weightOf(one, plain))
      .reduce((sums, weight) => sums.map((sum, at) => sum + weight[at]));
    return [
      BigInt(before.length + earlier.length),
      ...ofInputs,
      earlier.reduce((sum, asked) => sum + (ofQuery(asked)[0] ?? 0n), 0n),
      ...(query ? ofQuery(query) : []),
    ];
  }
}
