import { describe, expect, test } from 'vitest';
import { LceIndex } from '../../src/lce-index.js';
import { lce } from '../../src/reference/index.js';
import { Fault } from '../../src/verify/implementations/implementation.js';
import { combineResults, verify, verifyAsTests } from '../../src/verify/index.js';
import { objectImplementation } from '../../src/verify/implementations/object.js';
import { matching, scanning, spoiled } from './catalogue/bases.js';

const SHORT = {
  profile: 'quick',
  declare: 'max-length=40 min-symbol=96 max-symbol=101',
  shrinkTime: 600,
};
const capped = spoiled((answer) => Math.min(answer, 5));
const idsOf = ({ failures }) => failures.map(({ id }) => id);
const textOf = (symbols) => ({ kind: 'text', text: Uint8Array.from(symbols) });

/** Like a process: it dies of whatever `before(request)` throws, and `atExit` may throw too. */
function mortal({ before = () => {}, atExit = () => {} }) {
  const inner = objectImplementation(scanning({ length: (text) => text.length }), {
    trusted: true,
  });
  const implementation = {
    name: 'mortal',
    starts: 0,
    async start() {
      implementation.starts++;
      const session = await inner.start();
      const send = (method) => async (request) => {
        session.alive = false;
        before(request);
        session.alive = true;
        return Object.getPrototypeOf(session)[method].call(session, request);
      };
      const close = async () => void (session.alive && ((session.alive = false), atExit()));
      return Object.assign(session, { load: send('load'), ask: send('ask'), close });
    },
  };
  return implementation;
}

function die(kind = 'crash') {
  throw new Fault(kind, 'died');
}

describe('an object', () => {
  test('may be async, change its input, and give strings and bigints', async () => {
    const result = await verify(
      {
        name: 'mine',
        async fromText(text) {
          const string = String.fromCharCode(...text);
          text.fill(0);
          return string;
        },
        length: (string) => BigInt(string.length),
        lce: async (string, i, j) => lce(string, i, j),
        extract: (string, start, length) => string.slice(start, start + length),
      },
      SHORT,
    );
    expect(result).toMatchObject({ ok: true, implementation: { name: 'mine' }, warnings: [] });
    expect(result.checks.map(({ name }) => name)).toEqual(['lce', 'length', 'extract']);
    expect(result.coverage.longest).toBe('40');
    expect(result.untested.map(({ what }) => what)).toEqual([
      'N above 40',
      'fixed hashes but 16 common bases',
      'grammar, factorize, lceBackward, compare, suffixArray, lcpArray, count, locate',
      'log-time, ttog, consistent, bounds',
      'slp, lz77 inputs',
      'some hashes of 16 common bases',
      'symbols above 101',
      'symbols below 96',
    ]);
  });

  test('that throws shows its error and its own stack', async () => {
    function faultyBuild(text) {
      if (text.length > 6) throw new TypeError('too long');
      return text;
    }
    const [failure] = (await verify(scanning({ fromText: faultyBuild }), SHORT)).failures;
    expect(failure).toMatchObject({ id: 'load/error', input: { symbols: Array(7).fill(97) } });
    expect(failure.message).toBe('fromText threw TypeError: too long');
    expect(failure.log).toEqual([expect.stringContaining('faultyBuild')]);
  });

  test.each([undefined, NaN, 0.5, '0', null, {}])(
    'that answers %s is malformed',
    async (answer) => {
      const result = await verify(scanning({ lce: () => answer }), { ...SHORT, bail: true });
      expect(result.failures).toMatchObject([{ check: 'lce', kind: 'malformed-reply' }]);
    },
  );

  test.each([
    [
      'loops',
      () => {
        for (;;);
      },
    ],
    ['never settles', () => new Promise(() => {})],
  ])('that %s is stopped, and the hang is shrunk', async (_, hang) => {
    const object = spoiled((answer, text, i, j) => (text[i] === 99 && j > i + 1 ? hang() : answer));
    const inputs = [{ name: 'mine', input: textOf([97, 98, 99, 97, 98]) }];
    const result = await verify(object, { ...SHORT, inputs, case: 'file/mine', timeout: 0.5 });
    expect(result.failures).toMatchObject([
      { kind: 'timeout', input: { size: 3 }, query: { pairs: [['0', '2']] } },
    ]);
  });
});

