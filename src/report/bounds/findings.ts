// What a sweep found, as the sentences with which its page opens.
import { groupBy } from '../../experiments/group-by.js';
import type { BoundsResult, Summary } from '../../experiments/result.js';
import * as words from './words.js';

/** The first is about the chief plot. */
export function findingsOf(result: BoundsResult, chief: Summary): string[] {
  const delta = words.deltaFinding(result);
  const idle = namesOf(result.bounds.filter(({ notExercised }) => notExercised));
  return [
    chiefFinding(chief),
    ...(words.hasTrends(result) ? tightness(result.bounds) : []),
    ...(idle ? [`Not exercised: ${idle}.`] : []),
    ...(delta ? [`The ratio ${delta}.`] : []),
  ];
}

function chiefFinding(summary: Summary): string {
  const { quantity, against, verdict, tightest, highest, proved } = summary;
  const ratio = `${quantity} / ${words.factor(against)}`;
  const allowed = `the proof allows ${words.figure(proved)}`;
  if (verdict !== 'holds' || !tightest) {
    const where = words.worstOf(summary, words.raisedLength);
    return `The ratio ${ratio} reaches ${words.figure(highest)} (${where}); ${allowed}.`;
  }
  const end = `${words.figure(tightest.ratio)} at N = ${words.raisedLength(tightest.length)}`;
  return `The bound on ${quantity} is tight. On ${tightest.family}, ${ratio} stays level, and is ${end}; ${allowed}.`;
}

/** By each bound's first algorithm that has a tight family. */
function tightness(summaries: readonly Summary[]): string[] {
  const bounds = groupBy(summaries, ({ bound }) => bound).map(
    (alike) => alike.find(({ tightest }) => tightest) ?? alike[0],
  );
  const tight = bounds.filter(({ tightest }) => tightest);
  const slack = namesOf(bounds.filter(({ tightest }) => !tightest));
  return [
    ...groupBy(tight, ({ tightest }) => tightest!.family).map(
      (alike) => `Tight on ${alike[0].tightest!.family}: ${namesOf(alike)}.`,
    ),
    ...(slack ? [`No tight family is known among these inputs for ${slack}.`] : []),
  ];
}

function namesOf(summaries: readonly Summary[]): string {
  return [...new Set(summaries.map(({ bound }) => bound))].join(', ');
}
