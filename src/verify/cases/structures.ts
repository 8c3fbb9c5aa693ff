// Grammars and parses of an awkward shape.
import { convert } from '../../generators/convert.js';
import { createRandom } from '../../generators/random.js';
import { join, repeat, slpOf } from '../../generators/rope.js';
import { GrammarBuilder } from '../../model/grammar.js';
import { narrowed } from '../../model/integer.js';
import type { Phrase } from '../../model/phrase.js';
import type { CaseSpec, PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import {
  ANSWERS,
  aroundPowers,
  bothWays,
  lengthName,
  planned,
  range,
  spelled,
  textInput,
  within,
  word,
} from './shapes.js';

/** Unused rules that are many, deeper than the start, or longer than it. */
export function* untidyCases(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('slp')) return;
  for (const [shape, counts] of Object.entries({
    deeper: [3, 40, 300],
    longer: [3, 8, 16, 33, 65],
  })) {
    for (const count of counts) {
      yield planned(`untidy/${shape}-by-${count}`, () => {
        const rules = new GrammarBuilder();
        const [a, b, c, twin] = spelled('abca', scope).map((symbol) => rules.terminal(symbol));
        const [ab, again] = [rules.pair(a, b), rules.pair(twin, b)];
        const left = rules.pair(ab, twin);
        let unused = rules.pair(c, c);
        for (let added = 0; added < count; added++) {
          unused = rules.pair(unused, shape === 'longer' ? unused : ab);
        }
        rules.pair(left, rules.pair(again, ab));
        return { input: { kind: 'slp', grammar: rules.build() }, ownForm: true };
      });
    }
  }
}

/** Combs, which overflow the stack of whatever recurses on them. */
export function* deepCases(scope: Scope): Iterable<PlannedCase> {
  const { flags, limits } = scope.capabilities;
  const depths = scope.byProfile(
    [300, 20_000],
    [300, 20_000, 2 ** 17 + 9],
    [300, 20_000, 2 ** 17 + 9, 1e6],
  );
  // A comb of N symbols has height N - 1.
  const highest = limits.maxHeight < 2 ** 21 ? [limits.maxHeight + 1] : [];
  const lengths = [...depths.filter((depth) => depth <= limits.maxHeight), ...highest];
  for (const N of new Set(lengths.map((depth) => Number(within(scope, depth))))) {
    for (const side of flags.has('slp') && N > 2 ? ['left', 'right', 'zigzag'] : []) {
      if (side === 'zigzag' && N > 20_000) continue;
      yield planned(`deep/${side}-${N}`, () => {
        const rules = new GrammarBuilder();
        const [a, b] = spelled('ab', scope).map((symbol) => rules.terminal(symbol));
        for (let length = 1, top = b; length < N; length++) {
          const tooth = length % 3 === 0 || length % 101 === 0 ? b : a;
          const growsRight = side === 'left' || (side === 'zigzag' && length % 2 === 0);
          top = growsRight ? rules.pair(top, tooth) : rules.pair(tooth, top);
        }
        return { input: { kind: 'slp', grammar: rules.build() }, ...deepAim(N) };
      });
    }
  }
}

/** Copies of copies, which a reader that follows sources must follow to the start. */
export function* chainCases(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('lz77')) return;
  const longer = scope.byTransport([200_000], [200_000], []);
  const lengths = [300, 20_000, ...scope.byProfile([], longer, [200_000])];
  for (const N of new Set(lengths.map((length) => Number(within(scope, length))))) {
    if (N <= 8) continue;
    yield planned(`deep/copies-${N}`, () => {
      const chain = [...range(0, N - 6, 3)].map((source): Phrase => ({
        kind: 'copy',
        source,
        length: 3,
      }));
      return {
        input: { kind: 'lz77', phrases: [...literals('abc', scope), ...chain] },
        ...deepAim(N),
      };
    });
  }
}

function deepAim(N: number): Omit<CaseSpec, 'input'> {
  return {
    pairs: bothWays([
      [0, 6],
      [1, N - 40],
      [N >> 1, N - 9],
      [N - 8, N - 2],
    ]),
    ranges: [0, N - 3].map((start) => ({ start: BigInt(start), length: 3 })),
    aimed: 0,
    ownForm: true,
    checks: N > 300 ? [...ANSWERS, 'bounds'] : undefined,
  };
}

