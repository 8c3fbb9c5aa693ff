import { expect, test } from 'vitest';
import { search, sweep } from '../../src/experiments/index.js';
import { LceIndex } from '../../src/lce-index.js';
import { ruleLengths, textOf } from '../../src/model/expansion.js';
import { Fault } from '../../src/verify/implementations/implementation.js';
import { recompress } from '../support/constructions.js';

const ttog = (text) => LceIndex.fromText(text).grammar();

/** An implementation that greets with these words, and returns what `build` makes of the text. */
function implementationOf(greeting, build = ttog) {
  const seen = { inputs: [], starts: 0, closes: 0 };
  const start = async () => {
    seen.starts++;
    const session = {
      words: greeting.split(' '),
      alive: true,
      load: async (input) => void seen.inputs.push(input),
      async ask() {
        session.alive = false;
        const grammar = build(textOf(seen.inputs.at(-1)));
        session.alive = true;
        return grammar;
      },
      close: async () => void seen.closes++,
    };
    return session;
  };
  return { name: 'mine', start, seen };
}

const small = { families: ['fibonacci', 'uniform', 'unary'], lengths: [64, 1024] };

test("TtoG's grammar measures from outside as it does from within", async () => {
  const options = { ...small, algorithms: ['ttog'], bounds: ['rules', 'height'] };
  const implementation = implementationOf('text grammar claim=ttog');
  const [inner, outer] = [await sweep(options), await sweep({ ...options, implementation })];
  expect(outer.rows).toEqual(inner.rows.map((row) => ({ ...row, algorithm: 'text' })));
  expect(outer.bounds.map(({ envelope }) => envelope)).toEqual([undefined, undefined]);
  expect(implementation.seen).toMatchObject({ starts: 1, closes: 1 });
});

test('random partitions raise no alarm on any family, down to two symbols', async () => {
  const implementation = implementationOf('text grammar', (text) => recompress(text).grammar);
  const result = await sweep({ implementation, lengths: [2, 3, 4, 7, 20, 100, 2000] });
  expect(result).toMatchObject({ ok: true, implementation: 'mine', faults: [] });
  expect(result.bounds.map(({ bound, proved }) => `${bound} ${proved}`).join()).toBe(
    'rules 29,height 11,lce-steps 133,extract-steps 22',
  );
  expect(result.untested[0]).toMatch(/^levels, .*: a grammar does not show them$/);
});

test.each([
  ['rules', 'fibonacci', { share: false }],
  ['lce-steps', 'unary', { blocks: false }],
])('%s breaks on %s under %j', async (bound, family, fault) => {
  const implementation = implementationOf(
    'text grammar',
    (text) => recompress(text, fault).grammar,
  );
  const options = { implementation, bounds: [bound], families: [family], lengths: [64, 2 ** 14] };
  const { ok, rows } = await sweep(options);
  expect([ok, ...rows.map(({ verdict }) => verdict)]).toEqual([false, 'holds', 'broken']);
});

test('a grammar of another text is a fault, and is not measured', async () => {
  const implementation = implementationOf('text grammar', (text) => ttog(text.with(40, 0)));
  const { ok, rows, faults, untested } = await sweep({ ...small, implementation });
  expect([ok, rows, faults.length]).toEqual([false, [], 5]);
  expect(faults[0]).toEqual({
    ...{ family: 'fibonacci', seed: 1, length: '64', algorithm: 'text', kind: 'wrong-answer' },
    message: 'its grammar differs from the text at position 40',
  });
  expect(untested).toContain('all inputs after its first 5 faults');
});

test('after a crash it is started again, and a crash ends a search', async () => {
  const crashing = () =>
    implementationOf('text grammar', (text) => {
      if (text.length < 100) throw new Fault('crash', 'it died');
      return ttog(text);
    });
  const implementation = crashing();
  const result = await sweep({ ...small, implementation });
  expect(result).toMatchObject({ ok: false, inputs: 3, faults: Array(3).fill({ kind: 'crash' }) });
  expect(implementation.seen).toMatchObject({ starts: 4, closes: 4 });

  const found = await search({ implementation: crashing(), bound: 'height', tries: 1000 });
  expect(found.tries).toBeLessThan(20);
  expect(textOf(found.faulty).length).toBeLessThan(100);
  expect(found.measured).toMatchObject({ ok: false, faults: [{ message: 'it died' }] });
});

test('inputs keep within what it declares', async () => {
  const implementation = implementationOf('slp lz77 grammar slp-shape=reduced');
  const declare = 'min-symbol=1 max-symbol=2 min-length=65 max-length=500';
  const families = ['fibonacci', 'uniform'];
  const result = await sweep({ implementation, declare, families, lengths: [64, 100, 1024] });
  const sent = implementation.seen.inputs.map((input) => [input.kind, new Set(textOf(input))]);
  expect(sent).toEqual(['slp', 'lz77'].map((kind) => [kind, new Set([1, 2])]));
  expect(result.untested.slice(1, 4)).toEqual([
    'lengths below its min-length=65',
    'texts of uniform with more symbols than its alphabet',
    'lengths above its max-length=500',
  ]);
});

test('no unused rule is longer than max-length', async () => {
  const longestRule = async (declare) => {
    const implementation = implementationOf('slp grammar');
    await sweep({ implementation, declare, families: ['untidy-slp'], lengths: [500], seeds: [4] });
    return Math.max(...ruleLengths(implementation.seen.inputs[0].grammar).map(Number));
  };
  expect(await longestRule('')).toBeGreaterThan(500);
  expect(await longestRule('max-length=500')).toBe(500);
});

test('"unsupported" is listed, and an implementation without a grammar is refused', async () => {
  const implementation = implementationOf('text grammar', () => 'unsupported');
  const { ok, faults, untested } = await sweep({ ...small, implementation });
  expect([ok, faults, untested[1]]).toEqual([false, [], expect.stringContaining('"unsupported"')]);

  const blind = implementationOf('text lce');
  await expect(sweep({ implementation: blind })).rejects.toThrow('does not offer "grammar"');
  expect(blind.seen.closes).toBe(1);
});
