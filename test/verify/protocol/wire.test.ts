import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/model/errors.js';
import { Grammar } from '../../../src/model/grammar.js';
import {
  formatReply,
  formatRequest,
  parseReply,
  parseRequest,
} from '../../../src/verify/implementations/protocol/wire.js';

const huge = 2n ** 200n + 1n;
const N = () => 2n * huge;
const grammar = Grammar.from([
  { kind: 'terminal', symbol: 97 },
  { kind: 'terminal', symbol: 2 ** 32 - 1 },
  { kind: 'pair', left: 0, right: 1 },
]);
const withRun = Grammar.from([...grammar, { kind: 'run', base: 2, count: huge }]);
const phrases = [
  { kind: 'literal', symbol: 0 },
  { kind: 'copy', source: 0, length: huge },
  { kind: 'copy', source: 2 ** 53 - 1, length: 2n ** 53n },
];
const phraseWords = `3 t 0 c 0 ${huge} c 9007199254740991 9007199254740992`;
const lce = {
  kind: 'lce',
  pairs: [
    [0n, 2n],
    [huge, 1n],
  ],
};
const extract = { kind: 'extract', start: huge, length: 2 };

describe.each([
  [{ kind: 'hello', version: 1 }, 'hello 1', ['name=é', 'lce'], 'ok name=é lce'],
  [{ kind: 'text', text: new Uint8Array() }, 'text 0', undefined, 'ok'],
  [{ kind: 'text', text: Uint16Array.of(0, 10, 999) }, 'text 3 0 10 999', undefined, 'ok'],
  [{ kind: 'slp', grammar }, 'slp 3 t 97 t 4294967295 p 0 1', undefined, 'ok'],
  [{ kind: 'lz77', phrases }, `lz77 ${phraseWords}`, undefined, 'ok'],
  [{ kind: 'length' }, 'length', huge, `ok ${huge}`],
  [lce, `lce 2 0 2 ${huge} 1`, [2n ** 53n + 1n, 0n], 'ok 9007199254740993 0'],
  [extract, `extract ${huge} 2`, [100, 4294967295], 'ok 100 4294967295'],
  [{ kind: 'grammar' }, 'grammar', withRun, `ok 4 t 97 t 4294967295 p 0 1 r 2 ${huge}`],
  [{ kind: 'locate', pattern: [97, 300] }, 'locate 2 97 300', [0, huge], `ok 2 0 ${huge}`],
  [{ kind: 'lcpArray' }, 'lcpArray', [-1, 2], 'ok 2 -1 2'],
  [{ kind: 'factorize' }, 'factorize', phrases, `ok ${phraseWords}`],
])('$kind', (request, requestLine, reply, replyLine) => {
  test('the request, both ways', () => {
    expect(formatRequest(request).toString()).toBe(`${requestLine}\n`);
    expect(parseRequest(requestLine)).toEqual(request);
  });

  test('the reply, both ways, however it is spaced', () => {
    expect(formatReply(request, reply).toString()).toBe(`${replyLine}\n`);
    expect(parseReply(request, replyLine.slice(2), N)).toEqual(reply);
    expect(parseReply(request, `${replyLine.slice(2).replaceAll(' ', ' \t ')} \r`, N)).toEqual(
      reply,
    );
  });
});

test('symbols of every width are written as JavaScript writes them', () => {
  const edges = Array.from({ length: 10 }, (_, power) => [10 ** power - 1, 10 ** power]).flat();
  const text = Uint32Array.from([
    ...edges,
    ...fc.sample(fc.nat(2 ** 32 - 1), { seed: 1, numRuns: 999 }),
  ]);
  expect(formatRequest({ kind: 'text', text }).toString()).toBe(
    `text ${text.length} ${text.join(' ')}\n`,
  );
});

test('an overflow is read as a value, to be shown as a wrong answer', () => {
  expect(parseReply(lce, '-2147483648 -9223372036854775808')).toEqual([-(2n ** 31n), -(2n ** 63n)]);
  expect(parseReply(extract, '-128 256', N)).toEqual([-128, 256]);
});

test.each([
  [lce, '1', 'it has 1 of 2 answers'],
  [lce, '1 2 3', '"3" follows its answers'],
  [lce, '1 2.0', '"2.0" stands where an answer should be'],
  [lce, '1 1e+21', '"1e+21" stands where'],
  [lce, '1 0x10', '"0x10" stands where'],
  [lce, '1 -', '"-" stands where'],
  [lce, '1\x002', '"1\\x002" stands where'],
  [lce, `1 ${'9'.repeat(2e6)}`, '..." stands where'],
  [extract, '1 18446744073709551488', '"18446744073709551488" stands where a symbol should be'],
  [{ kind: 'length' }, '', 'it ends where the length should be'],
  [{ kind: 'text' }, '3', '"3" follows'],
  [{ kind: 'grammar' }, `${huge} t 1`, 'it has 1 of '],
  [{ kind: 'grammar' }, '-1', '"-1" stands where the number of rules should be'],
  [{ kind: 'grammar' }, '2 t 1 p 0 1', 'rule 1: it names 1, which is not an earlier rule'],
  [{ kind: 'grammar' }, '2 t 1 r 0 0', 'rule 1: a count must be'],
  [{ kind: 'grammar' }, '1 x 1', '"x" stands where t, p or r should be'],
  [{ kind: 'factorize' }, '2 t 1 c 1 1', 'phrase 1: it copies from position 1'],
  [{ kind: 'factorize' }, '1 p 0 0', '"p" stands where t or c should be'],
])('malformed reply %# names its flaw', (request, line, message) => {
  expect(() => parseReply(request, line, N)).toThrow(message);
});

test.each(['', '0 1 2', '2 1 0'])('the suffix array "%s" lacks its count', (line) => {
  expect(() => parseReply({ kind: 'suffixArray' }, line, () => 3n)).toThrow(
    'must start with the number of rows',
  );
});

test('any line is read or refused with our own error', () => {
  const kinds = [
    'hello',
    'text',
    'slp',
    'lz77',
    'length',
    'lce',
    'extract',
    'grammar',
    'factorize',
  ];
  const tokens = fc.array(fc.constantFrom('0', '1', '2', 't', 'p', 'r', 'c', '-1', `${huge}`, 'é'));
  const property = fc.property(fc.constantFrom(...kinds, 'toString'), tokens, (kind, words) => {
    try {
      expect(parseRequest([kind, ...words].join(' ')).kind).toBe(kind);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
