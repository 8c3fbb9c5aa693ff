// Right implementations, into which the catalogue plants its faults.
import { LceIndex } from '../../../src/lce-index.js';
import * as naive from '../../../src/reference/index.js';
import { sortSuffixes } from '../../../src/reference/skew.js';
import { simttog } from './simttog.js';

export const HUGE = `max-length=${2n ** 70n}`;

/** Compares symbol by symbol. */
export function scanning(changes) {
  return { fromText: (text) => text, lce: naive.lce, ...changes };
}

/** Its answer passes through `spoil(answer, text, i, j)`. */
export function spoiled(spoil, changes) {
  const lce = (text, i, j) => spoil(naive.lce(text, i, j), text, i, j);
  return scanning({ lce, ...changes });
}

/** Goes on for as long as `matches(left symbol, right symbol, offset, left position)`. */
export function matching(matches, changes) {
  const lce = (text, i, j) => {
    let length = 0;
    const room = text.length - Math.max(i, j);
    while (length < room && matches(text[i + length], text[j + length], length, i + length))
      length++;
    return length;
  };
  return scanning({ lce, ...changes });
}

/** Answers at any length, and passes the answer through `spoil(answer, N, i, j)`. */
export function compressed(spoil, changes) {
  return {
    bigint: true,
    declare: HUGE,
    fromSlp: (grammar) => LceIndex.fromSlp(grammar),
    lce: (index, i, j) => spoil(index.lce(i, j), index.bigLength, i, j),
    ...changes,
  };
}

/** Expands an SLP that `misread(rules)` has changed. */
export function readingSlp(misread) {
  const fromSlp = (grammar) => misread([...grammar], grammar);
  return { declare: 'max-length=4096', fromSlp, lce: naive.lce };
}

/** Searches by halves over polynomial hashes of prefixes. */
export function hashing({ reduce, base = 1_000_003n }) {
  return {
    declare: 'max-length=20000',
    fromText(text) {
      const [prefixes, powers] = [[0n], [1n]];
      for (const symbol of text) {
        prefixes.push(reduce(prefixes.at(-1) * base + BigInt(symbol)));
        powers.push(reduce(powers.at(-1) * base));
      }
      return {
        N: text.length,
        of: (start, length) => reduce(prefixes[start + length] - prefixes[start] * powers[length]),
      };
    },
    lce({ N, of }, i, j) {
      let [low, high] = [0, N - Math.max(i, j)];
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (of(i, middle) === of(j, middle)) low = middle;
        else high = middle - 1;
      }
      return low;
    },
  };
}

export function recompressing(input, flaws, declare) {
  const build = (source) => simttog(source, flaws);
  return {
    declare,
    bigint: true,
    ...(input === 'text'
      ? { fromText: (text) => build({ kind: 'text', text }) }
      : { fromSlp: (grammar) => build({ kind: 'slp', grammar }) }),
    grammar: (grammar) => grammar,
  };
}

/** A greedy parser that takes the match which `choose(matches)` gives. */
export function parsing(choose, { overlap = false } = {}) {
  const factorize = (text) => {
    const phrases = [];
    for (let at = 0; at < text.length; at += phrases.at(-1).length ?? 1) {
      const matches = [];
      for (let source = 0; source < at; source++) {
        const length = Math.min(naive.lce(text, source, at), overlap ? Infinity : at - source);
        if (length > 0) matches.push({ kind: 'copy', source, length });
      }
      phrases.push(choose(matches, at) ?? { kind: 'literal', symbol: text[at] });
    }
    return phrases;
  };
  return { declare: 'max-length=700', factorize };
}

export function longest(matches) {
  return matches.reduce((best, match) => (match.length > best.length ? match : best), matches[0]);
}

/** Compares by all the polynomial hashes at once, in numbers. The moduli are below 2^31. */
export function fixedHash(constants, { gallops = false, isDeclared = false } = {}) {
  const times = (one, other, modulus) =>
    (((one * (other >>> 15)) % modulus) * 2 ** 15 + one * (other & 0x7fff)) % modulus;
  const fromText = (text) => ({
    N: text.length,
    hashes: constants.map(([base, modulus]) => {
      const [prefixes, powers] = [
        new Int32Array(text.length + 1),
        new Int32Array(text.length + 1).fill(1),
      ];
      for (let at = 0; at < text.length; at++) {
        prefixes[at + 1] = (times(prefixes[at], base, modulus) + text[at] + 1) % modulus;
        powers[at + 1] = times(powers[at], base, modulus);
      }
      return (start, length) =>
        (prefixes[start + length] + modulus - times(prefixes[start], powers[length], modulus)) %
        modulus;
    }),
  });
  const lce = ({ N, hashes }, i, j) => {
    const matches = (length) => hashes.every((of) => of(i, length) === of(j, length));
    let [low, high] = [0, N - Math.max(i, j)];
    for (let step = 1; gallops && step <= high; step *= 2) {
      if (matches(step)) low = step;
      else high = step - 1;
    }
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (matches(middle)) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  const declared = isDeclared ? ` hash=${constants.map((pair) => pair.join(':'))}` : '';
  return { declare: `max-length=8192${declared}`, fromText, lce };
}

/** Its arrays pass through `spoilers.suffixArray(rows, text)` and `spoilers.lcpArray(rows, text)`. */
export function sorting(spoilers) {
  const answers = Object.entries(spoilers).map(([name, spoil]) => [
    name,
    (text) => spoil([...sortSuffixes(text)[name]], text),
  ]);
  return { declare: 'max-length=600', fromText: (text) => text, ...Object.fromEntries(answers) };
}

/** Offers `count` or `locate`, of the starts that `spoil(starts, text, pattern)` gives. */
export function searching(name, spoil, declare = 'max-length=300') {
  const answer = (text, pattern) => {
    const starts = spoil(naive.locate(text, pattern), text, pattern);
    return name === 'count' ? starts.length : starts;
  };
  return { declare, fromText: (text) => text, [name]: answer };
}

/** A parser with a sliding window. If it `wraps`, a copy from the window's edge comes back as one from 1 back. */
export function windowed(size, { wraps = false } = {}) {
  const choose = (matches, at) => {
    const match = longest(matches.filter(({ source }) => at - source <= size).toReversed());
    return match && wraps && at - match.source === size ? { ...match, source: at - 1 } : match;
  };
  return { ...parsing(choose, { overlap: true }), declare: 'max-length=500 factorize=valid' };
}
