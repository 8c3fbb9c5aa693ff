// Puts texts to an implementation, through the interface that the verifier uses too.
import { Derivation } from '../bounds/derivation.js';
import { paperEngines } from '../engine.js';
import { reduceSlp } from '../generators/convert.js';
import { symbolsOf } from '../generators/symbols.js';
import { InputError, LimitError } from '../model/errors.js';
import type { Input } from '../model/input.js';
import { firstDifference } from '../reference/first-difference.js';
import {
  asFault,
  claimedAlgorithm,
  fitted,
  type Implementation,
  withinLimits,
} from '../verify/index.js';
import { buildsOf, engineBuilds, type PlannedBuild, type Scope, type Series } from './builds.js';
import { Connection, Declined } from './connection.js';
import { type Counts, countsOfBuild, countsOfGrammar, GRAMMAR_BOUNDS } from './counts.js';
import { judge, type Judged, type Measurement } from './judge.js';
import type { SweepFault } from './result.js';
import { inputAs, type SweepCase } from './sweep-case.js';

/** An implementation that has failed this often is asked no more. */
const MOST_FAULTS = 5;

/** What one text gave. */
export interface CaseResult {
  readonly judged: readonly Judged[];
  readonly faults: readonly SweepFault[];
}

type Build = Omit<PlannedBuild, 'by'> & { readonly connection: Connection };
type Report = (fault: Pick<SweepFault, 'kind' | 'message'>) => void;

export class Runner {
  /** What the implementation could not be asked so far, and why. */
  readonly untested = new Set<string>();
  private faults = 0;

  private constructor(
    readonly name: string,
    /** The built-in engine takes every input, tells its own counts, and has regression limits. */
    private readonly isEngine: boolean,
    private readonly connections: readonly Connection[],
    private readonly buildsFor: (sweepCase: SweepCase) => Build[],
  ) {}

  /** Tests put wrong constructions in the place of the engine's. */
  static async ofEngine(scope: Scope, engines = paperEngines): Promise<Runner> {
    const simttog = await Connection.open(engines.simttog, Infinity);
    const connections = { simttog, gtog: await Connection.open(engines.gtog, Infinity) };
    return new Runner('the built-in engine', true, Object.values(connections), (sweepCase) =>
      engineBuilds(sweepCase, scope).map((build) => ({
        ...build,
        connection: connections[build.by],
      })),
    );
  }

  static async of(
    implementation: Implementation,
    scope: Scope,
    timeoutMs: number,
    declare?: string,
  ): Promise<Runner> {
    const connection = await Connection.open(implementation, timeoutMs, declare);
    const { capabilities } = connection;
    const name = capabilities.name ?? implementation.name;
    if (!capabilities.flags.has('grammar')) {
      await connection.close();
      throw new InputError(`${name} does not offer "grammar", so there is nothing to measure`);
    }
    const builds = buildsOf(capabilities.inputs, claimedAlgorithm(capabilities), scope);
    const runner = new Runner(name, false, [connection], () =>
      builds.map((build) => ({ ...build, connection })),
    );
    const hidden = scope.bounds.filter((bound) => !GRAMMAR_BOUNDS.some((shown) => shown === bound));
    if (hidden.length > 0)
      runner.untested.add(`${hidden.join(', ')}: a grammar does not show them`);
    for (const warning of capabilities.warnings) runner.untested.add(warning);
    return runner;
  }

  takes(length: bigint): boolean {
    if (this.isEngine) return true;
    const { minLength, maxLength } = this.connections[0].capabilities.limits;
    if (length < minLength) this.untested.add(`lengths below its min-length=${minLength}`);
    else if (length > maxLength) this.untested.add(`lengths above its max-length=${maxLength}`);
    else if (this.faults < MOST_FAULTS) return true;
    else this.untested.add(`all inputs after its first ${MOST_FAULTS} faults`);
    return false;
  }

  async run(sweepCase: SweepCase): Promise<CaseResult> {
    const { family, seed, testCase } = sweepCase;
    const measurements: Measurement[] = [];
    const faults: SweepFault[] = [];
    for (const build of this.buildsFor(sweepCase)) {
      const input = this.takes(testCase.length) && this.inputFor(build, sweepCase);
      if (!input) continue;
      const where = {
        family,
        seed,
        length: String(testCase.length),
        algorithm: build.series[0].algorithm,
      };
      const report: Report = ({ kind, message }) => faults.push({ ...where, kind, message });
      try {
        const counts = await this.countsOf(build, input, sweepCase, report);
        if (counts) measurements.push(...(await take(counts, build.series)));
        else this.faults++;
      } catch (error) {
        this.failed(error, build, report);
      }
    }
    return { judged: judge(measurements, sweepCase, this.isEngine), faults };
  }

  async close(): Promise<void> {
    for (const connection of this.connections) await connection.close();
  }

  private inputFor({ input: kind, connection }: Build, sweepCase: SweepCase): Input | undefined {
    const input = inputAs(sweepCase, kind);
    if (!input || this.isEngine) return input;
    const { limits } = connection.capabilities;
    if (symbolsOf(input).length > limits.alphabet.size) {
      // Merging symbols would change z.
      this.untested.add(`texts of ${sweepCase.family} with more symbols than its alphabet`);
      return undefined;
    }
    if (withinLimits(input, limits)) return input;
    // An unused rule may be longer than the text, and so pass max-length.
    const renamed =
      fitted(input, limits, 'text') ??
      (input.kind === 'slp' &&
        fitted({ ...input, grammar: reduceSlp(input.grammar) }, limits, 'text'));
    const form = renamed ? fitted(renamed, limits, 'form') : undefined;
    if (!form) this.untested.add(`${kind} inputs of ${sweepCase.family} outside its limits`);
    return form;
  }

  /** Undefined if the grammar is that of another text. */
  private async countsOf(
    { connection, series }: Build,
    input: Input,
    sweepCase: SweepCase,
    report: Report,
  ): Promise<Counts | undefined> {
    const { ask } = connection;
    const crash = await connection.load(input);
    if (crash) report(crash);
    if (this.isEngine) return countsOfBuild(await ask({ kind: 'levels' }), ask, sweepCase);
    const grammar = await ask({ kind: 'grammar' });
    const at = firstDifference(input, { kind: 'slp', grammar });
    if (at === undefined)
      return countsOfGrammar(new Derivation(grammar), sweepCase, series[0].judgedAs);
    report({
      kind: 'wrong-answer',
      message: `its grammar differs from the text at position ${at}`,
    });
    return undefined;
  }

  private failed(error: unknown, { input, connection }: Build, report: Report): void {
    if (error instanceof Declined) {
      const isTool = connection.implementation.transport === 'launch';
      const which = isTool
        ? 'that its file format cannot hold'
        : 'to which it replied "unsupported"';
      this.untested.add(`${input} inputs ${which}`);
      return;
    }
    const fault = asFault(error);
    // An input that is too large for the engine is no fault of it.
    const [, limit] = (this.isEngine && / threw LimitError: (.*)/.exec(fault.message)) || [];
    if (limit) throw new LimitError(limit);
    report(fault);
    this.faults++;
  }
}

async function take(counts: Counts, series: readonly Series[]): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const { bounds, ...recordedAs } of series) {
    for (const bound of bounds) {
      for (const count of await counts[bound]!())
        measurements.push({ bound, ...recordedAs, ...count });
    }
  }
  return measurements;
}
