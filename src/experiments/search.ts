import { type BoundName, type Theorem, theorems } from '../bounds/theorems.js';
import { convert, reduceSlp } from '../generators/convert.js';
import { familyNames } from '../generators/families.js';
import { generate } from '../generators/generate.js';
import { createRandom, type Random } from '../generators/random.js';
import { InputError } from '../model/errors.js';
import { type Input, type InputOf, inputSize } from '../model/input.js';
import { collect } from './collect.js';
import { ENVELOPES_FROM, seriesName } from './envelopes.js';
import { mutate } from './mutate.js';
import { type ExperimentOptions, openRunner } from './options.js';
import { givenCase, type NamedInput } from './plan.js';
import type { BoundsResult, Row } from './result.js';
import type { Runner } from './runner.js';
import type { SweepCase } from './sweep-case.js';

export interface SearchOptions extends ExperimentOptions {
  bound: BoundName;
  /** It ends after this many seconds or this many tries, whichever comes first. */
  seconds?: number;
  tries?: number;
  /** One seed and one number of tries give the same finds everywhere. The default is 1. */
  seed?: number;
}

/** The best input for one algorithm. */
export interface Find extends NamedInput {
  readonly row: Row;
}

export interface SearchResult {
  readonly tries: number;
  readonly finds: readonly Find[];
  /** The input on which the implementation failed, which ended the search. */
  readonly faulty?: Input;
  /** The finds, as a sweep over them. */
  readonly measured: BoundsResult;
}

type Candidate = InputOf<'text' | 'slp'>;

/** Candidates stay small, so that thousands are tried a second and a find can be read. */
const MOST_ITEMS = 256;
const LONGEST = 2n ** 64n;
/** Past this length a candidate is not expanded, and so its z is not known. */
const LONGEST_TEXT = 2n ** 12n;

/** The symbols of stuck-pairs are not letters, so a find made from it could not be read. */
const START_FAMILIES = familyNames.filter((name) => name !== 'stuck-pairs');

/** A climb starts from the best of this many members, and ends after this many tries without gain. */
const STARTS = 16;
const MOST_TRIES_WITHOUT_GAIN = 1500;
/** If this many tries measure nothing, the bound does not apply. */
const MOST_TRIES_WITHOUT_ROW = 100;
/** A step may lose this share of the climb's best ratio, which lets it cross shallow valleys. */
const SLACK = 0.03;

/** Climbs toward the inputs with the highest ratio for one bound, for each algorithm by turns. */
export async function search(options: SearchOptions): Promise<SearchResult> {
  const { bound, seconds = Infinity, tries = Infinity, seed = 1, onProgress } = options;
  if (!(seconds < Infinity || tries < Infinity)) {
    throw new InputError('a search needs a number of seconds or of tries');
  }
  const runner = await openRunner(options, [bound]);
  const climber = new HillClimber(runner, bound, createRandom(seed));
  const deadline = performance.now() + 1000 * seconds;
  try {
    while (climber.tries < tries && performance.now() < deadline && !climber.isOver) {
      await climber.step();
      onProgress?.(`${climber.tries} tries, highest ratio ${climber.highest.toPrecision(4)}`);
    }
    const finds = [...climber.best.values()];
    const results = [];
    for (const { name, input } of finds) results.push(await runner.run(givenCase(name, input)));
    if (climber.faulty) results.push(await runner.run(climber.faulty));
    return {
      tries: climber.tries,
      finds,
      faulty: climber.faulty?.testCase.source,
      measured: collect(runner, results, { seeds: [seed] }),
    };
  } finally {
    await runner.close();
  }
}

/** The ratio of a candidate that is out of range, or on which nothing was measured. */
const NO_RATIO = -1;

class Climb {
  tries = 0;
  /** The tries since the peak last rose. */
  idle = 0;
  peak = NO_RATIO;
  current?: Candidate;
}

class HillClimber {
  tries = 0;
  highest = 0;
  /** The candidate on which the implementation failed, which ends the search. */
  faulty?: SweepCase;
  readonly best = new Map<string, Find>();
  private climbs = 0;
  private climb = new Climb();

  constructor(
    private readonly runner: Runner,
    private readonly bound: BoundName,
    private readonly random: Random,
  ) {}

  get isOver(): boolean {
    return (
      this.faulty !== undefined || (this.best.size === 0 && this.tries >= MOST_TRIES_WITHOUT_ROW)
    );
  }

  async step(): Promise<void> {
    const { climb, random } = this;
    const { current } = climb;
    const isStart = climb.tries++ < STARTS || !current;
    const candidate = isStart ? this.start() : mutate(current, random);
    const ratio = await this.ratioOf(candidate);
    this.tries++;
    climb.idle = ratio > climb.peak ? 0 : climb.idle + 1;
    climb.peak = Math.max(climb.peak, ratio);
    if (ratio !== NO_RATIO) {
      const allowedLoss = isStart ? 0 : SLACK * (random.below(8) / 7) ** 4;
      if (ratio >= climb.peak * (1 - allowedLoss)) climb.current = candidate;
    }
    if (climb.idle < MOST_TRIES_WITHOUT_GAIN) return;
    this.climbs++;
    this.climb = new Climb();
  }

  /** A member of any family: a text or, where n matters and else by turns, an SLP. */
  private start(): Candidate {
    const { random } = this;
    const theorem: Theorem = theorems[this.bound];
    const asSlp = theorem.uses.includes('n') || (this.climbs >> 1) % 2 === 1;
    const length =
      ENVELOPES_FROM + Number(random.anyScaleBelow(BigInt(MOST_ITEMS - ENVELOPES_FROM)));
    const options = { length, seed: random.below(2 ** 32), alphabet: random.between(2, 8) };
    const slp = generate(random.pick(START_FAMILIES), { ...options, as: 'slp' });
    return asSlp ? { kind: 'slp', grammar: reduceSlp(slp.grammar) } : convert(slp, 'text');
  }

  /** The ratio under the algorithm of this climb. */
  private async ratioOf(input: Candidate): Promise<number> {
    if (inputSize(input) > MOST_ITEMS) return NO_RATIO;
    const sweepCase = { ...givenCase('a candidate', input), measuresDelta: false };
    const { length } = sweepCase.testCase;
    const theorem: Theorem = theorems[this.bound];
    const needsText = !theorem.uses.includes('n') || theorem.uses.includes('z');
    if (length < ENVELOPES_FROM || !this.runner.takes(length)) {
      return NO_RATIO;
    }
    if (length > (needsText ? LONGEST_TEXT : LONGEST)) return NO_RATIO;

    const { judged, faults } = await this.runner.run(sweepCase);
    if (faults.length > 0) this.faulty = sweepCase;
    const rows = judged.map(({ row }) => row);
    for (const row of rows) {
      if (row.ratio <= (this.best.get(row.algorithm)?.row.ratio ?? NO_RATIO)) continue;
      const name = seriesName(row);
      this.best.set(row.algorithm, { name, input, row: { ...row, family: name } });
      this.highest = Math.max(this.highest, row.ratio);
    }
    return rows.length > 0 ? rows[this.climbs % rows.length].ratio : NO_RATIO;
  }
}
