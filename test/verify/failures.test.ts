// What the report makes of several faults, of chance, and of slowness.
import seedrandom from 'seedrandom';
import { describe, expect, test, vi } from 'vitest';
import { problemsOf, rowLines } from '../../src/report/verification/problems.js';
import { decodeParse, expand, lce, suffixArray } from '../../src/reference/index.js';
import { formatInlineCase } from '../../src/verify/gate/inline-case.js';
import { Fault, objectImplementation, parseInlineCase, verify } from '../../src/verify/index.js';
import { failure as known, report } from '../support/results.js';
import {
  longest,
  parsing,
  scanning,
  searching,
  sorting,
  spoiled,
  windowed,
} from './catalogue/bases.js';
import { verified } from './catalogue/run.js';

const WRONG = 'lce/wrong-answer';
const SHORT = { declare: 'max-length=300' };
const idsOf = ({ failures }) => failures.map(({ id }) => id);
const shown = (failure) => rowLines(problemsOf(report({ failures: [failure] }))[0].rows).join('\n');

describe('a fault does not hide another', () => {
  const wide = (answer) => (answer === 2 ? 3 : answer);
  test.each([
    ['zero-symbol', (answer, text, i, j) => (text[i] === 0 && text[j] === 0 ? 0 : wide(answer))],
    ['long', (answer) => wide(answer) % 128],
    ['swapped-positions', (answer, _, i, j) => (i > j ? 0 : wide(answer))],
  ])('that needs %s', async (trait, spoil) => {
    expect(idsOf(await verified(spoiled(spoil, SHORT)))).toEqual([WRONG, `${WRONG}/${trait}`]);
  });

  test('that errs the other way, with the same traits', async () => {
    const object = spoiled(
      (answer, text) => (text.length >= 30 && answer > 2 ? 0 : wide(answer)),
      SHORT,
    );
    expect(idsOf(await verified(object))).toEqual([WRONG, `${WRONG}/too-low`]);
  });

  test('that is steady, behind one that happened once', async () => {
    let calls = 0;
    const object = spoiled((answer) => (++calls === 9 ? 77 : answer % 128), SHORT);
    expect(idsOf(await verified(object))).toEqual([`${WRONG}/flaky`, `${WRONG}/long`]);
  });

  test('in another check, on the same sort of input', async () => {
    const extract = (text, start, length) => text.subarray(start, start + Math.min(length, 200));
    const object = spoiled((answer) => answer % 128, {
      ...SHORT,
      extract,
    });
    expect(idsOf(await verified(object))).toEqual([`${WRONG}/long`, 'extract/wrong-answer/long']);
  });

  test('a parse of another text, behind one that stops short', async () => {
    const object = {
      ...windowed(64, { wraps: true }),
      declare: 'max-length=200 factorize=self-reference',
    };
    expect((await verified(object)).failures).toMatchObject([
      { id: 'factorize/wrong-answer', hint: 'factorize=valid' },
      { id: 'factorize/wrong-answer/wrong-text' },
    ]);
  });

  test('nor does a known failure that stops short, though an older file still names the other', () => {
    const [short, other] = ['', '/wrong-text'].map((trait) =>
      known(`factorize/wrong-answer${trait}`),
    );
    const verdictOf = (failures) => report({ failures }, { known: [{ id: short.id }] }).verdict;
    expect([verdictOf([short, other]), verdictOf([other])]).toEqual(['fail', 'pass']);
  });
});

test('the smallest counterexample is shown, whatever its traits', async () => {
  const isWrong = (text, i, j) =>
    i === 0 && j === 1 && (text.join() === '97,97,97,97,97,97,97' || text.length === 34);
  const { failures } = await verified(
    spoiled((answer, ...query) => answer + Number(isWrong(...query)), SHORT),
  );
  expect(failures).toMatchObject([{ id: WRONG, input: { size: 7 } }]);
  expect(formatInlineCase(failures[0])).toBe(`${WRONG}: text(97*7) lce(0 1)`);
});