export function* parseCases(scope: Scope): Iterable<PlannedCase> {
  const { flags } = scope.capabilities;
  // The best of several earlier matches is the first, the last or neither.
  for (const text of ['abcaabbabca', 'abbabcaabca', 'abaabcbabbabcb', 'aabaaabaaaabaaaa']) {
    yield planned(`parses/${text}`, () => ({ input: textInput(spelled(text, scope)) }));
  }
  // A copy that moves a word at a time goes wrong where its source is nearer than a word.
  for (const distance of flags.has('lz77') ? range(1, scope.byProfile(17, 65, 130)) : []) {
    yield planned(`parses/distance-${distance}`, () => {
      const period = join(repeat(word('b', scope), BigInt(distance - 1)), word('c', scope));
      const phrases: Phrase[] = [
        ...convert(slpOf(period), 'lz77').phrases,
        { kind: 'copy', source: 0, length: 2 * distance + 17 },
      ];
      return {
        input: { kind: 'lz77', phrases },
        ownForm: true,
        pairs: bothWays([[0, distance]]),
        aimed: 0,
        ranges: [{ start: 0n, length: 3 * distance + 17 }],
      };
    });
  }
  const lengths = aroundPowers(3, within(scope, 2n ** 65n) - 8n).filter(
    (length) =>
      length < 20 ||
      /^(1{8}|1{16}|1{32}|10{7}1|10{15}1|10{31}1|10{52}1|10{63}1)$/.test(length.toString(2)),
  );
  for (const length of flags.has('lz77') ? lengths : []) {
    yield planned(`parses/overlap-${lengthName(length)}`, () => {
      const phrases: Phrase[] = [
        ...literals('abc', scope),
        { kind: 'copy', source: 1, length: narrowed(length) },
        ...literals('a', scope),
        { kind: 'copy', source: narrowed(length + 1n), length: 4 },
      ];
      const pairs = bothWays([
        [1, 3],
        [length + 1n, length + 4n],
      ]);
      return { input: { kind: 'lz77', phrases }, ownForm: true, pairs, aimed: 0, even: true };
    });
  }
}

/** A random text twice over: more rules than a narrow number counts, and a match beyond a window. */
export function* noiseCases(scope: Scope): Iterable<PlannedCase> {
  const { alphabet } = scope;
  for (const half of scope.byProfile(
    [600, 5000],
    [600, 5000, 100_000],
    [600, 5000, 100_000, 500_000],
  )) {
    if (2 * half + 1 > scope.longest) continue;
    yield planned(`noise/${half}`, () => {
      const random = createRandom('noise');
      const draw = (): number => alphabet.at(random.below(Math.min(alphabet.size, 256)));
      const noise = Array.from({ length: half }, draw);
      const starts = [0, ...Array.from({ length: 40 }, () => half - 1 - random.below(300))];
      const pairs = bothWays(starts.map((start) => [start, start + half + 1]));
      const checks = half > 5000 ? [...ANSWERS, 'factorize'] : undefined;
      return {
        input: textInput([...noise, draw(), ...noise]),
        pairs,
        checks,
        ownForm: half > 5000,
        exhaustive:
          half <= 5000 && scope.byProfile(false, scope.byTransport(false, true, false), true),
      };
    });
  }
}

/** More rules than 18 bits count: in a low SLP that shares nothing, and in any grammar of its random text. */
export function* manyRulesCases(scope: Scope): Iterable<PlannedCase> {
  const { flags } = scope.capabilities;
  const isDue = scope.byProfile(false, scope.byTransport(true, true, false), true);
  if (!isDue || !(flags.has('slp') || flags.has('grammar')) || scope.longest < 2 ** 16) return;
  yield planned('noise/many-rules', () => {
    const [random, rules] = [createRandom('rules'), new GrammarBuilder()];
    const { alphabet } = scope;
    const terminals = Array.from({ length: Math.min(alphabet.size, 256) }, (_, rank) =>
      rules.terminal(alphabet.at(rank)),
    );
    const N = Number(within(scope, 2 ** 19 + 50)) - 40;
    const leaves = Array.from({ length: N }, () => random.pick(terminals));
    const tree = (start: number, end: number): number =>
      end - start === 1
        ? leaves[start]
        : rules.pair(tree(start, (start + end) >> 1), tree((start + end) >> 1, end));
    // The last symbols come twice, from rules with the highest numbers.
    const [most, last] = [tree(0, N - 40), tree(N - 40, N)];
    rules.pair(rules.pair(most, last), last);
    return {
      input: { kind: 'slp', grammar: rules.build() },
      ownForm: true,
      pairs: bothWays([
        [N - 40, N],
        [0, N],
        [N >> 1, N - 7],
      ]),
      ranges: [0, N >> 1, N - 40].map((start) => ({ start: BigInt(start), length: 80 })),
      aimed: 0,
      checks: ANSWERS,
    };
  });
}

/** More phrases than a narrow number counts. The last copies those before it, where one has wrapped. */
export function* wideParseCases(scope: Scope): Iterable<PlannedCase> {
  for (const count of scope.byProfile(
    [300],
    [300, scope.byTransport(2 ** 18, 2 ** 18, 2 ** 16) + 50],
    [300, 2 ** 16 + 50, 2 ** 18 + 50],
  )) {
    if (!scope.capabilities.flags.has('lz77') || count + 40 > scope.longest) continue;
    yield planned(`parses/phrases-${count}`, () => {
      const random = createRandom('wide');
      const phrases = Array.from({ length: count }, (): Phrase => ({
        kind: 'literal',
        symbol: random.pick(scope.letters),
      }));
      phrases.push({ kind: 'copy', source: count - 40, length: 40 });
      return {
        input: { kind: 'lz77', phrases },
        ownForm: true,
        pairs: bothWays([
          [count - 40, count],
          [0, count],
        ]),
        aimed: 0,
        ranges: [{ start: BigInt(count - 40), length: 80 }],
        checks: ANSWERS,
      };
    });
  }
}

function literals(letters: string, scope: Scope): Phrase[] {
  return spelled(letters, scope).map((symbol) => ({ kind: 'literal', symbol }));
}
