import type { Supervisor } from '../execution/supervisor.js';
import { drawQueries, propertyNamed } from '../properties/index.js';
import type { Failure } from '../result.js';
import { Reproducer } from './reproducer.js';
import type { Scenario } from './scenario.js';
import { sharesInput } from './traits.js';

export interface Diagnosed {
  readonly failure: Failure;
  readonly supervisor: Supervisor;
  readonly scenario: Scenario;
}

/** Two checks have one cause if they need the same unusual input, and one counterexample breaks both. */
export async function checksWithSameCause(
  latest: Diagnosed,
  earlier: readonly Diagnosed[],
): Promise<string[]> {
  const checks = new Set<string>();
  for (const other of earlier) {
    if (!sharesInput(other.failure, latest.failure) || checks.has(other.failure.check)) continue;
    // Two faults of length both show on the longer text, unless they set in at the same length.
    const gap = Number(other.scenario.testCase.length - latest.scenario.testCase.length);
    if (latest.failure.traits.includes('long') && Math.abs(gap) > 2) continue;
    if ((await recursOn(latest.failure, other)) || (await recursOn(other.failure, latest)))
      checks.add(other.failure.check);
  }
  return [...checks];
}

async function recursOn(failure: Failure, { supervisor, scenario }: Diagnosed): Promise<boolean> {
  const property = propertyNamed(failure.check);
  if (!property || failure.kind === 'timeout') return false;
  const reproducer = new Reproducer(supervisor, failure);
  const queries = drawQueries(property, scenario.testCase, supervisor.capabilities);
  try {
    return (await reproducer.confirm({ ...scenario, check: failure.check }, queries)) !== undefined;
  } finally {
    await reproducer.close();
  }
}
