// What a working grammar derives.
import { END } from './items.js';
import { type Count, countOf, type Counts, type Int, type Ints } from './types.js';

/** Adds to each variable's occurrences those of its parents, from the top down. */
export function countOccurrences(
  items: Ints,
  length: Int,
  variables: Int,
  occurrences: Counts,
): void {
  for (let at = length - 1, owner = variables + 1; at >= 0; at--) {
    if (items[at] === END) owner--;
    else if (items[at] < 0) occurrences[~items[at]] += occurrences[owner];
  }
}

/** Returns the length of the text, and leaves in `totals[0]` how many items are letters. */
export function measureText(
  items: Ints,
  variables: Int,
  occurrences: Counts,
  totals: Ints,
  zero: Count,
): Count {
  let length = zero;
  let allLetters = 0;
  for (let at = 0, variable = 1; variable <= variables; variable++, at++) {
    let letters = 0;
    for (; items[at] !== END; at++) letters += ~items[at] >>> 31;
    length += countOf(letters, zero) * occurrences[variable];
    allLetters += letters;
  }
  totals[0] = allLetters;
  return length;
}

/**
 * A variable is derived where it first occurs, and copied from there later. `spans[2v]` is where
 * its items start, or its copy once `spans[2v + 1]`, which starts as 0, has that copy's end.
 */
export function expandText(
  items: Ints,
  length: Int,
  variables: Int,
  spans: Ints,
  returns: Ints,
  text: Ints,
): void {
  for (let at = 0, variable = 1; at < length - 1; at++) {
    if (items[at] === END) spans[2 * ++variable] = at + 1;
  }
  for (let at = spans[2 * variables], end = 0, depth = 0; at < length - 1;) {
    const item = items[at++];
    if (item >= 0) {
      text[end++] = item;
    } else if (item === END) {
      at = returns[--depth];
      spans[2 * ~items[at - 1] + 1] = end;
    } else if (spans[2 * ~item + 1] > 0) {
      const stop = spans[2 * ~item + 1];
      for (let from = spans[2 * ~item]; from < stop;) text[end++] = text[from++];
    } else {
      returns[depth++] = at;
      at = spans[2 * ~item];
      spans[2 * ~item] = end;
    }
  }
}
