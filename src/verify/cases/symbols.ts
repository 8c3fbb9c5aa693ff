// Symbols that an implementation may reserve, read as signed, or cut short.
import type { PlannedCase } from './case.js';
import { allPairs } from '../test-case.js';
import type { Scope } from './scope.js';
import {
  ANSWERS,
  aroundPowers,
  bothWays,
  planned,
  range,
  spelled,
  textInput,
  within,
} from './shapes.js';

/** Moduli of hashes, at which symbols that far apart become equal. */
const MODULI = [251, 65521, 998244353, 1e9 + 7, 1e9 + 9, 2 ** 31 - 1];
const [LF, CR, ...SEPARATORS] = Array.from('\n\r #$', (character) => character.charCodeAt(0));
/** Halves of a surrogate pair, and what a decoder drops or substitutes. */
const CODE_UNITS = [0xd800, 0xdc00, 0xfeff, 0xfffd];

/**
 * The symbol s is first, alone, in runs, inside matches and at mismatches. The first text ends in
 * it. The second ends where an earlier copy goes on with it, as a sentinel s would too.
 */
const AROUND_ONE = ['sasssbasssbas', 'asbssaassasba'];
const AROUND_TWO = 'astasatsstts';
const SYMBOL_CHECKS = ['lce', 'length', 'extract', 'grammar', 'ttog', 'factorize', 'compare'];

export function* symbolCases(scope: Scope): Iterable<PlannedCase> {
  const { alphabet } = scope;
  const { least: minSymbol, most: maxSymbol, has: isValid } = alphabet;
  const ofWord = (name: string, word: string, symbols: Record<string, number>): PlannedCase =>
    planned(`symbols/${name}`, () => {
      const [a, b] = [...scope.letters, minSymbol].filter((letter) => letter !== symbols.s);
      const input = textInput(spelled(word, scope, { a, b, ...symbols }));
      return {
        input,
        ranges: [{ start: 0n, length: word.length }],
        checks: word.length > 2 ? SYMBOL_CHECKS : undefined,
      };
    });

  const edges = [minSymbol, minSymbol + 1, maxSymbol - 1, maxSymbol];
  const special = [
    ...edges,
    LF,
    CR,
    ...SEPARATORS,
    ...aroundPowers(7, maxSymbol).map(Number),
    ...CODE_UNITS,
    ...MODULI,
  ];
  // The engine ranks its symbols first, so its quick run can do without most bytes.
  const bytes = range(0, 255, scope.byTransport(1, 1, scope.byProfile(16, 1, 1)));
  for (const s of new Set(
    [...bytes, ...special, ...(alphabet.listed?.slice(0, 256) ?? [])].filter(isValid),
  )) {
    const isSpecial = special.includes(s);
    for (const count of edges.includes(s) ? [1, 2, 19] : []) {
      yield ofWord(`${s}-times-${count}`, 's'.repeat(count), { s });
    }
    if (isSpecial || scope.byProfile(false, true, true)) {
      yield ofWord(`${s}-last`, AROUND_ONE[0], { s });
    }
    yield ofWord(`${s}`, AROUND_ONE[1], { s });
  }

  if (isValid(CR) && isValid(LF)) yield ofWord('line-ends', AROUND_TWO, { s: CR, t: LF });
  for (const apart of [...[...range(0, 31)].map((bit) => 2 ** bit), ...MODULI]) {
    for (const s of new Set([minSymbol, scope.letters[2], maxSymbol - apart])) {
      if (isValid(s) && isValid(s + apart)) {
        yield ofWord(`${s}-and-${s + apart}`, AROUND_TWO, { s, t: s + apart });
      }
    }
  }
}

/** Long matches of the least and the largest symbol up to the end, where padding continues them. */
export function* edgeRunCases(scope: Scope): Iterable<PlannedCase> {
  const { least, most, plain } = scope.alphabet;
  const few = [140, 300, 1100];
  const many = [...few, ...range(40, 280, 9), ...aroundPowers(5, 4098).map(Number), 2 ** 16 + 9];
  for (const N of new Set(scope.byProfile(few, scope.byTransport(few, many, few), many))) {
    for (const symbol of N <= scope.longest ? new Set([least, most]) : []) {
      const other = plain.find((letter) => letter !== symbol) ?? symbol;
      const shapes: Record<string, number[]> = {
        run: [],
        'after-one': [0],
        'around-one': [N >> 1],
      };
      for (const [shape, places] of Object.entries(shapes)) {
        yield planned(`symbols/${symbol}-${shape}-${N}`, () => ({
          input: textInput(
            Array.from({ length: N }, (_, at) => (places.includes(at) ? other : symbol)),
          ),
          pairs: bothWays([
            [0, 1],
            [1, 2],
            [0, (N >> 1) + 1],
            [1, N >> 2],
            [1, N - 9],
            [(N >> 1) + 1, (N >> 1) + 2],
          ]),
          ranges: [{ start: BigInt(N - 35), length: 35 }],
          aimed: 0,
          checks: SYMBOL_CHECKS,
        }));
      }
    }
  }
}

/** Many distinct symbols at once, which leaves no value free for a sentinel or a fresh letter. */
export function* alphabetCases(scope: Scope): Iterable<PlannedCase> {
  const { alphabet } = scope;
  const all = alphabet.size;
  const lowest = (size: number): number[] =>
    Array.from({ length: size }, (_, rank) => alphabet.at(rank));
  const sizes = [
    ...aroundPowers(4, 257),
    ...scope.byProfile([], [2n ** 16n + 1n], aroundPowers(15, 2 ** 16 + 1)),
  ];
  for (const size of new Set(sizes.map((wanted) => Math.min(Number(wanted), all)))) {
    if (3 * size > scope.longest) continue;
    yield planned(`alphabets/${size}`, () => {
      const rising = lowest(size);
      const starts = size > 257 ? [0, size - 257, size - 1] : [...range(0, size - 1)];
      const apart = aroundPowers(0, size).map((distance) => [0, distance] as const);
      return {
        input: textInput([...rising, ...rising, ...rising.toReversed()]),
        pairs: bothWays([...starts.map((start) => [start, start + size] as const), ...apart]),
        ranges: [{ start: BigInt(size), length: size }],
        aimed: 8,
        ...(size > 257 && { checks: ANSWERS, ownForm: true }),
      };
    });
  }

  // To free a value, an implementation may give one byte the code of any other.
  const size = Number(within(scope, Math.min(all, 256)));
  if (scope.byProfile(true, false, false)) return;
  yield planned('alphabets/each-beside-each', () => ({
    input: textInput(lowest(size)),
    pairs: allPairs(size).filter(([i, j]) => i < j),
    aimed: 0,
    ownForm: true,
    checks: ['lce'],
  }));
}
