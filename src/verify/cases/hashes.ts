// Texts on which the usual weak fingerprints collide.
import {
  type CollisionSet,
  commonCollisions,
  declaredCollisions,
  standardCollisions,
} from '../../generators/collisions/index.js';
import { concat, join, leaf, repeat, type Rope } from '../../generators/rope.js';
import type { Untested } from '../coverage.js';
import type { PositionPair } from '../test-case.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { aperiodic, bothWays, inputOf, planned, range, within, word } from './shapes.js';

export function* hashCases(scope: Scope): Iterable<PlannedCase> {
  yield* leadingZeros(scope);
  yield* thueMorseBlocks(scope);
}

/** Blocks that collide under fixed constants, placed so that a search compares them whole. */
export function* collisionCases(scope: Scope): Iterable<PlannedCase> {
  for (const [name, { texts }] of collisionSets(scope)) {
    for (const [at, make] of texts.entries()) {
      yield planned(`collisions/${name}-${at}`, () => {
        const { text, pairs, backwardPairs, blocks } = make();
        const exact = (some: typeof pairs): PositionPair[] =>
          some.map(([i, j]) => [BigInt(i), BigInt(j)]);
        const patterns = blocks.map(({ starts: [start], length }) =>
          Array.from(text.subarray(start, start + length)),
        );
        return {
          input: { kind: 'text', text },
          pairs: exact(pairs),
          backwardPairs: exact(backwardPairs),
          // A search reads the whole text for each pattern, which the standard set has too many for.
          patterns: name === 'standard' ? [] : patterns,
          aimed: 0,
          ownForm: true,
          checks: ['lce', 'grammar'],
          except:
            name === 'standard' ? ['suffixArray', 'lcpArray', 'grammar', 'consistent'] : undefined,
        };
      });
    }
  }
}

export function untriedHashes(scope: Scope): Untested[] {
  if (scope.byTransport(true, false, true) && scope.capabilities.limits.hashes.length === 0)
    return [];
  const { common, standard, declared } = Object.fromEntries(collisionSets(scope));
  // Each set names the hashes outside it first, and then those that did not fit.
  const [, tooLong] = (standard ?? common).notTried;
  const tried = standard ? 'the standard set' : '16 common bases';
  return [
    {
      what: `fixed hashes but ${tried}`,
      why: `${standard ? '' : 'the standard profile tries more on lce, and '}hash= names any`,
    },
    ...(tooLong ? [{ what: `some hashes of ${tried}`, why: tooLong.why }] : []),
    ...(declared?.notTried ?? []),
  ];
}

const setsByLimits = new Map<string, CollisionSet>();

function collisionSets(scope: Scope): [name: string, set: CollisionSet][] {
  const { flags, limits } = scope.capabilities;
  const { listed, least, most } = scope.alphabet;
  const options = {
    alphabet: listed ?? { min: least, max: most },
    maxLength: Number(within(scope, 2 ** 20)),
  };
  const set = (name: string, make: () => CollisionSet): [string, CollisionSet] => {
    const key = JSON.stringify([
      name,
      options,
      name === 'declared' && limits.hashes.map(Object.values).join(),
    ]);
    if (!setsByLimits.has(key)) setsByLimits.set(key, make());
    return [name, setsByLimits.get(key)!];
  };
  const comparesPairs = ['lce', 'compare', 'lceBackward'].some((name) => flags.has(name));
  const isThorough =
    comparesPairs && scope.byProfile(false, scope.byTransport(false, true, false), true);
  return [
    set('common', () => commonCollisions(options)),
    ...(isThorough ? [set('standard', () => standardCollisions(options))] : []),
    ...(limits.hashes.length > 0
      ? [set('declared', () => declaredCollisions(limits.hashes, options))]
      : []),
  ];
}

/** x beside 0x and x0. The least symbol is the zero, by its value or by its rank. */
function* leadingZeros(scope: Scope): Iterable<PlannedCase> {
  const zero = leaf(scope.alphabet.least);
  for (const length of [1n, 2n, 3n, 4n, 7n, 8n, 16n]) {
    for (const zeros of new Set([1n, length])) {
      yield planned(`hashes/${zeros}-zeros-before-${length}`, () => {
        const [x, padding] = [aperiodic(length, scope), repeat(zero, zeros)];
        const words = [x, join(padding, x), join(x, padding)];
        return { input: inputOf(concat([0, 1, 0, 1, 1, 0, 2, 0, 2].map((at) => words[at]))) };
      });
    }
  }
}

/**
 * A block and its complement have one polynomial hash modulo 2^32 from order 7 on, and modulo 2^64
 * from order 10 on. Each follows an equal word, of the lengths at which searches probe next.
 */
function* thueMorseBlocks(scope: Scope): Iterable<PlannedCase> {
  let [block, complement]: Rope[] = [word('a', scope), word('b', scope)];
  for (const order of range(1, scope.byProfile(12, 13, 16))) {
    [block, complement] = [join(block, complement), join(complement, block)];
    if (order < 5) continue;
    const [one, other, size] = [block, complement, block.length];
    yield planned(`hashes/thue-morse-${order}`, () => ({
      input: inputOf(join(one, other)),
      pairs: bothWays([
        [0, size],
        [0, size / 2n],
      ]),
      aimed: 6,
    }));
    yield planned(`hashes/thue-morse-${order}-within`, () => {
      const same = aperiodic(size, scope);
      const starts = [0n, 1n, size / 2n, size - 1n, size];
      return {
        input: inputOf(concat([same, one, same, same, other, same])),
        pairs: bothWays(starts.map((start) => [start, start + 3n * size])),
        aimed: 0,
      };
    });
  }
}
