// Brings a case within an implementation's limits, where that leaves it worth running.
import { prefixOf } from '../../generators/convert.js';
import { textLength } from '../../model/expansion.js';
import type { Input } from '../../model/input.js';
import { min } from '../../model/integer.js';
import type { Untested } from '../coverage.js';
import { canSort } from '../operations/suffix-rows.js';
import { alphabet } from '../preconditions/alphabet.js';
import { fitted } from '../preconditions/index.js';
import { allPairs, SHORT, TestCase } from '../test-case.js';
import type { CaseSpec } from './case.js';
import type { Scope } from './scope.js';

const LONGEST_FACTORIZED = 2 ** 22;

export function fittedCase(spec: CaseSpec | undefined, scope: Scope): CaseSpec | undefined {
  const input = spec && fitted(spec.input, scope.capabilities.limits, 'text');
  if (!input || input === spec.input) return input && spec;
  const N = textLength(spec.input);
  const shift = textLength(input) - N;
  if (shift === 0n) return { ...spec, input };
  if (N + shift > scope.longest || spec.timed) return undefined;
  const pairs = N <= SHORT ? allPairs(Number(N)) : spec.pairs;
  return {
    ...spec,
    input,
    pairs: pairs?.map(([i, j]) => [i + shift, j + shift]),
    backwardPairs: spec.backwardPairs?.map(([i, j]) => [i + shift, j + shift]),
    ranges: spec.ranges?.map(({ start, length }) => ({ start: start + shift, length })),
    aimed: 0,
  };
}

/** A user's own input: as much of it as the limits allow. */
export function fileCase(
  name: string,
  whole: Input,
  scope: Scope,
  leftOut: (gap: Untested) => void,
): CaseSpec | undefined {
  const { limits, inputs, flags } = scope.capabilities;
  const N = textLength(whole);
  const longest =
    whole.kind === 'text' || inputs.some((kind) => kind !== 'text')
      ? limits.maxLength
      : scope.longest;
  const length = min(N, longest);
  if (N < limits.minLength) return void leftOut({ what: name, why: 'it is below min-length' });
  if (length < N) {
    const why =
      longest < limits.maxLength ? 'its text is too long to send' : 'it passes max-length';
    leftOut({ what: `${name} after its first ${length} symbols`, why });
  }
  const prefix = length < N ? prefixOf(whole, length) : whole;
  const input = alphabet.holds(prefix, limits) ? prefix : alphabet.repair(prefix, limits)!;
  if (input !== prefix) {
    leftOut({ what: `the symbols of ${name}`, why: 'they were moved into the declared alphabet' });
  }
  const skipsParse = length > LONGEST_FACTORIZED && flags.has('factorize') && flags.has('lce');
  if (skipsParse) leftOut({ what: `factorize on ${name}`, why: 'it would take most of the time' });
  // The engine's arrays are no part of its index, and every neighbour's LCE is asked anyway.
  const skipsArrays = length > LONGEST_FACTORIZED && scope.byTransport(false, false, true);
  const testCase = new TestCase(input);
  if (!canSort(testCase)) {
    leftOut({
      what: `all neighbours in suffix order on ${name}`,
      why: 'its text is too long to sort',
    });
  }
  // The oracle takes milliseconds for an answer, and a scan mostly far less.
  const aimed = testCase.text ? 4096 : 128;
  return {
    input,
    ownForm: true,
    seed: String(scope.seed),
    aimed,
    exhaustive: true,
    except: [
      ...(skipsParse ? ['factorize'] : []),
      ...(skipsArrays ? ['suffixArray', 'lcpArray'] : []),
    ],
  };
}
