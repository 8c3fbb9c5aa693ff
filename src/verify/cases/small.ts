// Everything small: all short texts, all SLPs of a few rules, and all parses of a few phrases.
import { Grammar, type Rule } from '../../model/grammar.js';
import type { Phrase } from '../../model/phrase.js';
import { figure1, lz77Example } from '../../reference/index.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { bothWays, planned, range, spelled, textInput } from './shapes.js';

/** Up to this length every check runs, on every range. Past it, the checks on answers and rules. */
const THOROUGH = 5;
const CORE_CHECKS = ['lce', 'grammar', 'ttog', 'factorize'];

export function* smallTexts(scope: Scope): Iterable<PlannedCase> {
  const [binary, ternary] = scope.byTransport(
    scope.byProfile([4, 3], [7, 4], [10, 6]),
    scope.byProfile([6, 4], [9, 6], [12, 7]),
    scope.byProfile([6, 4], [12, 7], [14, 9]),
  );
  let words = [''];
  for (const N of range(0, binary)) {
    const ranges = [...range(0, N - 1)]
      .flatMap((start) =>
        [...range(0, N - start)].map((length) => ({ start: BigInt(start), length })),
      )
      .filter(
        ({ start, length }) =>
          N <= 4 || [0, N - 1].includes(Number(start) + length - 1) || length === 2,
      );
    const checks = N > THOROUGH ? CORE_CHECKS : undefined;
    for (const word of words) {
      yield planned(`small/${word || 'empty'}`, () => ({
        input: textInput(spelled(word, scope)),
        ranges,
        checks,
      }));
    }
    words = words
      .flatMap((word) => [...'abc'].map((letter) => word + letter))
      .filter((word) => N < ternary || !word.includes('c'));
  }
}

export function* paperExamples(scope: Scope): Iterable<PlannedCase> {
  yield planned('paper/figure-1', () => ({
    input: textInput(figure1.text),
    ranges: [2n, 16n].map((start) => ({ start, length: 14 })),
    pairs: bothWays([[2, 16]]),
    figure: true,
  }));
  yield planned('paper/lz77', () => ({ input: textInput(spelled(lz77Example.text, scope)) }));
}

/** Among them are unused rules, repeated terminals and pairs, and a terminal as the start. */
export function* smallSlps(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('slp')) return;
  const most = scope.byTransport(
    scope.byProfile(3, 4, 5),
    scope.byProfile(4, 5, 5),
    scope.byProfile(4, 5, 5),
  );
  let grammars: Rule[][] = [[{ kind: 'terminal', symbol: scope.letters[0] }]];
  for (const size of range(2, most)) {
    const ids = [...range(0, size - 2)];
    const next: Rule[] = [
      ...spelled('ab', scope).map((symbol): Rule => ({ kind: 'terminal', symbol })),
      ...ids.flatMap((left) => ids.map((right): Rule => ({ kind: 'pair', left, right }))),
    ];
    grammars = grammars.flatMap((rules) => next.map((rule) => [...rules, rule]));
    for (const [at, rules] of grammars.entries()) {
      const isPlain = rules[1].kind === 'terminal' && rules.at(-1)!.kind === 'pair';
      if (size === 5 && !isPlain && scope.byProfile(true, true, false)) continue;
      yield planned(`small-slps/${size}-${at}`, () => ({
        input: { kind: 'slp', grammar: Grammar.from(rules) },
        ownForm: true,
        ranges: [{ start: 0n, length: 1 }],
        checks: size === 5 ? [...CORE_CHECKS, 'length'] : undefined,
      }));
    }
  }
}

/** Runs, empty rules and long right-hand sides, used and unused, in every order. */
export function* smallGrammars(scope: Scope): Iterable<PlannedCase> {
  if (scope.capabilities.limits.slpShape !== 'general') return;
  const rulesAt = (id: number): Rule[] => [
    { kind: 'sequence', items: [] },
    { kind: 'sequence', items: [id - 1] },
    { kind: 'sequence', items: [id - 1, 0, id - 2, id - 1] },
    { kind: 'pair', left: id - 2, right: id - 1 },
    { kind: 'run', base: id - 1, count: 1 + 2 * (id % 3) },
    { kind: 'run', base: id - 2, count: 2 },
  ];
  let grammars = [spelled('ab', scope).map((symbol): Rule => ({ kind: 'terminal', symbol }))];
  for (const id of range(2, scope.byProfile(3, 4, 5))) {
    grammars = grammars.flatMap((rules) => rulesAt(id).map((rule) => [...rules, rule]));
    for (const [at, rules] of grammars.entries()) {
      yield planned(`small-grammars/${id + 1}-${at}`, () => ({
        input: { kind: 'slp', grammar: Grammar.from(rules) },
        ownForm: true,
      }));
    }
  }
}

/** Among them are parses with no copy, copies that overlap themselves, and copies of copies. */
export function* smallParses(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('lz77')) return;
  const longest = scope.byTransport(
    scope.byProfile(3, 4, 6),
    scope.byProfile(4, 5, 6),
    scope.byProfile(4, 5, 6),
  );
  const literals = spelled('ab', scope).map((symbol): Phrase => ({ kind: 'literal', symbol }));
  const byLength: Phrase[][][] = [[], [[literals[0]]]];
  for (const N of range(2, longest)) {
    byLength[N] = [...range(1, N - 1)].flatMap((position) => {
      const length = N - position;
      const copies = [...range(0, position - 1)].map((source): Phrase => ({
        kind: 'copy',
        source,
        length,
      }));
      const last = length === 1 ? [...literals, ...copies] : copies;
      return byLength[position].flatMap((phrases) => last.map((phrase) => [...phrases, phrase]));
    });
    for (const [at, phrases] of byLength[N].entries()) {
      yield planned(`small-parses/${N}-${at}`, () => ({
        input: { kind: 'lz77', phrases },
        ownForm: true,
        ranges: [{ start: 0n, length: N }],
      }));
    }
  }
}
