import { expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { GrammarBuilder, LceIndex } from '../../src/index.js';
import { objectImplementation, verify } from '../../src/verify/index.js';

/** The same derivation tree, with no sharing among its top `budget` nodes. */
function unshared(grammar, budget) {
  const [rules, builder] = [[...grammar], new GrammarBuilder()];
  for (const rule of rules) builder.add(rule);
  const copy = (id, nodes) => {
    const { kind, left, right, base, count } = rules[id];
    if (nodes < 1 || kind === 'terminal') return id;
    if (kind === 'run') return builder.run(copy(base, nodes - 1), count);
    const half = (nodes - 1) >> 1;
    return builder.pair(copy(left, half), copy(right, nodes - 1 - half));
  };
  copy(rules.length - 1, budget);
  return builder.build();
}

function recompression(declare, functions, options) {
  const object = { bigint: true, declare: `claim=recompression ${declare}`, ...functions };
  const implementation = objectImplementation(object, { trusted: true });
  return verify(implementation, {
    profile: 'quick',
    only: ['bounds'],
    shrinkTime: 0.001,
    ...options,
  });
}

const onExcerpts = (bits, factor) =>
  recompression(
    `max-length=${2n ** BigInt(bits) - 1n}`,
    {
      fromSlp: (grammar) => LceIndex.fromSlp(grammar).grammar(),
      grammar: (grammar) => unshared(grammar, (factor - 1) * grammar.size),
    },
    { case: 'excerpts/for-bounds' },
  );

test('a grammar that is lg N times too large is caught by its size', async () => {
  const { failures } = await onExcerpts(53, 53);
  expect(failures).toMatchObject([
    { kind: 'bound', message: expect.stringContaining('the number of rules'), reproducible: true },
  ]);
});

test('one that is a few times too large is within the proved constant', async () => {
  const { ok, checks, untested } = await onExcerpts(53, 4);
  expect([ok, checks[0].cases, untested]).toEqual([true, 1, []]);
});

const ofText = { fromText: (text) => LceIndex.fromText(text), grammar: (index) => index.grammar() };

test('a case on which no bound could fail is not counted', async () => {
  const { checks, untested } = await recompression('', ofText, { case: 'small/abab', only: [] });
  expect(checks.map(({ name }) => name)).toEqual(['grammar']);
  expect(untested).toMatchObject([{ why: expect.stringMatching(/^not exercised/) }]);
});

test('the size of a text that is too long to parse is reported as not exercised', async () => {
  const inputs = [{ name: 'long', input: generate('fibonacci', { length: 2 ** 21 + 1 }) }];
  const { untested } = await recompression('max-length=3000000', ofText, {
    inputs,
    case: 'file/long',
  });
  expect(untested).toEqual([
    {
      what: expect.stringContaining('size, on texts longer than 2^21'),
      why: expect.stringMatching(/^not exercised/),
    },
  ]);
});
