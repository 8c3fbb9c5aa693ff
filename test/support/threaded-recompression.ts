import seedrandom from 'seedrandom';
import { GrammarBuilder } from '../../src/model/grammar.js';

/**
 * A recompression with random partitions, whose levels are shared among threads. Even levels
 * replace runs, and odd ones pairs. It is right unless a `fault` is named:
 *
 * - `split-run`: a run ends where its thread's share ends;
 * - `missed-pair`: a pair that lies across two shares is left as it is;
 * - `two-names`: each thread names its pairs by itself.
 *
 * The fault strikes from `level` on, or with `once` at that level alone, and only on a word of
 * `leastLength` letters or more. With `restricted`, only letters up to a growing length take part.
 */
export function threadedRecompression(
  text,
  {
    fault = '',
    level = 0,
    once = false,
    threads = 2,
    leastLength = 0,
    restricted = false,
    seed = 1,
  } = {},
) {
  const random = seedrandom.alea(String(seed));
  const builder = new GrammarBuilder();
  const lengths = [];
  const named = (names, key, length, add) => {
    if (!names.has(key)) names.set(key, add());
    lengths[names.get(key)] = length;
    return names.get(key);
  };
  const terminals = new Map();
  let names = new Map();
  let word = Array.from(text, (symbol) =>
    named(terminals, symbol, 1, () => builder.terminal(symbol)),
  );

  for (let current = 0; word.length > 1; current++) {
    const strikes = (once ? current === level : current >= level) && word.length >= leastLength;
    const share = Math.max(2, Math.ceil(word.length / threads));
    const isCut = (kind, at) => strikes && fault === kind && at % share === 0;
    const isActive = (letter) => !restricted || lengths[letter] <= (8 / 7) ** (current >> 1);
    const isLeft = lengths.map(() => random() < 0.5);
    const next = [];
    for (let at = 0, end = 1; at < word.length; at = end++) {
      const [one, other] = [word[at], word[end]];
      let letter = one;
      if (current % 2 === 0) {
        while (isActive(one) && word[end] === one && !isCut('split-run', end)) end++;
        const count = end - at;
        if (count > 1) {
          letter = named(names, `${one}^${count}`, lengths[one] * count, () =>
            builder.run(one, count),
          );
        }
      } else {
        const isPair =
          end < word.length && isLeft[one] && !isLeft[other] && isActive(one) && isActive(other);
        if (isPair && !isCut('missed-pair', end)) {
          letter = named(names, `${one} ${other}`, lengths[one] + lengths[other], () =>
            builder.pair(one, other),
          );
          end++;
        }
        if (isCut('two-names', end) || (end - at > 1 && isCut('two-names', end - 1)))
          names = new Map();
      }
      next.push(letter);
    }
    word = next;
  }
  return builder.build();
}