test('a fault that strikes by chance is flaky, is shrunk, and is met by its replay', async () => {
  const random = seedrandom.alea('1');
  let isUnlucky = false;
  const object = spoiled(
    (answer, text, i, j) => (isUnlucky && text[i] >= 128 && answer >= 3 && i !== j ? 0 : answer),
    {
      ...SHORT,
      reset: () => void (isUnlucky = random() < 0.3),
      fromText: (text) => ((isUnlucky = random() < 0.3), text),
    },
  );
  const { failures } = await verified(object);
  expect(failures).toMatchObject([{ reproducible: false, input: { size: 5 } }]);
  const [{ id, recurrence }] = failures;
  expect(id).toBe(`${WRONG}/flaky+high-symbol`);
  expect(recurrence.failed / recurrence.tries).toSatisfy((rate) => rate > 0.1 && rate < 0.6);
  expect(shown(failures[0])).toContain(
    `recurred in ${recurrence.failed} of ${recurrence.tries} tries`,
  );
  const saved = [{ name: 'again', counterexample: parseInlineCase(formatInlineCase(failures[0])) }];
  for (let round = 0; round < 10; round++) {
    expect(idsOf(await verified(object, { saved, replay: true }))).toEqual([id]);
  }
});

test('so is one that strikes one answer in thousands', async () => {
  const random = seedrandom.alea('1');
  const object = spoiled((answer) => answer - Number(answer >= 3 && random() < 1 / 2000), SHORT);
  const [failure] = (await verified(object, { bail: true })).failures;
  expect(failure).toMatchObject({
    reproducible: false,
    recurrence: { repeats: expect.any(Number) },
  });
  expect(failure.input.size).toBeLessThanOrEqual(7);
  const saved = [{ name: 'again', counterexample: parseInlineCase(formatInlineCase(failure)) }];
  expect((await verified(object, { saved, replay: true })).ok).toBe(false);
});

test.each([
  [
    'gives the difference of two symbols',
    {
      ...SHORT,
      fromText: (text) => text,
      compare: (text, i, j) =>
        i === j
          ? 0
          : (text[i + lce(text, i, j)] ?? text[j + lce(text, i, j)] - 1) -
            (text[j + lce(text, i, j)] ?? text[i + lce(text, i, j)] - 1),
    },
  ],
  [
    'misses a long text as its own pattern',
    searching('count', (starts, text, pattern) =>
      text.length > 20 && pattern.length === text.length ? [] : starts,
    ),
  ],
  [
    'errs at the answer 9, from any kind of input',
    spoiled((answer) => (answer === 9 ? 10 : answer), {
      ...SHORT,
      fromSlp: expand,
      fromLz77: decodeParse,
    }),
  ],
])('one that %s is shown once', async (_, object) => {
  expect((await verified(object)).failures).toHaveLength(1);
});

test('shrinking that runs out of time says how to go on, and does', async () => {
  const object = spoiled((answer) => answer % 130);
  const inputs = [{ name: 'mine', input: { kind: 'text', text: new Uint8Array(6000).fill(97) } }];
  const [first] = (await verified(object, { inputs, case: 'file/mine', shrinkTime: 1e-9 }))
    .failures;
  expect(first).toMatchObject({ unfinished: true, input: { size: 6000 } });
  expect(shown(first)).toMatch(
    /ran out of time.*to shrink +lce verify --replay .* --shrink-time 600 --/s,
  );
  const saved = [{ name: 'again', counterexample: first }];
  const [second] = (await verified(object, { saved, replay: true, shrinkSaved: true })).failures;
  expect([second.input.size, second.unfinished]).toEqual([
    130 + Number(!second.query.pairs[0].every((at) => at === '0')),
    undefined,
  ]);
});

