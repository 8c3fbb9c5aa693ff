// Makes a failure small. Each step is kept only if it is simpler, fails in the same way, and has
// no new trait, so that it does not slip to another fault.
import { inputSize } from '../../model/input.js';
import { bitLength } from '../../model/integer.js';
import { traitsOfTrial } from '../cause.js';
import { inRange } from '../data.js';
import { isTaken, plainSymbols, symbolsOf } from '../forms.js';
import type { AnyQuery } from '../implementation.js';
import type { Trial } from '../trial.js';
import {
  type Candidate,
  lessHistory,
  marksOf,
  simplerHistory,
  simplerQueries,
  withInputs,
} from './candidates.js';
import { plainest, respelled, restructured, shortened, type Variant } from './inputs.js';
import type { Evidence, Lab } from './lab.js';

/** A large input that resists this much effort is left as it is: it will not become readable. */
const MOST_WASTED = 2 ** 21;
const FEWEST_TRIES = 80;

/** The evidence has been confirmed on a fresh instance, and so has what this returns. */
export async function shrink(lab: Lab, evidence: Evidence): Promise<Evidence> {
  const { before, prelude } = evidence.trial;
  for (const reuses of before.length + prelude.length > 0 ? [false] : [true, false]) {
    lab.reuses = reuses;
    const steps = await new Shrinker(lab, evidence).run();
    if (steps.length === 0) break;
    const confirmed = await lab.confirm(steps.at(-1)!.trial);
    if (confirmed) return confirmed;
  }
  return evidence;
}

class Shrinker {
  private readonly steps: Evidence[] = [];
  private traits: string[];
  private weight: bigint[];
  /** The symbols, rules and phrases tried since the last success. */
  private wasted = 0;

  constructor(
    private readonly lab: Lab,
    private best: Evidence,
  ) {
    this.traits = this.traitsOf(best.trial);
    this.weight = this.weightOf(best.trial);
  }

  async run(): Promise<Evidence[]> {
    const { limits } = this.lab.target.capabilities;
    const onInput =
      (variants: (trial: Trial) => Iterable<Variant>) =>
      (trial: Trial): Iterable<Candidate> =>
        withInputs(trial, variants(trial));
    const passes = [
      lessHistory,
      (trial: Trial) => simplerQueries(trial, this.best.finding.focus),
      onInput(({ subject, input }) =>
        subject.length > 2 ** 15 ? plainest(subject, input, limits) : [],
      ),
      onInput(({ input }) => restructured(input)),
      onInput(({ subject, input, query, prelude }) => {
        const marks = [query, prelude.at(-1)].flatMap((asked) => marksOf(subject, asked));
        return shortened(subject, input, marks);
      }),
      onInput(({ input }) => respelled(input, limits)),
      (trial: Trial) => simplerHistory(trial, limits),
    ];
    for (let before = -1; before < this.steps.length && this.isWorthwhile;) {
      before = this.steps.length;
      for (const pass of passes) await this.exhaust(pass);
    }
    return this.steps;
  }

  private get isWorthwhile(): boolean {
    return this.wasted < MOST_WASTED && this.lab.hasTime;
  }

  /** After a success it goes on from the same place in the pass, since what came before failed. */
  private async exhaust(pass: (trial: Trial) => Iterable<Candidate>): Promise<void> {
    for (let skipped = 0, improved = true; improved;) {
      improved = false;
      let place = 0;
      for (const candidate of pass(this.best.trial)) {
        if (!this.isWorthwhile) return;
        if (place++ < skipped) continue;
        this.wasted += Math.min(inputSize(candidate.trial.input), MOST_WASTED / FEWEST_TRIES);
        if (!(await this.accepts(candidate))) continue;
        [skipped, improved] = [Math.max(0, place - 8), true];
        break;
      }
    }
  }

  private async accepts({ trial, others }: Candidate): Promise<boolean> {
    const { lab, traits } = this;
    const isAllowed = (query?: AnyQuery): boolean =>
      (!query || inRange(query, trial.subject.length)) &&
      this.traitsOf({ ...trial, query }).every((trait) => traits.includes(trait));
    const inputs = [trial.input, ...trial.before.map(({ input }) => input)];
    if (!isLess(this.weightOf(trial), this.weight) || !isAllowed()) return false;
    if (!inputs.every((input) => isTaken(input, lab.target.capabilities))) return false;

    const queries = trial.query && isAllowed(trial.query) ? [trial.query] : [];
    for (const other of others?.() ?? []) {
      if (!('pairs' in other)) queries.push(other);
      else {
        const pairs = other.pairs.filter((pair) => isAllowed({ ...other, pairs: [pair] }));
        if (pairs.length > 0) queries.push({ ...other, pairs });
      }
    }
    if (trial.query && queries.length === 0) return false;
    const found = await lab.probe(trial, queries, traits);
    if (!found || !isLess(this.weightOf(found.trial), this.weight)) return false;
    this.wasted = 0;
    this.steps.push((this.best = found));
    this.weight = this.weightOf(found.trial);
    const own = this.traitsOf(found.trial);
    this.traits = traits.filter((trait) => own.includes(trait));
    // A batch that failed as a whole is narrowed before its input is touched again.
    if (others) await this.exhaust((best) => simplerQueries(best, this.best.finding.focus));
    return true;
  }

  private traitsOf(trial: Trial): string[] {
    return traitsOfTrial(trial, this.lab.target.capabilities.limits);
  }

  /** Compared from the left. */
  private weightOf({ before, prelude, subject, input, query }: Trial): bigint[] {
    const plain = plainSymbols(this.lab.target.capabilities.limits);
    const oddness = (symbol: number): number =>
      plain.includes(symbol) ? symbol - plain[0] : plain.length + symbol;
    const total = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);
    const earlier = [...prelude, ...before.flatMap(({ queries }) => queries)];
    const inputs = [input, ...before.map((episode) => episode.input)];
    const symbols = inputs.flatMap(symbolsOf);
    const positions = query && 'pairs' in query ? query.pairs.flat() : [];
    return [
      before.length + earlier.length,
      total(inputs.map(inputSize)),
      rough(subject.length),
      symbols.length,
      total(symbols.map(oddness)),
      input.kind === 'text' ? total(Array.from(input.text, oddness)) : 0,
      total(
        [...earlier, query].map((asked) => (asked && 'pairs' in asked ? asked.pairs.length : 0)),
      ),
      query && 'start' in query ? query.length : 0,
      rough(positions.reduce((sum, position) => sum + position, 0n)),
      rough(query && 'start' in query ? query.start : (positions[0] ?? 0n)),
    ].map(BigInt);
  }
}

/** Only the leading bits of a large number count, or shrinking could creep down it for ever. */
function rough(value: bigint): bigint {
  const dropped = value < 2 ** 12 ? 0n : BigInt(bitLength(value) - 2);
  return (value >> dropped) << dropped;
}

function isLess(one: readonly bigint[], other: readonly bigint[]): boolean {
  const at = one.findIndex((value, index) => value !== other[index]);
  return at >= 0 && one[at] < other[at];
}
