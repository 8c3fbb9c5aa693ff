// A failure that strikes by chance: how often it does, and how small it gets if each step is tried that often.
import type { Diagnosis } from './failure.js';
import { neededTraits } from './needed-traits.js';
import type { Reproducer, Sample } from './reproducer.js';
import { cheapRepeats, type Reproduction, type Scenario } from './scenario.js';
import { shrink } from './shrink.js';
import { FLAKY } from './traits.js';

const SAMPLE = { tries: 60, budgetMs: 5000 };
/** With fewer failures in a sample, the query is also repeated. */
const RARE = 6;
/** A step of shrinking misses it about once in e^3 times. A replay would once in e^18, but the sample may have been lucky. */
const [SHRINK_SURETY, REPLAY_SURETY] = [3, 18];

/** `rungs` are the scenarios to look for it in. */
export async function diagnoseFlaky(
  reproducer: Reproducer,
  first: Reproduction,
  rungs: readonly Scenario[],
): Promise<Diagnosis> {
  const { tries, budgetMs } = SAMPLE;
  const alone = rungs.filter(({ before, prelude }) => before.length + prelude.length === 0);
  try {
    let sample: Sample = { failed: 0, tries: 0 };
    for (const rung of alone)
      if (!sample.last) sample = await reproducer.sample(rung, tries, budgetMs);
    if (sample.failed < RARE) {
      // The chance may lie in each answer, and not in each instance.
      reproducer.repeats = cheapRepeats(alone[0]);
      const repeated = await reproducer.sample(alone[0], tries, budgetMs);
      if (repeated.failed > 2 * sample.failed) sample = repeated;
      else reproducer.repeats = 1;
    }
    let best = sample.last;
    if (!best) {
      const recurrence = { failed: 0, tries: sample.tries };
      return {
        ...first,
        scenario: alone[0],
        traits: [FLAKY],
        incidental: [],
        recurrence,
        tries: triesFor(recurrence, REPLAY_SURETY),
      };
    }
    reproducer.tries = triesFor(sample, SHRINK_SURETY);
    const small = await shrink(reproducer, best);
    const unfinished = reproducer.hasTime ? undefined : true;
    // Shrinking may have met the small one by rare luck, and then a replay would not.
    const recount = await reproducer.sample(small.scenario, tries, budgetMs);
    if (recount.last) [best, sample] = [recount.last, recount];
    const { traits } = await neededTraits(reproducer, best);
    const { repeats } = reproducer;
    const recurrence = {
      failed: sample.failed,
      tries: sample.tries,
      ...(repeats > 1 && { repeats }),
    };
    return {
      ...best,
      traits: [...traits, FLAKY],
      incidental: traits,
      recurrence,
      tries: triesFor(recurrence, REPLAY_SURETY),
      unfinished,
    };
  } finally {
    await reproducer.close();
  }
}

function triesFor({ failed, tries }: Sample, surety: number): number {
  return Math.max(2, Math.ceil((surety * tries) / Math.max(1, failed)));
}