describe('by a clock that only requests move', () => {
  /** Each load takes `costOf(N)` milliseconds. */
  async function timed(costOf, options) {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    const inner = objectImplementation(scanning(), { trusted: true });
    const start = async () => {
      const session = await inner.start();
      const load = session.load.bind(session);
      session.load = async (input, timeoutMs) => {
        const cost = costOf(input.text.length);
        now += Math.min(cost, timeoutMs);
        if (cost <= timeoutMs) return load(input, timeoutMs);
        session.alive = false;
        throw new Fault('timeout', 'hung');
      };
      return session;
    };
    try {
      return await verify(
        { name: 'slow', start },
        { profile: 'quick', declare: 'max-length=70000', ...options },
      );
    } finally {
      clock.mockRestore();
    }
  }

  test('a quadratic build is slow, with its growth, and no failure', async () => {
    const result = await timed((N) => (N * N) / 2e4);
    expect(result).toMatchObject({ ok: true, failures: [] });
    expect(result.untested).toContainEqual({
      what: 'N above 8192',
      why: expect.stringContaining('grows like N^2.0'),
      slow: true,
    });
    expect(result.seconds).toBeLessThan(75);
  });

  test('a hang from some length on is a failure, and is shrunk', async () => {
    const result = await timed((N) => (N > 3000 ? Infinity : N / 100), { shrinkTime: 600 });
    expect(result.failures).toMatchObject([{ id: 'load/timeout/long', input: { size: 3001 } }]);
  });

  test('a quick run on a slow program ends in about a minute, and lists what it left out', async () => {
    const result = await timed(() => 150);
    expect(result).toMatchObject({
      ok: true,
      seconds: expect.toSatisfy((seconds) => seconds < 60),
    });
    expect(result.untested).toContainEqual(
      expect.objectContaining({
        what: expect.stringMatching(/^some cases \(.*\d+ of symbols/),
        slow: true,
      }),
    );
    expect(Object.keys(result.coverage.families)).toEqual(
      expect.arrayContaining(['lengths', 'random']),
    );
  });
});

test.each([
  ['min-length=1', scanning({ fromText: (text) => (text.length > 0 ? text : text.missing()) })],
  ['max-symbol=127', scanning({ fromText: (text) => text.map((symbol) => symbol % 128) })],
  ['min-symbol=1', scanning({ lce: (text, i, j) => (text[i] === 0 ? 0 : lce(text, i, j)) })],
  ['factorize=self-reference', parsing(longest, { overlap: true })],
])('a failure that %s would settle names it, and it does', async (hint, object) => {
  const [failure] = (await verified(object, { declare: 'max-length=20', bail: true })).failures;
  expect(shown(failure)).toContain(`add ${hint} to the greeting`);
  expect(await verified(object, { declare: `max-length=20 ${hint}` })).toMatchObject({ ok: true });
});

test.each([
  ["sentinel's row", sorting({ suffixArray: (starts) => [starts.length, ...starts] })],
  [
    'counts positions from 1',
    sorting({ suffixArray: (starts) => starts.map((start) => start + 1) }),
  ],
  ['-1 for the first row', sorting({ lcpArray: (lcp) => lcp.map((one, row) => (row ? one : -1)) })],
  [
    'permuted',
    sorting({
      lcpArray: (lcp, text) =>
        suffixArray(text).reduce((all, start, row) => all.with(start, lcp[row]), lcp),
    }),
  ],
  ['N - 1 entries', sorting({ lcpArray: (lcp) => lcp.slice(1) })],
  ['with the next row', sorting({ lcpArray: (lcp) => [...lcp, 0].slice(1) })],
  [
    'as signed',
    sorting({
      suffixArray: (starts, text) =>
        starts.toSorted((i, j) =>
          Buffer.compare(...[i, j].map((at) => text.slice(at).map((byte) => byte ^ 128))),
        ),
    }),
  ],
  ['counts positions from 1', searching('locate', (starts) => starts.map((start) => start + 1))],
])('a reply in another convention is named: %s', async (convention, object) => {
  const { failures } = await verified(object, { declare: 'max-length=20' });
  expect(failures).toMatchObject([{ message: expect.stringContaining(convention) }]);
});

test('a wrong row is shown with the suffixes around it', async () => {
  const object = sorting({ suffixArray: (starts) => starts.with(2, starts[3]).with(3, starts[2]) });
  const saved = [
    {
      name: 'mine',
      counterexample: parseInlineCase('suffixArray: text(98 97 110 97 110 97) suffixArray()'),
    },
  ];
  expect(
    (await verified(object, { saved, replay: true, declare: 'min-length=6 max-length=6' }))
      .failures,
  ).toMatchObject([
    {
      message: 'suffixArray is wrong at row 2',
      expected: 'row 1: 3  "ana"\nrow 2: 1  "anana"\nrow 3: 0  "banana"',
      actual: 'row 1: 3  "ana"\nrow 2: 0  "banana"\nrow 3: 1  "anana"',
    },
  ]);
});
