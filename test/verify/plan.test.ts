// The plan reaches each kind of fault across its whole range, and never passes a limit.
import { describe, expect, test } from 'vitest';
import {
  formOf,
  parseCapabilities,
  splitWords,
  takesInput,
} from '../../src/verify/capabilities.js';
import { inputTraits } from '../../src/verify/failures/traits.js';
import { locate } from '../../src/verify/operations/locate.js';
import { occurrencesOf } from '../../src/verify/operations/patterns.js';
import { suffixArray } from '../../src/verify/operations/suffix-array.js';
import { kindsFor } from '../../src/verify/runner/assignments.js';
import { TestPlan } from '../../src/verify/cases/plan.js';
import { scopeOf } from '../../src/verify/cases/scope.js';
import { range } from '../../src/verify/cases/shapes.js';
import { TestCase } from '../../src/verify/test-case.js';
import { everyText } from '../support/texts.js';

function planOf(words, options = {}, transport = 'pipe') {
  const scope = scopeOf(parseCapabilities(splitWords(words)), transport, options);
  return { scope, items: new TestPlan(scope, options, () => {}).parts.flat() };
}

const namesOf = (...settings) => planOf(...settings).items.map(({ name }) => name);

function casesOf(words, family) {
  return planOf(words)
    .items.filter(({ name }) => family.test(name))
    .flatMap((item) => item.make() ?? [])
    .map((made) => new TestCase(made.input, made));
}

/** Each query of some cases, with its answer and whether the end of the text stops it. */
function matchesOf(cases) {
  return cases.flatMap((testCase) =>
    testCase.pairs.flatMap(([i, j]) => {
      const answer = testCase.match([i, j]);
      const reachesEnd = (i > j ? i : j) + answer === testCase.length;
      return i === j ? [] : [{ testCase, i, j, answer, reachesEnd }];
    }),
  );
}

function expectAll(wanted, seen) {
  const present = new Set(seen.map(String));
  expect([...wanted].filter((value) => !present.has(String(value)))).toEqual([]);
}

const nearPowers = (last) =>
  [...range(2, last)].flatMap((bits) => [-1n, 0n, 1n].map((by) => 2n ** BigInt(bits) + by));

