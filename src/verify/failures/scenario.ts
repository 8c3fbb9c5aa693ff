// A failure's requests, sent again from a clean state.
import type { Input } from '../../model/input.js';
import { Execution, type Outcome, type Violation, violationOf } from '../execution/execution.js';
import type { Instance, Step, Supervisor } from '../execution/supervisor.js';
import { ampleTimeout } from '../execution/work.js';
import { asFault } from '../implementations/implementation.js';
import { callsOf, joinCalls, operationOf, type Query } from '../operations/index.js';
import { propertyNamed } from '../properties/index.js';
import type { TestCase } from '../test-case.js';

export interface Scenario {
  /** The name of a property, or `load` or `exit`. */
  readonly check: string;
  readonly before: readonly Step[];
  readonly testCase: TestCase;
  readonly input: Input;
  /** The queries on `input` that go before `query`. */
  readonly prelude: readonly Query[];
  readonly query?: Query;
}

/** A scenario, and how it failed. */
export interface Reproduction {
  readonly scenario: Scenario;
  readonly violation: Violation;
  readonly log: string[];
}

/** The scenario of a violation that has just happened, with all that its instance was sent before. */
export function scenarioOf(
  { check, query }: Violation,
  { testCase, instance }: Execution,
): Scenario {
  const { input, queries } = instance.history.at(-1)!;
  const asked = queries.findLastIndex(({ kind }) => kind === query?.kind);
  const prelude = queries.slice(0, asked < 0 ? queries.length : asked);
  return { check, before: instance.history.slice(0, -1), testCase, input, prelude, query };
}

/** How often a query can be repeated in some milliseconds. */
export function cheapRepeats({ query, testCase }: Scenario): number {
  if (!query) return 1;
  const most = operationOf(query).arguments.batch ? 2 ** 14 / callsOf(query).length : 2 ** 8;
  return Math.ceil(Math.min(most, 2 ** 20 / (Number(testCase.length) + 1)));
}

interface RunOptions {
  readonly timeoutMs?: number;
  /** Ask the first query this often, for a fault that strikes one answer in many. */
  readonly repeats?: number;
  /** To ask in place of the scenario's own. */
  readonly queries?: readonly Query[];
  readonly wanted?: (violation: Violation) => boolean;
}

/** With several `queries`, it goes on until one of them has a wanted violation. */
export async function runScenario(
  supervisor: Supervisor,
  instance: Instance,
  scenario: Scenario,
  options: RunOptions,
): Promise<{ violation?: Violation } & Omit<Outcome, 'violations'>> {
  const { testCase, input, query } = scenario;
  const { timeoutMs = supervisor.options.timeoutMs, queries = query ? [query] : [] } = options;
  const first = (violations: Iterable<Violation>): Violation | undefined => {
    for (const violation of violations) if (options.wanted?.(violation) ?? true) return violation;
    return undefined;
  };
  for (const step of scenario.before) {
    await instance.load(step.input, ampleTimeout(step.input, timeoutMs)).catch(asFault);
    if (!(await resend(instance, step, timeoutMs))) return { compared: 0 };
  }
  const execution = new Execution(supervisor, instance, testCase, input, { timeoutMs });
  const load = await execution.load();
  const failed = first(load.violations);
  if (failed || !load.loaded) return { violation: failed, compared: 0, untested: load.untested };
  if (!(await resend(instance, { input, queries: scenario.prelude }, timeoutMs)))
    return { compared: 0 };

  if (scenario.check === 'exit') {
    const fault = await instance.close(ampleTimeout(input, timeoutMs));
    return { violation: first(fault ? [violationOf('exit', fault)] : []), compared: 1 };
  }
  const property = propertyNamed(scenario.check);
  const { repeats = 1 } = options;
  const asked =
    repeats > 1 && queries.length > 0
      ? joinCalls(Array<Query[]>(repeats).fill(callsOf(queries[0])).flat())
      : queries;
  let last: Omit<Outcome, 'violations'> = { compared: property ? 0 : 1 };
  for (const batch of property ? asked.flatMap((one) => execution.batches(property, one)) : []) {
    if (!instance.alive) break;
    const { violations, ...rest } = await execution.check(property!, batch);
    const violation = first(violations);
    if (violation)
      return { violation: repeats > 1 ? { ...violation, query: queries[0] } : violation, ...rest };
    last = rest;
  }
  return last;
}

/** Sends queries for their effect alone. False if the instance does not survive them. */
async function resend(
  instance: Instance,
  { input, queries }: Step,
  baseMs: number,
): Promise<boolean> {
  const timeoutMs = queries.length > 0 ? 2 * ampleTimeout(input, baseMs) : 0;
  for (const query of queries) {
    if (instance.alive) await instance.ask(query, timeoutMs).catch(asFault);
  }
  return instance.alive;
}