describe('failures', () => {
  test('of two causes are both shown', async () => {
    const object = spoiled((answer, text, i, j) => (i > j || text[i] === 96 ? answer + 1 : answer));
    expect(idsOf(await verify(object, SHORT))).toEqual([
      'lce/wrong-answer/odd-symbol',
      'lce/wrong-answer/swapped-positions',
    ]);
  });

  test('of one cause in several checks are shown once', async () => {
    const object = scanning({
      fromText: (text) => text.map((symbol) => symbol || 97),
      extract: (text, start, length) => text.subarray(start, start + length),
    });
    const { failures } = await verify(object, { profile: 'quick', declare: 'max-length=16' });
    expect(failures).toMatchObject([
      { id: 'lce/wrong-answer/zero-symbol', alsoFails: ['extract'] },
    ]);
  });

  test('that do not happen again still count, unless the evidence is a time', async () => {
    let calls = 0;
    const once = await verify(
      spoiled((answer) => answer + Number(++calls === 99)),
      SHORT,
    );
    expect(once.failures).toMatchObject([{ id: 'lce/wrong-answer/flaky', reproducible: false }]);
    calls = 0;
    const late = await verify(mortal({ before: () => ++calls === 99 && die('timeout') }), SHORT);
    expect(late).toMatchObject({ ok: true, warnings: [expect.stringContaining('slow once')] });
  });

  test('end a run that bails, unless they are known', async () => {
    expect(await verify(capped, { ...SHORT, bail: true })).toMatchObject({
      ok: false,
      stopped: 'bail',
    });
    const known = ['lce/wrong-answer'];
    expect(await verify(capped, { ...SHORT, bail: true, known })).toMatchObject({
      ok: false,
      stopped: undefined,
    });
  });
});

describe('after a crash', () => {
  const crashesOn = (isFatal) => mortal({ before: (request) => isFatal(request) && die() });

  test('the run goes on, and leaves out what would only crash again', async () => {
    const implementation = crashesOn(({ kind }) => kind === 'length');
    const result = await verify(implementation, SHORT);
    expect(idsOf(result)).toEqual(['length/crash']);
    expect(result.stopped).toBeUndefined();
    expect(result.untested).toContainEqual({
      what: 'more cases like length/crash',
      why: 'each costs a restart',
    });
    expect(result.checks[0]).toEqual((await verify(mortal({}), SHORT)).checks[0]);
    expect(implementation.starts).toBeLessThan(100);
  });

  test('on every input, it stops', async () => {
    const result = await verify(
      crashesOn(({ kind }) => kind === 'text'),
      SHORT,
    );
    expect(result).toMatchObject({ stopped: 'restarts', failures: [{ id: 'load/crash' }] });
  });

  test('the batch is cut down to the pair that causes it', async () => {
    const result = await verify(
      crashesOn(({ pairs }) => pairs?.some(([i, j]) => i - j === 4n)),
      SHORT,
    );
    const query = { kind: 'lce', pairs: [['4', '0']] };
    expect(result.failures).toMatchObject([
      { id: 'lce/crash/swapped-positions', input: { size: 5 }, query },
    ]);
  });

  test('at exit, that is the failure', async () => {
    const result = await verify(mortal({ atExit: die }), SHORT);
    expect(result.failures).toMatchObject([{ id: 'exit/crash', earlier: [] }]);
  });

  test('at the start, nothing is checked', async () => {
    const result = await verify({ name: 'stillborn', start: async () => die() });
    expect(result).toMatchObject({ ok: false, cases: 0, failures: [{ id: 'start/crash' }] });
  });
});

