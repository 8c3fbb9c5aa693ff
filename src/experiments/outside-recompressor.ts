import { Derivation } from '../bounds/derivation.js';
import { extractStepLimit, lceStepLimit } from '../bounds/limits.js';
import type { BoundName } from '../bounds/theorems.js';
import { countExtractSteps, walkLce } from '../bounds/walk.js';
import { reduceSlp } from '../generators/convert.js';
import { symbolsOf } from '../generators/symbols.js';
import { InputError } from '../model/errors.js';
import type { Grammar } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import { firstDifference } from '../reference/first-difference.js';
import {
  asFault,
  type Capabilities,
  claimedAlgorithm,
  Fault,
  formOf,
  type Implementation,
  parseCapabilities,
  type Session,
  splitWords,
  TestCase,
  fitted,
} from '../verify/index.js';
import type {
  Build,
  Findings,
  FoundFault,
  Measurement,
  Recompressor,
  Scope,
} from './recompressor.js';
import type { Specimen } from './specimen.js';

/** What a grammar shows by itself. The other bounds need to see the build. */
const GRAMMAR_BOUNDS: readonly BoundName[] = ['rules', 'height', 'lce-steps', 'extract-steps'];

const INPUT_OF: Record<Build, Input['kind']> = {
  ttog: 'text',
  simttog: 'slp',
  gtog: 'slp',
  lz77: 'lz77',
};

/** An implementation that has failed this often is asked no more. */
const MOST_FAULTS = 5;

interface Settings {
  readonly declare?: string;
  readonly timeoutMs: number;
}

/** Any implementation that returns its grammar, on which the paper's queries are then walked. */
export class OutsideRecompressor implements Recompressor {
  readonly name: string;
  readonly hasEnvelopes = false;
  readonly untested = new Set<string>();
  private readonly capabilities: Capabilities;
  private readonly kinds: readonly Input['kind'][];
  private faults = 0;

  static async open(
    implementation: Implementation,
    scope: Scope,
    settings: Settings,
  ): Promise<OutsideRecompressor> {
    const session = await implementation.start(settings.timeoutMs);
    try {
      return new OutsideRecompressor(implementation, session, scope, settings);
    } catch (error) {
      await session.close(0).catch(asFault);
      throw error;
    }
  }

  private constructor(
    private readonly implementation: Implementation,
    private session: Session,
    private readonly scope: Scope,
    private readonly settings: Settings,
  ) {
    this.capabilities = parseCapabilities([...session.words, ...splitWords(settings.declare)]);
    const { name, flags, inputs, warnings } = this.capabilities;
    this.name = name ?? implementation.name;
    this.kinds = inputs.filter((kind) => scope.builds.some((build) => INPUT_OF[build] === kind));
    if (!flags.has('grammar')) {
      throw new InputError(`${this.name} does not offer "grammar", so there is nothing to measure`);
    }
    const hidden = scope.bounds.filter((bound) => !GRAMMAR_BOUNDS.includes(bound));
    if (hidden.length > 0) this.untested.add(`${hidden.join(', ')}: a grammar does not show them`);
    for (const warning of warnings) this.untested.add(warning);
  }

  takes(length: bigint): boolean {
    const { minLength, maxLength } = this.capabilities.limits;
    if (length < minLength) this.untested.add(`lengths below its min-length=${minLength}`);
    else if (length > maxLength) this.untested.add(`lengths above its max-length=${maxLength}`);
    else if (this.faults < MOST_FAULTS) return true;
    else this.untested.add(`all inputs after its first ${MOST_FAULTS} faults`);
    return false;
  }

  async study(specimen: Specimen): Promise<Findings> {
    const measurements: Measurement[] = [];
    const faults: FoundFault[] = [];
    for (const algorithm of this.kinds) {
      const input = this.takes(specimen.length) && this.fitted(specimen, algorithm);
      if (!input) continue;
      const report = ({ kind, message }: Omit<FoundFault, 'algorithm'>): void => {
        faults.push({ algorithm, kind, message });
      };
      try {
        const grammar = await this.grammarOf(input, report);
        if (!grammar) continue;
        const position = firstDifference(input, { kind: 'slp', grammar });
        if (position === undefined) {
          measurements.push(...this.measure(new Derivation(grammar), specimen, algorithm));
          continue;
        }
        const message = `its grammar differs from the text at position ${position}`;
        report({ kind: 'wrong-answer', message });
      } catch (error) {
        report(asFault(error));
      }
      this.faults++;
    }
    return { measurements, faults };
  }

  /** How it exits is a matter for the verifier. */
  async close(): Promise<void> {
    await this.session.close(this.settings.timeoutMs).catch(asFault);
  }

  private fitted(specimen: Specimen, kind: Input['kind']): Input | undefined {
    const { limits } = this.capabilities;
    if (symbolsOf(specimen.input).length > limits.alphabet.size) {
      // Merging symbols would change z.
      this.untested.add(`texts of ${specimen.origin.family} with more symbols than its alphabet`);
      return undefined;
    }
    const input = specimen.as(kind);
    if (!input) return undefined;
    // An unused rule may be longer than the text, and so pass max-length.
    const own =
      fitted(input, limits, 'text') ??
      (input.kind === 'slp' &&
        fitted({ ...input, grammar: reduceSlp(input.grammar) }, limits, 'text'));
    return own ? formOf(new TestCase(own), kind, this.capabilities) : undefined;
  }

  private async grammarOf(
    input: Input,
    report: (fault: Fault) => void,
  ): Promise<Grammar | undefined> {
    const { timeoutMs } = this.settings;
    if (!this.session.alive) {
      await this.close();
      this.session = await this.implementation.start(timeoutMs);
    }
    const loaded = await this.session.load(input, timeoutMs).catch((error: unknown) => {
      // A tool that dies after writing its output still has a grammar to measure.
      if (!(error instanceof Fault && error.kind === 'crash' && this.session.alive)) throw error;
      report(error);
    });
    const grammar = loaded ?? (await this.session.ask({ kind: 'grammar' }, timeoutMs));
    if (grammar !== 'unsupported') return grammar;
    const isTool = this.implementation.transport === 'launch';
    const which = isTool ? 'that its file format cannot hold' : 'to which it replied "unsupported"';
    this.untested.add(`${input.kind} inputs ${which}`);
    return undefined;
  }

  private measure(tree: Derivation, specimen: Specimen, algorithm: string): Measurement[] {
    const judgedAs = claimedAlgorithm(this.capabilities);
    const N = tree.length;
    const counts: Omit<Measurement, 'algorithm' | 'judgedAs'>[] = [
      { bound: 'rules', measured: tree.rules },
      { bound: 'height', measured: tree.height },
    ];
    // Without a cap, a walk on a wrong grammar could take N steps.
    for (const [i, j] of specimen.pairs()) {
      const { steps, answer } = walkLce(tree, i, j, { cap: 4 * lceStepLimit(N, judgedAs) });
      counts.push({ bound: 'lce-steps', measured: steps });
      if (answer === undefined) break;
    }
    for (const { start, length } of specimen.ranges()) {
      const cap = 4 * extractStepLimit(N, length, judgedAs);
      const measured = countExtractSteps(tree, start, length, cap);
      counts.push({ bound: 'extract-steps', measured, extracted: length });
    }
    return counts
      .filter(({ bound }) => this.scope.bounds.includes(bound))
      .map((count) => ({ ...count, algorithm, judgedAs }));
  }
}
