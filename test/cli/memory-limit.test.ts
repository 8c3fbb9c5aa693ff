import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { engineConverters } from '../../src/cli/write-input.js';
import { ParseExpansion } from '../../src/formats/convert/parse-expansion.js';
import { InputFile } from '../../src/formats/files/input-file.js';
import { decodeInput, encodeInput, readInputFile } from '../../src/formats/index.js';
import { generate } from '../../src/generators/index.js';
import { decodeParse } from '../../src/model/expansion.js';
import { setMemoryCheck } from '../../src/model/memory.js';
import { asParse } from '../../src/model/parse.js';
import { avlGrammar } from '../../src/optimized/lz77/to-slp.js';
import { lce } from '../support/cli.js';
import { folderWith, integers } from '../support/files.js';

const literals = Buffer.alloc(16 * 2 ** 20, integers(8, 97, 0, 98, 0));

/** Long copies from scattered places, each of which takes dozens of rules. */
function scatteredCopies(count) {
  const words = new BigUint64Array(2 * count);
  words.set([97n, 0n, 98n, 0n]);
  for (let at = 2, position = 2; at < count; at++) {
    const length = 1 + ((at * 7919) % 100_000);
    words.set([BigInt(Math.floor(position * ((at * 0.618034) % 1))), BigInt(length)], 2 * at);
    position += length;
  }
  return Buffer.from(words.buffer);
}

test('a parse whose SLP passes the limit is refused with the cause, and its start is read', () => {
  const cwd = folderWith({ 'x.lz77': scatteredCopies(200_000) })();
  expect(lce(['stats', 'x.lz77', '--memory-limit', '64M'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/not enough memory for the SLP.*the memory limit is 64 MiB/),
  });
  expect(lce(['extract', 'x.lz77', '0', '2', '--memory-limit', '64M'], { cwd }).stdout).toBe('ab');
});

test('a small heap serves for a million phrases, and is named where objects would fill it', () => {
  const cwd = folderWith({ 'x.lz77': literals })();
  const env = { NODE_OPTIONS: '--max-old-space-size=32' };
  expect(lce(['query', 'x.lz77', '0', '2'], { cwd, env }).stdout).toBe(`${2 ** 20 - 2}\n`);
  expect(lce(['verify', 'x.lz77'], { cwd, env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--max-old-space-size'),
  });
});

test.each(['kempa-slp', 'kempa-rlslp', 'kempa-slg', 'repair', 'grammar'])(
  'reading %s announces the memory of its rules',
  (format) => {
    const text = Buffer.alloc(2 ** 19, 'abc');
    const files =
      format === 'grammar'
        ? [Buffer.from(`S -> "${text}"`)]
        : encodeInput(format, { kind: 'text', text });
    onTestFinished(() => setMemoryCheck(undefined));
    setMemoryCheck((bytes, task) => {
      throw new Error(`no room for ${task}`);
    });
    expect(() => decodeInput(format, ...files)).toThrow(/no room for .*rules/);
  },
);

test("the library gives a parse's phrases as a plain array", async () => {
  const path = folderWith({ 'x.lz77': integers(8, 97, 0, 0, 2n ** 60n) })('x.lz77');
  const phrases = [
    { kind: 'literal', symbol: 97 },
    { kind: 'copy', source: 0, length: 2n ** 60n },
  ];
  expect(Object.getOwnPropertyDescriptor(await readInputFile(path), 'phrases').value).toEqual(
    phrases,
  );
  const unmade = await (await InputFile.open(path)).read();
  expect([...engineConverters.toGrammar(unmade)]).toEqual([...avlGrammar(phrases).grammar]);
  expect(structuredClone(unmade)).toEqual({ kind: 'lz77', phrases });
});

test('any part of a parse is that of its text, decoded or by an SLP', () => {
  const ways = new Set();
  const families = fc.constantFrom('random-parse', 'overlapping-parse', 'fibonacci');
  const place = fc.nat(5000);
  const property = fc.property(families, fc.nat(), place, place, (family, seed, one, other) => {
    const { phrases } = generate(family, { length: 5000, seed, as: 'lz77' });
    const text = decodeParse(phrases);
    const [start, end] = [one, other].map((at) => Math.min(at, text.length)).sort((a, b) => a - b);
    let way = 'decoded';
    const toGrammar = (parse) => ((way = 'by an SLP'), avlGrammar(parse).grammar);
    const expansion = new ParseExpansion(asParse(phrases), toGrammar);
    const [part = []] = expansion.chunks(BigInt(start), BigInt(end - start));
    ways.add(way);
    return part.join() === text.subarray(start, end).join();
  });
  fc.assert(property, { seed: 1 });
  expect(ways.size).toBe(2);
});
