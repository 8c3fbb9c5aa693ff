import { Bench } from 'tinybench';

/** One run of one contender. */
export interface Sample {
  readonly seconds: number;
  /** Of the whole process, or of the structure that answers. */
  readonly bytes?: number;
  /** The sum of the answers. Contenders that give one must agree. */
  readonly checksum?: number;
}

export interface Contender {
  readonly name: string;
  /** Returns `seconds` if it times itself, and nothing if it does not take part. */
  readonly run: () => Partial<Sample> | undefined;
}

export interface Standing {
  readonly name: string;
  /** The median. */
  readonly seconds: number;
  readonly bytes?: number;
  /** Its time over the first contender's, in each round: the least, the median and the most. */
  readonly ratio: readonly [number, number, number];
}

/** Runs the contenders in turn, round after round, so that a busy spell hits them all alike. */
export function race(entrants: readonly Contender[], rounds: number): Standing[] {
  const firsts = entrants.map(sample);
  const contenders = entrants.filter((_, at) => firsts[at]);
  const samples = firsts.flatMap((first) => (first ? [[first]] : []));
  for (let round = 1; round < rounds; round++) {
    contenders.forEach((contender, at) => {
      const next = sample(contender);
      if (!next) throw new Error(`${contender.name} left after its first round`);
      samples[at].push(next);
    });
  }
  const checksums = new Set(samples.flat().flatMap(({ checksum }) => checksum ?? []));
  if (checksums.size > 1) {
    const sums = contenders.map(({ name }, at) => `${name} ${samples[at][0].checksum}`);
    throw new Error(`the answers differ: their sums are ${sums.join(', ')}`);
  }
  return contenders.map(({ name }, at) => {
    const ratios = samples[at].map(({ seconds }, round) => seconds / samples[0][round].seconds);
    const sizes = samples[at].flatMap(({ bytes }) => bytes ?? []);
    return {
      name,
      seconds: median(samples[at].map(({ seconds }) => seconds)),
      bytes: sizes.length > 0 ? Math.max(...sizes) : undefined,
      ratio: [Math.min(...ratios), median(ratios), Math.max(...ratios)],
    };
  });
}

function sample({ name, run }: Contender): Sample | undefined {
  let reported = {} as Partial<Sample> | undefined;
  const bench = new Bench({ iterations: 1, time: 0, warmup: false, throws: true });
  const once = (): { overriddenDuration?: number } => {
    reported = run();
    return reported?.seconds === undefined ? {} : { overriddenDuration: 1000 * reported.seconds };
  };
  const [{ result }] = bench.add(name, once, { async: false }).runSync();
  if (result.state !== 'completed') throw new Error(`${name} did not finish`);
  return reported && { ...reported, seconds: result.latency.mean / 1000 };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