describe('the standard profile holds', () => {
  test('all binary texts to length 12 and ternary ones to 7, for the engine', () => {
    const words = [...everyText(2, 12), ...everyText(3, 7)].map((text) =>
      text.map((symbol) => 'abc'[symbol]).join(''),
    );
    const wanted = words.map((word) => `small/${word || 'empty'}`);
    expectAll(wanted, namesOf('text lce', {}, 'call'));
  });

  test('every byte: first, last, in a run, inside a match, at a mismatch, and against the end', () => {
    const cases = casesOf('text lce', /^symbols\/\d+(-last)?$/);
    const matches = matchesOf(cases).filter(({ i, j }) => i < j);
    const symbolsAt = (some, offset) =>
      some.map((match) => match.testCase.text[Number(match.i + offset(match))]);
    const places = [
      cases.map(({ text }) => text[0]),
      cases.map(({ text }) => text.at(-1)),
      symbolsAt(
        matches.filter(({ answer }) => answer > 2),
        () => 1n,
      ),
      symbolsAt(
        matches.filter(({ reachesEnd }) => !reachesEnd),
        ({ answer }) => answer,
      ),
      symbolsAt(
        matches.filter(({ reachesEnd }) => reachesEnd),
        ({ answer }) => answer,
      ),
    ];
    const runs = matches.filter(({ i, j, answer }) => j === i + 1n && answer >= 2);
    places.push(symbolsAt(runs, () => 0n));
    for (const seen of places) expectAll(range(0, 255), seen);
  });

  test('symbols that differ in any one bit', () => {
    const texts = casesOf('text lce max-symbol=4294967295', /^symbols\/.*-and-/);
    const bits = texts.map(({ text }) => Math.log2((text[1] ^ text[2]) >>> 0));
    expectAll(range(0, 31), bits);
  });

  test('every answer to 2048, and a mismatch at every offset in a block on either side', () => {
    const matches = matchesOf(casesOf('text lce', /^(blocks|answers)\//));
    for (const ending of [true, false]) {
      const some = matches.filter(({ reachesEnd }) => reachesEnd === ending);
      expectAll(
        range(1, 2048),
        some.map(({ answer }) => answer),
      );
      for (const side of ['i', 'j']) {
        const long = some.filter(({ answer }) => answer >= 64);
        expectAll(
          range(0, 63),
          long.map((match) => (match[side] + match.answer) % 64n),
        );
        expectAll(
          range(0, 63),
          long.map((match) => match[side] % 64n),
        );
      }
    }
  });

  test('a match to the end, and an extract, at every offset in a block of 128', () => {
    const cases = casesOf('text lce extract', /^blocks\//);
    const long = matchesOf(cases).filter(({ answer, reachesEnd }) => reachesEnd && answer >= 128);
    expectAll(
      range(0, 127),
      long.map(({ testCase }) => testCase.length % 128n),
    );
    const ranges = cases.flatMap(({ ranges }) => ranges).filter(({ length }) => length >= 128);
    expectAll(
      range(0, 127),
      ranges.map(({ start }) => start % 128n),
    );
  });

  test('multiples of 1024, and the longest answers that max-length allows', () => {
    const matches = matchesOf(casesOf('text lce', /^(answers|powers)\//));
    const answers = (ending) =>
      matches.filter(({ reachesEnd }) => reachesEnd === ending).map(({ answer }) => answer);
    expectAll([...range(1024, 2 ** 14, 1024), ...nearPowers(19), 2 ** 20 - 2], answers(false));
    expectAll([...nearPowers(19), 2 ** 20 - 1], answers(true));
  });

  test('whole arrays, and a great many occurrences, up to the longest text', () => {
    const words = 'text suffixArray locate';
    const declared = parseCapabilities(splitWords(words));
    const [longest, many] = casesOf(
      words,
      /^lengths\/2\^20$|^patterns\/many-in-1048576/,
    ).toReversed();
    expect(suffixArray.draw(longest, declared)).toHaveLength(1);
    const [args] = locate.draw(many, declared);
    expect([locate.cost(args, many, 1) > 0, occurrencesOf(args, many).count]).toEqual([
      true,
      3n * 2n ** 18n,
    ]);
  });

  test('a parse of more than 2^16 phrases', () => {
    const cases = casesOf('text lz77 lce', /^parses\/phrases/);
    expect(cases.at(-1).source.phrases.length).toBeGreaterThan(2 ** 16);
  });

  test('N and answers around every power of two', () => {
    const words = `slp lce max-length=${2n ** 70n}`;
    const lengths = casesOf(words, /^(small|blocks|lengths)\//).map(({ length }) => length);
    expectAll([...range(0, 264), ...nearPowers(64), 2n ** 70n], lengths);
    const matches = matchesOf(casesOf(words, /^powers\//));
    for (const ending of [true, false]) {
      const some = matches.filter(({ reachesEnd }) => reachesEnd === ending);
      expectAll(
        nearPowers(64),
        some.map(({ answer }) => answer),
      );
    }
  });
});

test('a seed changes the random cases alone, and a deeper profile only adds cases', () => {
  const words = `text slp lz77 lce grammar claim=log-time max-length=${2n ** 70n}`;
  const [quick, standard, deep] = ['quick', 'standard', 'deep'].map((profile) =>
    namesOf(words, { profile }),
  );
  expect(new Set(deep).size).toBe(deep.length);
  expectAll(quick, standard);
  expectAll(standard, deep);
  const made = (seed, wanted) =>
    planOf(words, { seed, profile: 'quick' })
      .items.find(({ name }) => name === wanted)
      .make().input;
  expect(made(1, 'uniform/1000')).toEqual(made(2, 'uniform/1000'));
  expect(made(1, 'random/8')).toEqual(made(1, 'random/8'));
  expect(made(1, 'random/8')).not.toEqual(made(2, 'random/8'));
});

test('a case that is lengthened to min-length keeps its ends and its shape', () => {
  const words = 'slp lz77 lce max-length=1000';
  const family = /^(untidy\/|parses\/distance-3$|symbols\/7-last)/;
  const [short, long] = [words, `${words} min-length=100`].map((some) => casesOf(some, family));
  const { limits } = parseCapabilities(splitWords(words));
  const described = (testCase) => [
    testCase.text[0],
    [...testCase.text.slice(-7)],
    inputTraits(testCase.length, testCase.source, limits),
  ];
  expect(new Set(long.map(({ length }) => length))).toEqual(new Set([100n]));
  expect(long.map(described)).toEqual(short.map(described));
});

test.each([
  'text lce min-symbol=1 max-symbol=1 max-length=3',
  'text lce min-symbol=4294967294 max-symbol=4294967295 min-length=2 max-length=300',
  'slp lce slp-shape=reduced min-symbol=65 max-symbol=90 min-length=100 max-length=1000',
  'lz77 lce min-length=64 max-length=64',
  'slp lz77 lce max-length=0',
  'text slp lce symbols=65,67,71,84 max-length=200',
  'slp lce max-height=7 max-length=128',
])('"%s" is taken to its limits, and never past them', (words) => {
  const { scope, items } = planOf(words, { profile: 'quick' });
  const { capabilities } = scope;
  const lengths = items.flatMap(({ name, make }) => {
    const made = make();
    if (!made) return [];
    const testCase = new TestCase(made.input, made);
    for (const kind of kindsFor(testCase, capabilities.inputs, scope)) {
      const form = formOf(testCase, kind, capabilities);
      expect(takesInput(form, capabilities), name).toBe(true);
    }
    return testCase.length;
  });
  expectAll([capabilities.limits.minLength, capabilities.limits.maxLength], lengths);
});
