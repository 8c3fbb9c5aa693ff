// Puts cases to the implementation: in each configuration and form, to each property.
import { type Input, inputSize } from '../../model/input.js';
import { formOf } from '../capabilities.js';
import type { CaseSpec, PlannedCase } from '../cases/case.js';
import type { Scope } from '../cases/scope.js';
import { Execution, violationOf } from '../execution/execution.js';
import type { Supervisor } from '../execution/supervisor.js';
import { ampleTimeout } from '../execution/work.js';
import type { FailureCollector, Origin } from '../failures/collector.js';
import { type Query, queryOf } from '../operations/index.js';
import { drawQueries, missingWords, properties } from '../properties/index.js';
import type { Property } from '../properties/property.js';
import { TestCase } from '../test-case.js';
import { sentAs } from '../values/input.js';
import { assignmentsOf } from './assignments.js';
import type { Statistics } from './statistics.js';

const ANSWERS_PER_TIMEOUT = 2 ** 18;
const LONGEST_HISTORY = 2 ** 18;

/** What ran on one case. */
interface CaseRecord {
  origin: Origin;
  readonly forms: Set<Input['kind']>;
  readonly compared: Map<Property, number>;
  failed: boolean;
}

export class CaseRunner {
  /** The chosen properties that each configuration offers. */
  readonly usable = new Map<Supervisor, Property[]>();
  private readonly latest = new Map<Supervisor, { execution: Execution; origin: Origin }>();

  constructor(
    supervisors: readonly Supervisor[],
    private readonly scope: Scope,
    private readonly statistics: Statistics,
    private readonly failures: FailureCollector,
    only: readonly string[] = [],
  ) {
    const chosen = properties.filter(({ name }) => only.length === 0 || only.includes(name));
    for (const supervisor of supervisors) {
      const { flags, inputs } = supervisor.capabilities;
      const usable = chosen.filter((property) => missingWords(property, flags).length === 0);
      if (usable.length > 0 && inputs.length > 0) this.usable.set(supervisor, usable);
    }
  }

  async run(item: PlannedCase, part: number): Promise<void> {
    const spec = item.make();
    if (!spec) return;
    const testCase = new TestCase(spec.input, spec);
    const origin = { case: item.name, size: inputSize(spec.input), part };
    const record: CaseRecord = { origin, forms: new Set(), compared: new Map(), failed: false };
    for (const [supervisor, kind] of assignmentsOf(
      [...this.usable.keys()],
      item.name,
      spec,
      testCase,
      this.scope,
    )) {
      const due = this.dueProperties(supervisor, spec);
      // The empty text has to be taken, even where nothing can be asked about it.
      const hasQueries = (property: Property): boolean =>
        testCase.length === 0n || property.draw(testCase, supervisor.capabilities).length > 0;
      if (this.failures.stopped || !due.some(hasQueries)) continue;
      const input = formOf(testCase, kind, supervisor.capabilities);
      if (!input || !supervisor.throttle.allowsLength('load', testCase.length)) continue;
      record.origin = { ...origin, size: inputSize(input) };
      await this.execute(
        new Execution(supervisor, await supervisor.running(), testCase, input),
        due,
        record,
      );
    }
    if (record.compared.size > 0 || record.failed) {
      this.statistics.addCase(item.name, testCase.length, record.forms, record.compared);
    }
  }

  /** Each part ends its instances, so that no part depends on which others ran before it. */
  async endPart(): Promise<void> {
    for (const [supervisor, { execution, origin }] of this.latest) {
      const { instance, input } = execution;
      if (this.failures.stopped || !instance.alive) continue;
      const fault = await instance.close(ampleTimeout(input, supervisor.options.timeoutMs));
      if (fault) await this.failures.add([violationOf('exit', fault)], execution, origin);
    }
    this.latest.clear();
  }