describe('a run', () => {
  test('is the same in shards', async () => {
    const shards = [];
    for (const index of [3, 1, 2])
      shards.push(await verify(capped, { ...SHORT, shard: { index, count: 3 } }));
    const whole = await verify(capped, SHORT);
    expect({ ...combineResults(shards), shard: undefined, seconds: whole.seconds }).toEqual(whole);
  });

  test('with time to spare goes on with random cases until it is interrupted', async () => {
    const stop = new AbortController();
    const { cases, coverage } = await verify(scanning(), SHORT);
    const onProgress = (progress) => progress.cases > cases + 100 && stop.abort();
    const result = await verify(scanning(), {
      ...SHORT,
      time: 1e6,
      signal: stop.signal,
      onProgress,
    });
    expect(result.stopped).toBe('aborted');
    expect(result.coverage.families.random).toBeGreaterThan(coverage.families.random + 100);
  });

  test('that checks nothing is not ok, and says why', async () => {
    const result = await verify(scanning(), { only: ['ttog'] });
    expect(result).toMatchObject({ ok: false, cases: 0, failures: [] });
    expect(result.untested).toContainEqual({
      what: 'the check ttog',
      why: 'it does not offer grammar and claim=ttog',
    });
  });

  test("checks as much of a user's input as the limits allow", async () => {
    const inputs = [{ name: 'mine', input: textOf(Array.from({ length: 99 }, (_, at) => at % 3)) }];
    const result = await verify(capped, { ...SHORT, inputs, case: 'file/mine' });
    expect(result.failures).toMatchObject([{ foundIn: { case: 'file/mine', size: 40 } }]);
    expect(result.untested.map(({ what }) => what)).toEqual([
      'mine after its first 40 symbols',
      'the symbols of mine',
    ]);
  });

  test('leaves a Buffer of the user as it was', async () => {
    const text = Buffer.from('abcabcabcabd');
    const inputs = [{ name: 'mine', input: { kind: 'text', text } }];
    const fromText = (own) => [[...own], own.fill(0)][0];
    const result = await verify({ ...capped, fromText }, { ...SHORT, inputs, case: 'file/mine' });
    expect([idsOf(result), String(text)]).toEqual([['lce/wrong-answer'], 'abcabcabcabd']);
  });

  test('reaches a fault above a min-length', async () => {
    const object = matching((one, other) => one === other && one !== 100);
    const { failures } = await verify(object, {
      ...SHORT,
      declare: `${SHORT.declare} min-length=35`,
    });
    expect(failures).toMatchObject([{ kind: 'wrong-answer', input: { size: 35 } }]);
  });

  test.each([
    [scanning(), { seed: 0.5 }, 'the seed must be a whole number'],
    [scanning(), { profile: 'fast' }, 'there is no profile "fast"'],
    [scanning(), { timeout: 0 }, 'timeout must be a positive number'],
    [scanning(), { only: ['lcs'] }, 'there is no check "lcs"'],
    [scanning(), { only: 'lce' }, 'only must be a list'],
    [scanning(), { shard: { index: 0, count: 2 } }, 'from 1 to its count'],
    [scanning(), { case: 'small/z' }, 'the plan has no case "small/z"'],
    [scanning(), { declare: 'max-length=1e6' }, 'max-length must be a whole number'],
    [scanning({ declare: `max-length=${2n ** 53n}` }), {}, 'set bigint: true'],
    [scanning(), { declare: `max-length=${2n ** 53n}` }, 'set bigint: true'],
    [{ lce }, {}, 'needs fromText, fromSlp, fromLz77 or factorize'],
    [undefined, {}, 'must be an object'],
  ])('is refused (%#)', async (object, options, cause) => {
    await expect(verify(object, options)).rejects.toThrow(cause);
  });
});

describe('as tests', () => {
  verifyAsTests(
    test,
    {
      name: 'LceIndex',
      fromText: (text) => LceIndex.fromText(text),
      lce: (index, i, j) => index.lce(i, j),
    },
    SHORT,
  );

  test('only the test of a failing check fails, with the counterexample', async () => {
    const bodies = [];
    const object = { ...capped, length: (text) => text.length };
    verifyAsTests((_, body) => bodies.push(body), object, SHORT);
    const outcomes = await Promise.allSettled(bodies.map((body) => body()));
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled', 'fulfilled']);
    expect(outcomes[0].reason.message).toMatch(/"symbols":\[97.*expected: 6\n {2}actual: 5/s);
  });
});
