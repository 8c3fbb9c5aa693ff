import seedrandom from 'seedrandom';
import { GrammarBuilder } from '../../src/model/grammar.js';

/** Each letter goes left or right by a coin, as in the randomized recompression. */
export function coinPartition(seed) {
  const random = seedrandom(String(seed));
  return (word) => new Set([...new Set(word)].filter(() => random() < 0.5));
}

/**
 * A plain recompression whose parts can be swapped for wrong ones. Returns the grammar, the length
 * of the text before and after each level, and the levels as the reference gives them.
 */
export function recompress(
  text,
  { partition = coinPartition(1), share = true, blocks = true, missEvery = Infinity } = {},
) {
  const builder = new GrammarBuilder();
  const known = new Map();
  const letter = (kind, ...parts) => {
    const key = `${kind} ${parts}`;
    if (!known.has(key) || (!share && kind !== 'terminal')) known.set(key, builder[kind](...parts));
    return known.get(key);
  };
  let word = Array.from(text, (symbol) => letter('terminal', symbol));
  const lengths = [word.length];
  const levels = [];
  for (let level = 0; word.length > 1; level++) {
    const left = level % 2 === 1 ? partition(word) : undefined;
    const right = left && new Set(word.filter((each) => !left.has(each)));
    const repeated = new Set(word.filter((each, at) => each === word[at + 1]));
    levels.push({ kind: left ? 'pcomp' : 'bcomp', word, left, right, repeated });
    const next = [];
    for (let at = 0, end = 1; at < word.length; at = end++) {
      const [one, other] = [word[at], word[at + 1]];
      if (!left && blocks) {
        while (word[end] === one) end++;
        next.push(end - at > 1 ? letter('run', one, end - at) : one);
        continue;
      }
      const paired = left ? left.has(one) && !left.has(other) : one === other;
      if (paired && end < word.length && (at + 1) % missEvery !== 0) end++;
      next.push(end - at > 1 ? letter('pair', one, other) : one);
    }
    word = next;
    lengths.push(word.length);
  }
  return { grammar: builder.build(), lengths, levels, top: word };
}

export function fibonacciText(length) {
  let [shorter, longer] = [[0], [0, 1]];
  while (longer.length < length) [shorter, longer] = [longer, longer.concat(shorter)];
  return Uint8Array.from(longer.slice(0, length));
}
