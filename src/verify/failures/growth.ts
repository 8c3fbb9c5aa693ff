// Tells slow from hung: a request that ran out of time is timed on longer and longer prefixes.
import { prefixOf } from '../../generators/convert.js';
import { takesInput, takesQuery } from '../capabilities.js';
import type { Untested } from '../coverage.js';
import type { Execution } from '../execution/execution.js';
import type { Supervisor } from '../execution/supervisor.js';
import { describeTime } from '../implementations/time.js';
import { drawQueries, propertyNamed } from '../properties/index.js';
import { TestCase } from '../test-case.js';
import { sentLike } from '../values/input.js';
import type { Diagnosis } from './failure.js';
import { type Reproduction, runScenario, type Scenario } from './scenario.js';
import { scenarioTraits } from './traits.js';

interface Growth {
  /** The longest prefix that was answered in good time. */
  readonly longest: bigint;
  readonly predictedMs: number;
  readonly description: string;
}

const SHORTEST = 16n;
/** Of the timeout: a prefix that takes longer is the last, and one that takes less is noise. */
const [LAST_SHARE, NOISE_SHARE] = [1 / 5, 1 / 100];
/** A doubling of N must cost at least this much more, twice in a row. */
const LEAST_RATIO = 1.4;
/** To need longer than this is not to be slow, but to break the declared max-length. */
const NEVER_MS = 24 * 3600 * 1000;

/** Nothing for a hang. Slow is not wrong, unless it breaks a claim or a limit; longer inputs are left out. */
export async function explainTimeout(
  found: Reproduction,
  { supervisor, allowedMs, flags, limits }: Execution,
): Promise<{ untested: Untested; diagnosis?: Diagnosis } | undefined> {
  const { check } = found.violation;
  const scenario = { ...found.scenario, before: [], prelude: [] };
  const growth =
    check === 'exit' ? undefined : await measureGrowth(supervisor, scenario, allowedMs);
  if (!growth) return undefined;
  supervisor.throttle.limitLength(check, growth.longest);
  const late = `no reply within ${describeTime(allowedMs)} at N = ${scenario.testCase.length}`;
  const message = `too slow, and not hung: ${late}; ${growth.description}`;
  const what = `${check === 'load' ? '' : `${check} on `}N above ${growth.longest}`;
  const untested: Untested = { what, why: `${message}. --timeout allows more`, slow: true };
  if (growth.predictedMs < NEVER_MS && !(check === 'lce' && flags.has('claim=log-time')))
    return { untested };
  const violation = { ...found.violation, message };
  return {
    untested,
    diagnosis: {
      ...found,
      scenario,
      violation,
      traits: scenarioTraits(scenario, limits),
      incidental: [],
    },
  };
}

/** Nothing, unless the time grows with N so steadily that `allowedMs` could not have been enough. */
async function measureGrowth(
  supervisor: Supervisor,
  scenario: Scenario,
  allowedMs: number,
): Promise<Growth | undefined> {
  const { capabilities, options } = supervisor;
  const N = scenario.testCase.length;
  const times: { length: bigint; ms: number }[] = [];
  const instance = await supervisor.start();
  try {
    for (let length = SHORTEST; length < N; length *= 2n) {
      const input = sentLike(scenario.input, prefixOf(scenario.input, length));
      if (!takesInput(input, capabilities)) continue;
      const testCase = new TestCase(input, { aimed: 4 });
      const property = propertyNamed(scenario.check);
      const own = scenario.query && takesQuery(scenario.query, length, capabilities);
      const queries = own
        ? [scenario.query]
        : property && drawQueries(property, testCase, capabilities);
      const started = performance.now();
      const prefix = { ...scenario, testCase, input };
      await runScenario(supervisor, instance, prefix, { queries });
      if (!instance.alive) return undefined;
      times.push({ length, ms: performance.now() - started });
      if (times.at(-1)!.ms > LAST_SHARE * options.timeoutMs) break;
    }
  } finally {
    await instance.discard();
  }
  if (times.length < 3) return undefined;
  // What every request costs, such as the launch of a tool, does not grow.
  const overhead = times.length > 3 ? Math.min(...times.map(({ ms }) => ms)) : 0;
  const last = times.slice(-3);
  const [small, middle, large] = last.map(({ ms }) => Math.max(ms - overhead, 0.01));
  const isSteady = middle >= LEAST_RATIO * small && large >= LEAST_RATIO * middle;
  if (!isSteady || large < NOISE_SHARE * options.timeoutMs) return undefined;
  const exponent = Math.log2(large / small) / 2;
  const predictedMs = large * (Number(N) / Number(last[2].length)) ** exponent;
  if (predictedMs < allowedMs / 3) return undefined;
  const measured = last.map(({ length, ms }) => `${describeTime(ms)} at N = ${length}`).join(', ');
  const description = `its time grows like N^${exponent.toFixed(1)}: ${measured}`;
  return { longest: last[2].length, predictedMs, description };
}
