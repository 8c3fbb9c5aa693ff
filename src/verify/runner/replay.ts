import { textLength } from '../../model/expansion.js';
import { inputSize } from '../../model/input.js';
import { takesInput, takesQuery } from '../capabilities.js';
import type { SavedItem } from '../cases/plan.js';
import type { Supervisor } from '../execution/supervisor.js';
import type { FailureCollector } from '../failures/collector.js';
import { fromCounterexample } from '../failures/counterexample.js';
import { cheapRepeats, runScenario } from '../failures/scenario.js';
import { causeOf, FLAKY } from '../failures/traits.js';
import { drawQueries, propertyNamed } from '../properties/index.js';
import type { Property } from '../properties/property.js';
import { sentAs } from '../values/input.js';
import type { Statistics } from './statistics.js';

/** For a flaky case that was saved without a number of its own. */
const FLAKY_TRIES = 100;

/** Runs a saved case. `usable` holds the properties that each configuration offers. */
export async function replay(
  { name, counterexample, id = (counterexample as { id?: string }).id }: SavedItem,
  part: number,
  supervisors: readonly Supervisor[],
  usable: ReadonlyMap<Supervisor, readonly Property[]>,
  statistics: Statistics,
  failures: FailureCollector,
): Promise<void> {
  const scenario = fromCounterexample(counterexample);
  const { testCase, input, query, check } = scenario;
  const property = propertyNamed(check);
  const supervisor =
    supervisors.find(({ options }) => options.configuration === counterexample.configuration) ??
    supervisors.find(({ capabilities }) => capabilities.flags.has(sentAs(input))) ??
    supervisors[0];
  const { capabilities } = supervisor;
  const steps = [
    ...scenario.before,
    { input, queries: [...scenario.prelude, ...(query ? [query] : [])] },
  ];
  if (!steps.every((step) => takesInput(step.input, capabilities))) {
    return statistics.leftOut({ what: name, why: 'its limits rule out such an input' });
  }
  if (
    !steps.every((step) =>
      step.queries.every((one) => takesQuery(one, textLength(step.input), capabilities)),
    )
  ) {
    return statistics.leftOut({ what: name, why: 'its limits rule out such a query' });
  }
  if (property ? !usable.get(supervisor)?.includes(property) : !/^(load|exit)$/.test(check)) {
    return statistics.leftOut({ what: name, why: `the check ${check} does not run` });
  }
  if (property && query && query.kind !== property.operation.name) {
    return statistics.leftOut({
      what: name,
      why: `the check ${check} judges no ${query.kind} query`,
    });
  }

  const queries = query ? [query] : property && drawQueries(property, testCase, capabilities);
  const most = counterexample.tries ?? (id && causeOf(id).traits.includes(FLAKY) ? FLAKY_TRIES : 1);
  for (let tries = 1; ; tries++) {
    const instance = await supervisor.running();
    const { violation, compared, untested } = await runScenario(supervisor, instance, scenario, {
      queries,
      repeats: most > 1 ? cheapRepeats(scenario) : 1,
    });
    const log = instance.session.log();
    await instance.discard();
    if (!violation && compared > 0 && tries < most) continue;
    if (violation) {
      const chance = most > 1 && { tries: most, recurrence: { failed: 1, tries } };
      const origin = { case: name, size: inputSize(input), part };
      await failures.addReplayed({ scenario, violation, log }, supervisor, origin, {
        id,
        ...chance,
      });
    }
    statistics.leftOut(untested);
    if (!violation && compared === 0) return;
    const counts = new Map(property && compared > 0 ? [[property, compared]] : []);
    return statistics.addCase(name, testCase.length, new Set([sentAs(input)]), counts);
  }
}
