// Wrong implementations, each with the verdict that it must get: the id of its one failure, and the
// most symbols, rules or phrases that its counterexample may have.
import { Derivation } from '../../../src/bounds/derivation.js';
import { GrammarBuilder } from '../../../src/model/grammar.js';
import { decodeParse, expand, lce, ruleLengths } from '../../../src/reference/index.js';
import { compressed, hashing, HUGE, longest, matching, parsing } from './bases.js';
import { readingSlp, recompressing, scanning, spoiled } from './bases.js';

const WRONG = 'lce/wrong-answer';
const WIDE = 'max-symbol=4294967295';
const TTOG = 'claim=ttog max-length=600';
const RECOMPRESSION = 'claim=recompression';

const fail = (message) => {
  throw new Error(message);
};
const slice = (text, start, length) => text.subarray(start, start + length);

/** The quick profile must find each, unless it names the family of the standard one that must. */
// prettier-ignore
export const faults: Record<string, [id: string, size: number, make: () => object, family?: string]> = {
  // The empty text, and one symbol
  'rejects the empty text': ['load/error/empty', 0, () =>
    scanning({ fromText: (text) => (text.length > 0 ? text : fail('no symbols')) })],
  'has no grammar for one symbol': ['grammar/wrong-answer/one-symbol', 1, () => ({
    ...recompressing('text', {}, 'max-length=64'),
    grammar: (grammar) => (grammar.size === 1 ? [] : grammar),
  })],
  'is wrong on two symbols': [`${WRONG}/match-to-end`, 2, () =>
    spoiled((answer, text, i, j) => (text.length === 2 && i !== j ? 0 : answer))],

  // Equal or swapped positions
  'answers 0 at equal positions': [`${WRONG}/equal-positions`, 2, () =>
    spoiled((answer, _, i, j) => (i === j ? 0 : answer))],
  'takes i for the smaller position': [`${WRONG}/swapped-positions`, 3, () =>
    spoiled((answer, _, i, j) => (i > j ? 0 : answer))],

  // An offset inside a shared rule
  'matches a shared rule whatever the offsets': [`${WRONG}/match-to-end`, 4, () => ({
    declare: 'max-length=4096',
    fromSlp: (grammar) => ({ text: expand(grammar), tree: new Derivation(grammar) }),
    lce({ text, tree }, i, j) {
      const half = text.length / 2;
      const isDoubled = half > 1 && tree.first[tree.root] === tree.second[tree.root];
      return isDoubled && j - i === half ? half : lce(text, i, j);
    },
  })],

  // A match that reaches the end
  'stops one short of the end': [`${WRONG}/match-to-end`, 2, () =>
    spoiled((answer, text, i, j) => answer - Number(Math.max(i, j) + answer === text.length))],
  'reads zeros past the end': [`${WRONG}/match-to-end+zero-symbol`, 3, () =>
    spoiled((_, text, i, j) => (i === j ? text.length - i : lce([...text, 0], i, j)), { declare: 'max-length=300' })],
  'loses the last symbol of an extract up to N': ['extract/wrong-answer', 2, () =>
    scanning({ extract: (text, start, length) => slice(text.subarray(0, -1), start, length) })],

  // Comparing a word at a time
  'skips the last byte of each word': [WRONG, 10, () =>
    matching((one, other, offset) => one === other || offset % 8 === 7)],
  'skips one offset in a block of 64': [WRONG, 41, () =>
    matching((one, other, _, position) => one === other || position % 64 === 37)],
  'overshoots an answer of one block': [WRONG, 34, () =>
    spoiled((answer) => (answer === 32 ? 33 : answer))],
  'drops the last block if N is a multiple of 512': [`${WRONG}/long+match-to-end`, 512, () =>
    spoiled((answer, { length: N }, i, j) => answer - Number(N % 512 === 0 && Math.max(i, j) + answer === N))],
  'is wrong at the answer 4095 alone': [`${WRONG}/long`, 4097, () =>
    spoiled((answer) => (answer === 4095 ? 4096 : answer))],

  // A reserved or signed symbol
  'ends a string at zero': [`${WRONG}/zero-symbol`, 4, () =>
    matching((one, other) => one === other && one !== 0)],
  'ends the text with a dollar': [`${WRONG}/match-to-end+odd-symbol`, 3, () =>
    spoiled((_, text, i, j) => (i === j ? text.length - i : lce([...text, 36], i, j)), { declare: 'max-length=300' })],
  'reserves the byte 201': [`${WRONG}/high-symbol`, 4, () =>
    matching((one, other) => one === other && one !== 201)],
  'gives the byte 36 the code of 1': [`${WRONG}/odd-symbol`, 2, () =>
    matching((one, other) => (one === 36 ? 1 : one) === (other === 36 ? 1 : other)), 'alphabets'],
  'trims a final newline': ['length/wrong-answer/odd-symbol', 2, () =>
    scanning({ length: (text) => text.length - Number(text.at(-1) === 10) })],
  'extracts signed bytes': ['extract/malformed-reply/high-symbol', 2, () =>
    scanning({ extract: (text, start, length) => [...Int8Array.from(slice(text, start, length))] })],
  'compares seven bits': [`${WRONG}/high-symbol`, 2, () =>
    matching((one, other) => one % 128 === other % 128)],
  'compares 16 bits': [`${WRONG}/wide-symbol`, 2, () =>
    matching((one, other) => one % 2 ** 16 === other % 2 ** 16, { declare: WIDE })],
  'needs one byte that does not occur': ['load/error/high-symbol+long+zero-symbol', 256, () =>
    scanning({ fromText: (text) => (new Set(text).size < 256 ? text : fail('no sentinel')) })],

  // Narrow integers
  'keeps an answer in 8 bits': [`${WRONG}/long`, 258, () => spoiled((answer) => answer % 256)],
  'keeps an answer in a signed short': [`${WRONG}/length-2^15`, 2 ** 15 + 2, () =>
    spoiled((answer) => (answer << 16) >> 16, { declare: 'max-length=70000' })],
  'keeps a position in 16 bits': [`${WRONG}/length-2^15`, 2 ** 16 + 2, () =>
    scanning({ declare: 'max-length=70000', lce: (text, i, j) => lce(text, i % 2 ** 16, j % 2 ** 16) })],
  'keeps N in 32 bits': ['length/wrong-answer/length-2^31', 34, () =>
    compressed((answer) => answer, { length: (index) => BigInt.asUintN(32, index.bigLength) })],
  'keeps an answer in a double': [`${WRONG}/length-2^53`, 58, () =>
    compressed((answer) => BigInt(Number(answer)))],
  'keeps an answer in a signed 64-bit word': [`${WRONG}/length-2^53`, 68, () =>
    compressed((answer) => BigInt.asIntN(64, answer))],
  'keeps the length of a run in 32 bits': ['grammar/wrong-answer/length-2^31', 34, () =>
    recompressing('slp', { count: (count) => BigInt.asUintN(32, count) || 1n }, `max-length=${2 ** 34}`)],
  'is one short of its own limit': ['load/error/length-2^15', 50_000, () =>
    scanning({ declare: 'max-length=50000', fromText: (text) => (text.length < 50_000 ? text : fail('too long')) })],

  // Weak hashes
  'shares rules by a hash that ignores leading zeros': ['grammar/wrong-answer/zero-symbol', 6, () => ({
    declare: 'max-length=200',
    fromText(text) {
      const [rules, known] = [new GrammarBuilder(), new Map()];
      const ruleOf = (word) => {
        const [hash, half] = [word.reduce((sum, symbol) => sum * 256n + BigInt(symbol), 0n), word.length >> 1];
        const add = () => (half ? rules.pair(ruleOf(word.slice(0, half)), ruleOf(word.slice(half))) : rules.terminal(word[0]));
        if (word.length === text.length || !known.has(hash)) known.set(hash, add());
        return known.get(hash);
      };
      if (text.length > 0) ruleOf([...text]);
      return rules.build();
    },
    grammar: (grammar) => grammar,
  })],
  'hashes modulo 2^64': [`${WRONG}/long`, 2 ** 12, () =>
    hashing({ reduce: (value) => BigInt.asUintN(64, value) })],

  // Runs, and almost periodic texts
  'counts a run twice where a chunk of 4096 ends': ['length/wrong-answer/long', 4097, () =>
    scanning({ length: (text) => text.length + Number(text.length > 4096 && text[4095] === text[4096]) })],
  'takes a period that has held 16 times to hold to the end': [WRONG, 70, () =>
    spoiled((answer, text, i, j) => {
      const period = Math.abs(i - j);
      return period > 2 && answer >= 16 * period ? text.length - Math.max(i, j) : answer;
    })],

  // Untidy and deep SLPs
  'starts at the longest rule': [`${WRONG}/unused-rule`, 5, () =>
    readingSlp((rules, grammar) => {
      const lengths = ruleLengths(grammar).map(Number);
      const start = lengths.lastIndexOf(Math.max(...lengths));
      return decodeRules(rules.slice(0, start + 1));
    })],
  'tells terminals apart by their rule': [`${WRONG}/repeated-terminal`, 3, () =>
    readingSlp((rules) => decodeRules(rules.map((rule, symbol) => (rule.kind === 'terminal' ? { ...rule, symbol } : rule))))],
  'rejects a repeated right-hand side': ['load/error', 4, () =>
    readingSlp((rules, grammar) => {
      const sides = rules.filter(({ kind }) => kind === 'pair').map(({ left, right }) => `${left} ${right}`);
      return new Set(sides).size === sides.length ? expand(grammar) : fail('a rule is there twice');
    })],
  'has a stack of 65536 for left children': ['load/error/length-2^15+many-rules', 66_000, () =>
    limitedDepth('left', 2 ** 16), 'deep'],
  'has a stack of 1000 for right children': ['load/error/long+many-rules', 1010, () =>
    limitedDepth('right', 1000)],

  // LZ77
  'needs a copy in each parse': ['load/error', 2, () => ({
    fromLz77: (phrases) => (phrases.some(({ source }) => source >= 0) ? decodeParse(phrases) : fail('no copy')),
    lce,
  })],
  'copies a phrase at once': [`${WRONG}/overlapping-copy`, 3, () => ({
    declare: 'max-length=4096',
    fromLz77: (phrases) => phrases.reduce((text, { symbol, source, length }) =>
      text.concat(symbol ?? Array.from({ length }, (_, at) => text[source + at] ?? 0)), []),
    lce,
  })],
  'copies 16 symbols at once from 12 back': [`${WRONG}/overlapping-copy`, 8, () => ({
    declare: 'max-length=300',
    fromLz77: (phrases) => phrases.reduce((text, { symbol, source, length }) =>
      text.concat(symbol ?? Array.from({ length }, (_, at) =>
        at >= 12 && text.length - source === 12 ? 0 : text[source + (at % (text.length - source))])), []),
    lce,
  })],
  'takes the nearest match for the longest': ['factorize/wrong-answer', 6, () => parsing((matches) => matches.at(-1))],
  'looks back 256 symbols': ['factorize/wrong-answer/long', 270, () =>
    parsing((matches, at) => longest(matches.filter(({ source }) => at - source <= 256)))],
  'lets a phrase overlap its source': ['factorize/wrong-answer', 3, () => parsing(longest, { overlap: true })],

  // Stale state
  'keeps the tail of a longer text': [`${WRONG}/history+match-to-end`, 3, () => {
    const buffer = [];
    return {
      reset: () => void (buffer.length = 0),
      fromText: (text) => (text.forEach((symbol, at) => (buffer[at] = symbol)), text.length),
      lce: (N, i, j) => (i === j ? N - i : lce(buffer, i, j)),
    };
  }],
  'clears its buffer for an SLP, but not for a text': [`${WRONG}/history+match-to-end`, 3, () => {
    let buffer = [];
    const fromText = (text) => (buffer.length > text.length && buffer.isText
      ? Object.assign(buffer, text) : (buffer = Object.assign([...text], { isText: true })), text.length);
    return {
      reset: () => void (buffer = []),
      declare: 'max-length=300',
      fromText,
      fromSlp: (grammar) => (buffer = [...expand(grammar)]).length,
      lce: (N, i, j) => (i === j ? N - i : lce(buffer, i, j)),
    };
  }],
  'keeps the old length for an empty SLP': ['length/wrong-answer/empty+history', 0, () => {
    let length = 0;
    return {
      reset: () => void (length = 0),
      declare: 'max-length=300',
      fromText: (text) => (length = text.length),
      fromSlp: (grammar) => (length = expand(grammar).length || length),
      length: (N) => N,
    };
  }],
  'takes one off the last answer for the next pair, even off 0': [`${WRONG}/history`, 5, () =>
    scanning({
      fromText: (text) => ({ text }),
      lce(index, i, j) {
        const isNext = index.i === i - 1 && index.j === j - 1;
        const answer = isNext ? Math.max(0, index.answer - 1) : lce(index.text, i, j);
        return Object.assign(index, { i, j, answer }).answer;
      },
    })],
  'grows its buffer only once': [`${WRONG}/history+long`, 1100, () => {
    let capacity = 0;
    return {
      reset: () => void (capacity = 0),
      declare: 'max-length=5000',
      fromText: (text) => text.slice(0, (capacity ||= Math.max(1024, text.length))),
      lce: (text, i, j) => (Math.max(i, j) < text.length ? lce(text, i, j) : 0),
    };
  }],
  'keeps its cursor after an extract': [`${WRONG}/history`, 3, () =>
    scanning({
      fromText: (text) => ({ text, moved: 0 }),
      extract: (index, start, length) => ((index.moved = 1), slice(index.text, start, length)),
      lce: ({ text, moved }, i, j) => lce(text, i, j) + moved,
    })],
  'answers a query with the one before if i is the same': [`${WRONG}/history`, 3, () =>
    scanning({
      fromText: (text) => ({ text }),
      lce(index, i, j) {
        if (index.i !== i) Object.assign(index, { i, answer: lce(index.text, i, j) });
        return index.answer;
      },
    })],

  // Right but slow
  'walks a run one copy at a time': ['log-time/bound', 2 ** 18, () =>
    scanning({ declare: 'claim=log-time max-length=262144' })],

  // The right text in the wrong grammar
  'misses the last pair of a level': ['ttog/wrong-answer', 8, () => recompressing('text', { missesLastPair: true }, TTOG)],
  'sends a tie to the right': ['ttog/wrong-answer', 6, () => recompressing('text', { tieGoesRight: true }, TTOG)],
  'switches the sets on a tie': ['ttog/wrong-answer', 4, () => recompressing('text', { switchesOnTie: true }, TTOG)],
  'names letters as it meets them': ['ttog/wrong-answer', 8, () => recompressing('text', { namesInOrderMet: true }, TTOG)],
  'cuts a run into blocks of 255': ['ttog/wrong-answer/long', 257, () => recompressing('text', { longestBlock: 255n }, TTOG)],
  'leaves a block crossing at level 2': ['ttog/wrong-answer', 9, () => recompressing('slp', { keepsLastBlockAt: 2 }, TTOG)],
  'leaves a pair crossing at level 3': ['ttog/wrong-answer', 12, () => recompressing('slp', { keepsFirstLetterAt: 3 }, TTOG)],
  'weighs a rule once, however often it occurs': ['ttog/wrong-answer', 12, () =>
    recompressing('slp', { ignoresOccurrences: true }, TTOG)],
  'rounds a weight to a double': ['ttog/wrong-answer/length-2^53', 120, () =>
    ({ ...recompressing('slp', { weight: Number }, `claim=ttog ${HUGE}`), only: ['ttog'] })],
  'skips BComp': ['bounds/bound/long', 400, () =>
    recompressing('text', { skipsBComp: true }, `${RECOMPRESSION} max-length=5000`)],
  'shares no rule': ['bounds/bound/long', 1000, () =>
    recompressing('text', { noSharing: true }, `${RECOMPRESSION} max-length=1500`)],
  'pairs only one letter a level': ['bounds/bound', 70, () =>
    recompressing('text', { onlyOnePair: true }, `${RECOMPRESSION} max-length=200`)],
};

function decodeRules(rules) {
  const builder = new GrammarBuilder();
  for (const rule of rules) builder.add(rule);
  return expand(builder.build());
}

function limitedDepth(side, most) {
  const fromSlp = (grammar) => {
    const depths = [];
    for (const rule of grammar) depths.push(rule.kind === 'pair' ? depths[rule[side]] + 1 : 0);
    return depths.at(-1) > most ? fail('stack overflow') : expand(grammar);
  };
  return { declare: 'max-length=140000', fromSlp, lce };
}
