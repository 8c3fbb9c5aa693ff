/**
 * The first `limit` starts of a pattern, by Knuth, Morris and Pratt's search. The plain one in
 * search.ts is quadratic on periodic texts, and so too slow to judge a long one.
 */
export function occurrences(
  text: ArrayLike<number>,
  pattern: ArrayLike<number>,
  limit = Infinity,
): number[] {
  const borders = new Int32Array(pattern.length + 1).fill(-1, 0, 1);
  const extend = (matched: number, symbol: number): number => {
    while (matched >= 0 && (matched === pattern.length || pattern[matched] !== symbol))
      matched = borders[matched];
    return matched + 1;
  };
  for (let at = 0; at < pattern.length; at++) borders[at + 1] = extend(borders[at], pattern[at]);
  const starts: number[] = [];
  for (let at = 0, matched = 0; at < text.length && starts.length < limit; at++) {
    matched = extend(matched, text[at]);
    if (matched === pattern.length) starts.push(at + 1 - matched);
  }
  return starts;
}
