import type { Input } from '../model/input.js';
import type { Case } from './case.js';
import { kindsFor } from './forms.js';
import type { Scope } from './plan/scope.js';
import type { Subject } from './subject.js';
import type { Target } from './target.js';

type Turn = [target: Target, kind: Input['kind']];

/** One in this many of the cases whose forms are spared still goes in all of them. */
const UNSPARED = 4;

/** The configurations and forms that get a case. They follow from its name, and so not from the shard. */
export function turnsOf(
  targets: readonly Target[],
  name: string,
  made: Case,
  subject: Subject,
  scope: Scope,
): Turn[] {
  const hash = [...name].reduce((sum, letter) => (sum * 131 + letter.charCodeAt(0)) % 1000003, 0);
  const all = targets.flatMap((target) =>
    kindsFor(subject, target.capabilities, scope.longestText).map((kind): Turn => [target, kind]),
  );
  const own = all.filter(([, kind]) => kind === made.input.kind);
  const fewest = own.length > 0 ? own : all.slice(0, 1);
  const maySpare = scope.sparesForms(name, subject.length) && !made.figure && !made.timed;
  const due = made.ownForm || (maySpare && hash % UNSPARED !== 0) ? fewest : all;

  const waiting = due.filter(([target]) => target.implementation.takesTurns);
  // Not a whole number, so that a share below one is met on average.
  const offset = hash / 7;
  const share = scope.turnsFor(name, subject.length);
  return [
    ...due.filter((turn) => !waiting.includes(turn)),
    ...waiting.filter((_, at) => (at + offset) % waiting.length < share),
  ];
}
