import { lengthWords } from '../../formats/printable.js';
import { max } from '../../model/integer.js';
import { untriedHashes } from '../cases/hashes.js';
import type { Scope } from '../cases/scope.js';
import { SHORTEST_TIMED } from '../cases/timed.js';
import type { Untested } from '../coverage.js';
import type { Supervisor } from '../execution/supervisor.js';
import type { VerifyOptions } from '../options.js';
import { preconditions } from '../preconditions/index.js';
import { missingWords, properties } from '../properties/index.js';
import { INPUT_KINDS } from '../values/input.js';

/** What a run leaves untested, as far as the greeting and the options tell. */
export function* untestedByDeclaration(
  supervisors: readonly Supervisor[],
  scope: Scope,
  { only, replay, case: oneCase }: VerifyOptions,
): Iterable<Untested> {
  if (replay || oneCase !== undefined) return;
  const { flags, inputs, limits } = scope.capabilities;
  const longest = max(scope.longest, scope.longestWrittenOut);
  const absent = INPUT_KINDS.filter((kind) => !flags.has(kind));
  if (absent.length > 0)
    yield { what: `${absent.join(', ')} inputs`, why: 'it does not take them' };

  const left: Record<string, string[]> = {};
  for (const property of properties) {
    const { name, operation } = property;
    const missing = supervisors.map((one) => missingWords(property, one.capabilities.flags));
    const isChosen = !only?.length || only.includes(name);
    if (missing.some((words) => words.length === 0)) {
      if (!isChosen) (left['other checks were chosen'] ??= []).push(name);
    } else if (only?.includes(name)) {
      yield {
        what: `the check ${name}`,
        why: `it does not offer ${missing[0].join(' and ').replaceAll('|', ' or ')}`,
      };
    } else if (isChosen && !operation.isLocal) {
      (left[name === operation.name ? 'it does not offer them' : 'it does not claim them'] ??=
        []).push(name);
    }
  }
  for (const [why, names] of Object.entries(left)) yield { what: names.join(', '), why };

  for (const precondition of preconditions) yield* precondition.untested(limits, inputs);
  yield* untriedHashes(scope);
  const isText = inputs.every((kind) => kind === 'text');
  const why = isText ? 'no longer text is written out without --max-text' : 'the plan ends there';
  yield {
    what: `N above ${lengthWords(longest)}`,
    why: longest < limits.maxLength ? why : 'that is its max-length',
  };
  if (flags.has('claim=log-time') && scope.longest < SHORTEST_TIMED) {
    yield {
      what: 'claim=log-time',
      why: `it shows only from N = ${lengthWords(SHORTEST_TIMED)} on`,
    };
  }
}
