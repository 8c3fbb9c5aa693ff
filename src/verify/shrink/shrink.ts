// Makes a failure small. Each step is kept only if it is simpler, fails in the same way, and has
// no new trait, so that it does not slip to another fault.
import { inputSize } from '../../model/input.js';
import { max, min } from '../../model/integer.js';
import type { Limits } from '../capabilities.js';
import { traitsOfTrial } from '../cause.js';
import { checkNamed } from '../checks/index.js';
import { inRange } from '../data.js';
import { isTaken, plainSymbols, symbolsOf } from '../forms.js';
import type { AnyQuery, PositionPair } from '../implementation.js';
import { Subject } from '../subject.js';
import type { Episode } from '../target.js';
import type { Trial } from '../trial.js';
import { plainest, respelled, restructured, shortened, type Span, type Variant } from './inputs.js';
import type { Evidence, Lab } from './lab.js';
import { shorter } from './sequence.js';

/** A trial, and further queries to try on its input if its own passes. */
interface Candidate {
  readonly trial: Trial;
  readonly others?: () => readonly AnyQuery[];
}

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
  const dropped = value < 2 ** 12 ? 0n : BigInt(value.toString(2).length - 2);
  return (value >> dropped) << dropped;
}

function isLess(one: readonly bigint[], other: readonly bigint[]): boolean {
  const at = one.findIndex((value, index) => value !== other[index]);
  return at >= 0 && one[at] < other[at];
}

function* lessHistory(trial: Trial): Iterable<Candidate> {
  const { before, prelude } = trial;
  for (const fewer of shorter(before)) yield { trial: { ...trial, before: fewer } };
  for (const fewer of fewerQueries(prelude)) yield { trial: { ...trial, prelude: fewer } };
  for (const [at, { input, queries }] of before.entries()) {
    for (const fewer of fewerQueries(queries)) {
      yield { trial: { ...trial, before: before.with(at, { input, queries: fewer }) } };
    }
  }
}

function* fewerQueries(queries: readonly AnyQuery[]): Iterable<AnyQuery[]> {
  yield* shorter(queries);
  for (const [at, query] of queries.entries()) {
    for (const smaller of fewerPairs(query)) yield queries.with(at, smaller);
  }
}

function* fewerPairs(query: AnyQuery): Iterable<AnyQuery> {
  if (!('pairs' in query)) return;
  for (const pairs of shorter(query.pairs)) if (pairs.length > 0) yield { ...query, pairs };
}

function* simplerHistory(trial: Trial, limits: Limits): Iterable<Candidate> {
  for (const [at, { input, queries }] of trial.before.entries()) {
    const subject = new Subject(input);
    for (const variants of [shortened(subject, input, []), respelled(input, limits)]) {
      for (const variant of variants) {
        const episode: Episode = { input: variant.input, queries: carried(queries, variant) };
        yield { trial: { ...trial, before: trial.before.with(at, episode) } };
      }
    }
  }
}

function* simplerQueries(trial: Trial, focus?: AnyQuery): Iterable<Candidate> {
  const { query } = trial;
  const asking = (simpler: AnyQuery): Candidate => ({ trial: { ...trial, query: simpler } });
  if (focus) yield asking(focus);
  if (query && 'start' in query) {
    const { start, length } = query;
    for (let cut = length; cut > 0; cut >>= 1) {
      yield asking({ ...query, length: length - cut });
      yield asking({ ...query, start: start + BigInt(cut), length: length - cut });
    }
    for (let cut = start; cut > 0n; cut /= 2n) yield asking({ ...query, start: start - cut });
  } else if (query && 'pairs' in query && query.pairs.length > 1) {
    for (const fewer of fewerPairs(query)) yield asking(fewer);
  } else if (query && 'pairs' in query) {
    const [[i, j]] = query.pairs;
    const nearer: PositionPair[] = [
      [0n, j],
      [i, 0n],
      [0n, max(i, j) - min(i, j)],
      [i / 2n, j / 2n],
    ];
    for (const pair of [[j, i] as const, ...nearer]) yield asking({ ...query, pairs: [pair] });
  }
}

function* withInputs(trial: Trial, variants: Iterable<Variant>): Iterable<Candidate> {
  for (const variant of variants) {
    const { input } = variant;
    const subject = new Subject(input, {
      aimed: trial.subject.text ? 12 : 3,
      even: trial.subject.aim.even,
    });
    const query = trial.query && moved(trial.query, variant.removed);
    const prelude = carried(trial.prelude, variant);
    const others = (): readonly AnyQuery[] =>
      (query && checkNamed(trial.check)?.queries(subject)) ?? [];
    yield { trial: { ...trial, subject, input, query, prelude }, others };
  }
}

/** The places that a query is about: its positions first, and then where its answer ends. */
function marksOf(subject: Subject, query?: AnyQuery): bigint[] {
  if (query && 'start' in query) return [query.start, query.start + BigInt(query.length)];
  if (!query || !('pairs' in query)) return [];
  const [pair] = query.pairs;
  return [...pair, ...subject.endOfMatch(pair, 0n)];
}

/** The queries that still make sense on a variant. */
function carried(queries: readonly AnyQuery[], { input, removed }: Variant): AnyQuery[] {
  if (queries.length === 0) return [];
  const { length } = new Subject(input);
  return queries.map((query) => moved(query, removed)).filter((query) => inRange(query, length));
}

function moved(query: AnyQuery, removed: readonly Span[] = []): AnyQuery {
  const move = (position: bigint): bigint =>
    removed.reduce((now, [start, end]) => now - max(0n, min(position, end) - start), position);
  if ('pairs' in query) return { ...query, pairs: query.pairs.map(([i, j]) => [move(i), move(j)]) };
  if (!('start' in query)) return query;
  const [start, end] = [query.start, query.start + BigInt(query.length)].map(move);
  return { ...query, start, length: Number(end - start) };
}
