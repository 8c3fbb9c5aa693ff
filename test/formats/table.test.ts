import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engineConverters } from '../../src/cli/write-input.js';
import { crc32 } from '../../src/formats/crc32.js';
import { decodeInput, encodeInput, formatNames } from '../../src/formats/index.js';
import { InputError, LimitError } from '../../src/model/errors.js';
import { slpToParse, textLength, textOf } from '../../src/model/expansion.js';
import { Grammar } from '../../src/model/grammar.js';
import { toText } from '../../src/model/text.js';
import { firstDifference } from '../../src/reference/index.js';
import { integers, untidyGrammars } from '../support/files.js';

const bytes = fc.oneof(fc.nat(2), fc.nat(255));
const symbolsOf = {
  text: bytes,
  fasta: fc.constantFrom(...Buffer.from('ACGTnx*-')),
  fastq: fc.constantFrom(...Buffer.from('ACGTnx*-#')),
  repair: fc.oneof(bytes, bytes, bytes, fc.nat(2 ** 31)),
  bigrepair: fc.oneof(bytes, bytes, bytes, fc.nat(2 ** 31)),
};

function inputsFor(format) {
  const symbols = symbolsOf[format] ?? fc.oneof(bytes, fc.integer({ min: 0, max: 2 ** 32 - 1 }));
  return fc.oneof(
    fc.array(symbols, { maxLength: 200 }).map((text) => ({ kind: 'text', text: toText(text) })),
    untidyGrammars(symbols).map((grammar) => ({ kind: 'slp', grammar })),
    untidyGrammars(symbols).map((grammar) => ({ kind: 'lz77', phrases: slpToParse(grammar) })),
  );
}

const edits = fc.tuple(
  fc.nat(4),
  fc.nat(),
  fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\0\n"^\\#R019'))),
);

function mutated(file, [kind, place, byte]) {
  const edited = [...file];
  const at = place % (file.length + 1);
  if (kind === 0) edited.length = at;
  else if (kind === 1) edited.splice(at, 1, edited[at] ^ (1 << (byte % 8)));
  else if (kind === 2) edited.splice(at, 1, byte);
  else if (kind === 3) edited.splice(at, 0, byte);
  else edited.splice(at, byte % 18);
  return Uint8Array.from(edited);
}

/** A right checksum lets the damage reach the checks behind it. */
function reseal(file) {
  if (file.length >= 4) file.set(integers(4, crc32(file.subarray(0, -4))), file.length - 4);
}

describe.each(formatNames)('%s', (format) => {
  const { toIndex } = engineConverters;

  test('gives back the text of any input, with and without the engine', () => {
    const property = fc.property(inputsFor(format), fc.boolean(), (input, hasEngine) => {
      const files = encodeInput(format, input, hasEngine ? engineConverters : { toIndex });
      expect(textOf(decodeInput(format, ...files)).join()).toBe(textOf(input).join());
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('reads a mutated file as a valid input, or refuses it with its own error', () => {
    let refused = 0;
    const mutations = fc.array(fc.tuple(fc.nat(), edits), { minLength: 1, maxLength: 3 });
    const property = fc.property(inputsFor(format), mutations, (input, changes) => {
      const files = encodeInput(format, input, { toIndex });
      for (const [part, edit] of changes) {
        files[part % files.length] = mutated(files[part % files.length], edit);
      }
      if (format === 'index' && changes.length > 1) reseal(files[0]);
      let read;
      try {
        read = decodeInput(format, ...files);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/(byte|line) \d+/);
        refused++;
        return;
      }
      // The model's own checks throw on a bad rule or phrase.
      if (read.kind === 'slp') Grammar.from([...read.grammar]);
      textLength(read);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
    expect(refused > 0).toBe(format !== 'text');
  });
});

const typed = (source) => decodeInput('grammar', Buffer.from(source));

test.each(['grammar', 'repair', 'kempa-slp', 'kempa-rlslp', 'kempa-slg', 'kempa-lz77', 'index'])(
  '%s holds a text past 2^53 without expanding it',
  (format) => {
    const input = typed(`S -> A^${2n ** 60n + 1n} "x" A\nA -> "abc"`);
    const read = decodeInput(format, ...encodeInput(format, input, engineConverters));
    expect(textLength(read)).toBe(3n * 2n ** 60n + 7n);
    expect(firstDifference(read, input)).toBeUndefined();
  },
);

test.each(['grammar', 'kempa-slp', 'kempa-rlslp'])(
  '%s keeps unused and repeated rules',
  (format) => {
    const terminals = [97, 34, 97, 200].map((symbol) => ({ kind: 'terminal', symbol }));
    const rules = [
      ...terminals,
      { kind: 'pair', left: 1, right: 1 },
      { kind: 'pair', left: 2, right: 0 },
    ];
    const files = encodeInput(format, { kind: 'slp', grammar: Grammar.from(rules) });
    expect([...decodeInput(format, ...files).grammar]).toEqual(rules);
  },
);

test.each([
  ['text', 'S -> "a" 256', /cannot hold the symbol 256/],
  ['text', `S -> "a"^${2 ** 40}`, /1099511627776 symbols.*limit/],
  ['fasta', 'S -> "A>"', /cannot hold the symbol 62/],
  ['repair', 'S -> 4294967295', /cannot hold the symbol 4294967295/],
  ['kempa-rlslp', `S -> "a"^${2n ** 64n}`, /count 18446744073709551616 in 8 bytes/],
  ['kempa-lz77', `S -> "a"^${2n ** 64n + 1n}`, /phrase 1.*length 18446744073709551616/],
  ['kempa-lz77-40', `S -> "a"^${2 ** 40} "b"^2`, /phrase 3.*source 1099511627776 in 5 bytes/],
])('%s refuses %s', (format, source, message) => {
  expect(() => encodeInput(format, typed(source))).toThrow(LimitError);
  expect(() => encodeInput(format, typed(source))).toThrow(message);
});

test('a symbol that is not in the text need not fit the format', () => {
  const [file] = encodeInput('text', typed('start: S\nU -> 999\nS -> "ab"'));
  expect([...file]).toEqual([97, 98]);
});

test('a mistaken call is named', () => {
  expect(() => decodeInput('toString', Buffer.of())).toThrow('there is no format "toString"');
  expect(() => decodeInput('repair', Buffer.of())).toThrow('repair is read from 2 files, not 1');
  expect(() => encodeInput('index', typed('S -> 1'))).toThrow('toIndex');
});
