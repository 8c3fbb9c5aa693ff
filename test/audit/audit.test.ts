import { describe, expect, test } from 'vitest';
import { convert, families, generate, reassociate } from '../../src/generators/index.js';
import { edit, leaf, repeat, slpOf, join } from '../../src/generators/rope.js';
import { LceIndex } from '../../src/lce-index.js';
import { Grammar } from '../../src/model/grammar.js';
import { toText } from '../../src/model/text.js';
import { countPhrases } from '../../src/optimized/index.js';
import { ttog } from '../../src/reference/index.js';
import { audit, auditParse } from '../../src/audit/audit.js';
import { recompress } from '../support/constructions.js';

const recompressed = (grammar) => LceIndex.fromSlp(grammar).grammar();
const tools = { countPhrases, recompress: (grammar) => ({ grammar: recompressed(grammar) }) };
const failed = ({ checks }) => checks.filter(({ holds }) => !holds).map(({ check }) => check);

/** A text comes in chunks of three symbols, so that a difference falls on each side of a seam. */
function asSource(input) {
  if (input.kind !== 'text') return input;
  const { text } = input;
  const chunkAt = (_, at) => text.subarray(3 * at, 3 * at + 3);
  return { kind: 'text', chunks: Array.from({ length: Math.ceil(text.length / 3) }, chunkAt) };
}

describe('a recompression passes', () => {
  test.each(Object.keys(families))('on %s', async (name) => {
    for (const length of [0, 1, 2, 700]) {
      const input = generate(name, { length });
      const result = await audit(recompressed(convert(input, 'slp').grammar), {
        source: asSource(input),
        tools,
      });
      expect(result).toMatchObject({ ok: true, length: BigInt(length), zIsExact: true });
    }
  });

  test('on a huge text, against another SLP of it', async () => {
    const { grammar } = generate('fibonacci', { length: 2n ** 100n, as: 'slp' });
    const source = { kind: 'slp', grammar: reassociate(grammar, 1) };
    const result = await audit(recompressed(grammar), { source, tools });
    expect(result).toMatchObject({ ok: true, zIsExact: false });
    expect(result.z).toBeGreaterThanOrEqual(families.fibonacci.z(2n ** 100n));
    expect(result.checks.map(({ check }) => check).join()).toBe('form,text,rules,height,lce-steps');
  });
});

describe('a wrong text is located', () => {
  test.each([
    ['abxd', { position: 2n, expected: 120, actual: 99 }],
    ['abc', { position: 3n, expected: null, actual: 100 }],
    ['abcde', { position: 4n, expected: 101, actual: null }],
  ])('against %s in every form', async (text, difference) => {
    for (const kind of ['text', 'slp', 'lz77']) {
      const source = asSource(convert({ kind: 'text', text: toText(text) }, kind));
      const result = await audit(ttog('abcd').grammar, { source, tools });
      expect([result.ok, failed(result)]).toEqual([false, ['text']]);
      expect(result.checks[1].difference).toEqual(difference);
    }
  });

  test.each([9n, 10n ** 5n])(
    'in a parse with a phrase of %i symbols, against every form',
    async (length) => {
      const parse = (last) => [
        { kind: 'literal', symbol: 1 },
        { kind: 'copy', source: 0, length },
        ...last.map((symbol) => ({ kind: 'literal', symbol })),
      ];
      for (const kind of ['text', 'slp', 'lz77']) {
        const source = (last) => convert({ kind: 'lz77', phrases: parse(last) }, kind);
        const against = async (last) =>
          (await auditParse(parse([2]), asSource(source(last)))).checks[1];
        expect(await against([2])).toMatchObject({ holds: true });
        expect(await against([3])).toMatchObject({
          difference: { position: length + 1n, expected: 3, actual: 2 },
          phrase: 2,
        });
        expect(await against([2, 4])).toMatchObject({
          sourceLength: length + 3n,
          difference: { position: length + 2n, expected: 4, actual: null },
          phrase: undefined,
        });
      }
    },
  );

  test('at one symbol of 2^201', async () => {
    const text = repeat(join(leaf(0), leaf(1)), 2n ** 200n);
    const position = 3n ** 120n;
    const { grammar } = slpOf(edit(text, position, () => leaf(9)));
    const { difference } = (await audit(grammar, { source: slpOf(text) })).checks[1];
    expect(difference).toEqual({ position, expected: 1, actual: 9 });
  });
});

describe('a grammar that is no recompression breaks a bound, even without a source', () => {
  test('no sharing', async () => {
    const { text } = generate('fibonacci', { length: 2 ** 15 });
    expect(
      failed(await audit(recompress([...text], { share: false }).grammar, { tools })),
    ).toContain('rules');
  });

  test('a comb', async () => {
    const { grammar } = generate('right-comb', { length: 1e5 });
    expect(failed(await audit(grammar, { tools }))).toContain('height');
  });

  test('doubling in place of a run rule', async () => {
    const { grammar } = generate('unary', { length: 2n ** 80n, as: 'slp' });
    expect(failed(await audit(grammar, { tools }))).toEqual(['lce-steps']);
  });

  test('a huge text whose repeats have rules of their own', async () => {
    const rules = [{ kind: 'terminal', symbol: 0 }];
    const items = [];
    while (items.length < 60_000)
      items.push(rules.push({ kind: 'run', base: 0, count: 2 ** 30 }) - 1);
    const grammar = Grammar.from([...rules, { kind: 'sequence', items }]);
    expect(failed(await audit(grammar, { tools }))).toContain('rules');
  });
});

test('unused rules are counted, and are no fault', async () => {
  const grammar = Grammar.from([1, 2, 3].map((symbol) => ({ kind: 'terminal', symbol })));
  expect(await audit(grammar, { tools })).toMatchObject({ ok: true, unusedRules: 2, rules: 0 });
});