  private dueProperties(supervisor: Supervisor, { checks, except }: CaseSpec): Property[] {
    const usable = this.usable.get(supervisor)!.filter(({ name }) => !except?.includes(name));
    // The engine has so many configurations that it gets only the checks that a case names.
    const takesMore = this.scope.byTransport(true, true, false);
    const named = (name: string): Property[] =>
      usable.filter(
        (one) =>
          one.name === name || (takesMore && one.runsWith === name && !checks!.includes(one.name)),
      );
    return checks?.flatMap(named) ?? usable;
  }

  private async execute(
    execution: Execution,
    due: readonly Property[],
    record: CaseRecord,
  ): Promise<void> {
    const { testCase, supervisor } = execution;
    if (!(await this.load(execution, record))) return;
    for (const property of due) {
      for (const whole of drawQueries(property, testCase, supervisor.capabilities)) {
        for (const query of execution.batches(property, whole)) {
          if (!(await this.check(execution, property, query, record))) return;
        }
      }
      if (testCase.aim.exhaustive && !(await this.checkExhaustively(execution, property, record)))
        return;
    }
  }

  /** It goes on for as long as the answers come at a fair rate. False if the case cannot go on. */
  private async checkExhaustively(
    execution: Execution,
    property: Property,
    record: CaseRecord,
  ): Promise<boolean> {
    const { testCase, supervisor } = execution;
    const { name, operation } = property;
    // The engine's further configurations and queries read the same cells as its first.
    const isRepeated =
      supervisor.implementation.takesTurns ||
      (property.runsWith && this.scope.byTransport(false, false, true));
    if (name !== operation.name || isRepeated) return true;
    const before = { waitedMs: execution.waitedMs, compared: record.compared.get(property) ?? 0 };
    for (const args of operation.exhaustive?.(testCase) ?? []) {
      const compared = (record.compared.get(property) ?? 0) - before.compared;
      if (
        execution.waitedMs - before.waitedMs >
        supervisor.options.timeoutMs * (0.5 + compared / ANSWERS_PER_TIMEOUT)
      ) {
        const what = `some of the exhaustive ${name} queries on ${record.origin.case}`;
        this.statistics.leftOut({ what, why: 'they took too long' });
        break;
      }
      if (!(await this.check(execution, property, queryOf(operation, args), record))) return false;
      // The history of a large file would fill the memory.
      if (compared > LONGEST_HISTORY) execution.instance.history.at(-1)?.queries.pop();
    }
    return true;
  }

  /** False if the case cannot go on. */
  private async check(
    execution: Execution,
    property: Property,
    query: Query,
    record: CaseRecord,
  ): Promise<boolean> {
    const { failures, statistics } = this;
    const { supervisor, testCase, input } = execution;
    if (failures.stopped) return false;
    if (!supervisor.throttle.allowsLength(property.name, testCase.length)) return true;
    if (failures.restarts.avoids(property.name, execution, query)) return true;
    if (!execution.isLoaded && !(await this.load(execution, record))) return false;
    const { compared, violations, figure, untested } = await execution.check(property, query);
    if (compared > 0)
      record.compared.set(property, (record.compared.get(property) ?? 0) + compared);
    statistics.leftOut(untested);
    if (figure && !supervisor.implementation.takesTurns) {
      statistics.addFigure({ case: `${record.origin.case} as ${input.kind}`, ...figure });
    }
    await failures.add(violations, execution, record.origin);
    return true;
  }

  /** Also after a crash, so that the rest of a case still runs. */
  private async load(execution: Execution, record: CaseRecord): Promise<boolean> {
    if (this.failures.restarts.avoids('load', execution)) return false;
    execution.instance = await execution.supervisor.running();
    this.latest.set(execution.supervisor, { execution, origin: record.origin });
    const { loaded, violations, untested } = await execution.load();
    this.statistics.leftOut(untested);
    if (untested) return false;
    record.forms.add(sentAs(execution.input));
    await this.failures.add(violations, execution, record.origin);
    record.failed ||=
      !loaded && execution.supervisor.throttle.allowsLength('load', execution.testCase.length);
    if (!loaded || this.failures.stopped) return false;
    return execution.isLoaded || this.load(execution, record);
  }
}
