import type { Input } from '../../model/input.js';
import type { CaseSpec } from '../cases/case.js';
import type { Scope } from '../cases/scope.js';
import type { Supervisor } from '../execution/supervisor.js';
import type { TestCase } from '../test-case.js';

type Assignment = [supervisor: Supervisor, kind: Input['kind']];

/** One in this many of the cases whose forms are spared still goes in all of them. */
const UNSPARED = 4;

/** The configurations and forms that get a case. They follow from its name, and so not from the shard. */
export function assignmentsOf(
  supervisors: readonly Supervisor[],
  name: string,
  spec: CaseSpec,
  testCase: TestCase,
  scope: Scope,
): Assignment[] {
  if (spec.writtenOut) {
    const takers = supervisors.filter(
      (one) => one.capabilities.flags.has('text') && !one.implementation.takesTurns,
    );
    return takers.map((supervisor) => [supervisor, 'text']);
  }
  const hash = [...name].reduce((sum, letter) => (sum * 131 + letter.charCodeAt(0)) % 1000003, 0);
  const all = supervisors.flatMap((supervisor) =>
    kindsFor(testCase, supervisor.capabilities.inputs, scope).map((kind): Assignment => [
      supervisor,
      kind,
    ]),
  );
  const own = all.filter(([, kind]) => kind === spec.input.kind);
  const fewest = own.length > 0 ? own : all.slice(0, 1);
  const maySpare = scope.sparesForms(name, testCase.length) && !spec.figure && !spec.timed;
  const due = spec.ownForm || (maySpare && hash % UNSPARED !== 0) ? fewest : all;

  const waiting = due.filter(([supervisor]) => supervisor.implementation.takesTurns);
  // Not a whole number, so that a share below one is met on average.
  const offset = hash / 7;
  const share = scope.shareFor(name, testCase.length);
  return [
    ...due.filter((one) => !waiting.includes(one)),
    ...waiting.filter((_, at) => (at + offset) % waiting.length < share),
  ];
}

/** The kinds in which a case can be sent, its own first. */
export function kindsFor(
  { source, length }: TestCase,
  inputs: readonly Input['kind'][],
  { longestText }: Scope,
): Input['kind'][] {
  const others = inputs.filter(
    (kind) => kind !== source.kind && (kind !== 'text' || length <= longestText),
  );
  return inputs.includes(source.kind) ? [source.kind, ...others] : others;
}
