import { describe, expect, test } from 'vitest';
import { BASES, MODULI } from '../../src/generators/collisions/constants.js';
import {
  commonCollisions,
  declaredCollisions,
  hashWords,
  standardCollisions,
} from '../../src/generators/collisions/index.js';

const BYTES = { alphabet: { min: 0, max: 255 }, maxLength: 2 ** 20 };
const hash = (base, modulus) => ({ base: BigInt(base), modulus: BigInt(modulus) });
const [PRIME, MERSENNE] = [1_000_000_007, 2n ** 61n - 1n];

function bisect(agrees, low, high, roundUp = 1) {
  while (low < high) {
    const middle = Math.max(low + 1, (low + high + roundUp) >> 1);
    if (agrees(0, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function gallop(agrees, most, start = 0) {
  if (!agrees(0, start)) return bisect(agrees, 0, start);
  let step = 1;
  while (agrees(0, start + step)) step *= 2;
  return bisect(agrees, start + (step >> 1), Math.min(most, start + step - 1));
}

function lift(agrees, length, step) {
  for (; step >= 1; step /= 2) if (agrees(length, step)) length += step;
  return length;
}

/** Each takes `agrees(offset, length)`, which is false past the end, and the longest possible answer. */
const searches = {
  bisection: (agrees, most) => bisect(agrees, 0, most),
  'bisection that rounds down': (agrees, most) => bisect(agrees, 0, most, 0),
  'bisection from a fixed limit': (agrees) => bisect(agrees, 0, 1_000_005),
  'bisection after the first symbol': (agrees, most) =>
    agrees(0, 1) ? bisect(agrees, 1, most) : 0,
  galloping: gallop,
  'galloping after eight symbols': (agrees, most) => gallop(agrees, most, 8),
  'galloping that moves on': (agrees) => {
    let [length, step] = [0, 1];
    for (; agrees(length, step); step *= 2) length += step;
    return lift(agrees, length, step);
  },
  'binary lifting': (agrees) => lift(agrees, 0, 2 ** 20),
};

/** The searches that give a wrong answer on some pair, with hashes of falling or rising powers. */
function misled(texts, hashes, { rising = false, backward = false } = {}) {
  const wrong = new Set();
  for (const made of texts) {
    const text = backward ? made.text.toReversed() : made.text;
    const pairs = backward
      ? made.backwardPairs.map((pair) => pair.map((end) => text.length - end))
      : made.pairs;
    const hashers = hashes.map(({ base, modulus }) => {
      const [prefixes, powers] = [[0n], [1n]];
      for (const symbol of rising ? text.toReversed() : text) {
        prefixes.push((prefixes.at(-1) * base + BigInt(symbol) + 1n) % modulus);
        powers.push((powers.at(-1) * base) % modulus);
      }
      return (start, length) => {
        const from = rising ? text.length - start - length : start;
        return (prefixes[from + length] + (modulus - prefixes[from]) * powers[length]) % modulus;
      };
    });
    for (const [i, j] of pairs) {
      const most = text.length - Math.max(i, j);
      let right = 0;
      while (right < most && text[i + right] === text[j + right]) right++;
      const agrees = (offset, length) =>
        offset + length <= most &&
        hashers.every((of) => of(i + offset, length) === of(j + offset, length));
      for (const [name, search] of Object.entries(searches))
        if (search(agrees, most) !== right) wrong.add(name);
    }
  }
  return Object.keys(searches).filter((name) => wrong.has(name));
}

function expectAllMisled(texts, hashes) {
  for (const way of [{}, { rising: true }, { backward: true }]) {
    expect(misled(texts, hashes, way), JSON.stringify(way)).toEqual(Object.keys(searches));
  }
}

const made = ({ texts }) => texts.map((make) => make());

describe('the standard set', () => {
  const texts = made(standardCollisions(BYTES));
  const textsFor = (wanted) =>
    texts.filter(({ blocks }) =>
      blocks.some(
        ({ hashes: [{ base, modulus }] }) => base === wanted.base && modulus === wanted.modulus,
      ),
    );

  test('has two different blocks that collide, for each hash and direction', () => {
    const colliding = new Set();
    for (const { text, blocks } of texts) {
      for (const { hashes, starts, length } of blocks) {
        const [{ base, modulus }] = hashes;
        const [one, other] = starts.map((start) => text.subarray(start, start + length));
        const difference = Array.from(one, (symbol, at) => BigInt(symbol - other[at]));
        if (!difference.some(Boolean)) continue;
        for (const direction of ['reduce', 'reduceRight']) {
          const value = difference[direction]((sum, digit) => (sum * base + digit) % modulus, 0n);
          if (value === 0n) colliding.add(`${base}:${modulus} ${direction}`);
        }
      }
    }
    const wanted = [
      ...BASES.flatMap((base) => MODULI.map((modulus) => hash(base, modulus))),
      ...Array.from({ length: 127 }, (_, at) => hash(2, 2n ** BigInt(at + 2) - 1n)),
    ].flatMap((each) =>
      ['reduce', 'reduceRight'].map((direction) => `${hashWords([each])} ${direction}`),
    );
    expect(wanted.length).toBeGreaterThan(21_000);
    expect(wanted.filter((each) => !colliding.has(each))).toEqual([]);
  });

  test.each([
    [2, PRIME],
    [31, PRIME],
    [1009, 998_244_353],
    [2000, 2 ** 31 - 1],
    [19_260_817, 1_000_000_009],
    [1237, MERSENNE],
    [1024, MERSENNE],
    [2, 2n ** 127n - 1n],
    [2, 2n ** 89n - 1n],
  ])('misleads every search in base %s modulo %s', (base, modulus) => {
    expectAllMisled(textsFor(hash(base, modulus)), [hash(base, modulus)]);
  });

  test.each([131, 1_000_003, 6, 256])('misleads every search in base %i modulo 2^64', (base) => {
    const overflowing = textsFor(hash(2 + (base % 2), 2n ** 64n));
    expectAllMisled(overflowing, [hash(base, 2n ** 64n)]);
  });

  test('misleads no search whose hash it was not made for', () => {
    expect(misled(texts.slice(0, 2), [hash(0x1234567890abcdn, MERSENNE)])).toEqual([]);
  });
});

describe('declared hashes', () => {
  test.each([
    [[hash(131, 10_000_000_000_007)]],
    [[hash(31, PRIME), hash(37, PRIME)]],
    [[hash(2, 2 ** 31 - 1), hash(10, 10 ** 9 + 2), hash(0, 7), hash(5, 1)]],
  ])('%o collide at once', (hashes) => {
    const set = declaredCollisions(hashes, BYTES);
    expect(set).toMatchObject({ tried: [`hash=${hashWords(hashes)}`], notTried: [] });
    expectAllMisled(made(set), hashes);
  });

  test('get less padding in a short text, which the report says', () => {
    const set = declaredCollisions([hash(131, PRIME)], { ...BYTES, maxLength: 100 });
    expect(made(set).every(({ text }) => text.length <= 100)).toBe(true);
    expect(misled(made(set), [hash(131, PRIME)])).toContain('bisection');
    expect(set.notTried).toEqual([
      { what: expect.stringContaining('some searches'), why: expect.stringContaining('100') },
    ]);
  });

  test.each([
    [hash(3, 2n ** 200n + 235n), BYTES],
    [hash(131, PRIME), { ...BYTES, maxLength: 50 }],
    [hash(131, PRIME), { ...BYTES, alphabet: [7] }],
  ])('%o is reported as not tried under %o', (declared, options) => {
    const { texts, tried, notTried } = declaredCollisions([declared], options);
    expect([texts, tried, notTried.length]).toEqual([[], [], 1]);
  });
});

test.each([
  [{ min: 0, max: 255 }, [97, 98]],
  [{ min: 98, max: 2 ** 20 }, [98, 99]],
  [{ min: 70_000, max: 70_001 }, [70_000, 70_001]],
  [
    [84, 71, 67, 65],
    [65, 67],
  ],
])('keeps to the alphabet %o and to the length', (alphabet, letters) => {
  const texts = made(commonCollisions({ alphabet, maxLength: 1000 }));
  expect([...new Set(texts.flatMap(({ text }) => [...text]))]).toEqual(letters);
  expect(Math.max(...texts.map(({ text }) => text.length))).toBeLessThanOrEqual(1000);
  expectAllMisled(texts.slice(0, 1), [hash(31, PRIME)]);
});
