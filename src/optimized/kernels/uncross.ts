// Rewrites of a grammar from the bottom up, in which every variable but the start gives its ends to
// its parents. What replaces variable v stands at `replacements[3v..]`: its popped first item, its
// new item, and its popped last item, each END where there is none. Each rewrite returns the length
// of its output, which may be the same memory as its input if that starts far enough in.
import { END } from './items.js';
import { LEFT, RIGHT, sideOf } from './partition.js';
import { type Bytes, type Count, type Counts, type Int, intOf, type Ints } from './types.js';

/** The cells of `totals`: the variables that are left, the blocks that were found, and the long ones. */
export const VARIABLES: Int = 0;
export const BLOCKS: Int = 1;
export const LONG_BLOCKS: Int = 2;

/** PopInLet and PopOutLet (Lemma 17): a right letter at the start, and a left letter at the end. */
export function popPairEnds(
  items: Ints,
  output: Ints,
  occurrences: Counts,
  replacements: Ints,
  totals: Ints,
  sides: Bytes,
): Int {
  const variables = totals[VARIABLES];
  let end = 0;
  let kept = 0;
  for (let at = 0, variable = 1; variable <= variables; variable++, at++) {
    const start = end;
    let mayPop = variable < variables;
    replacements[3 * variable] = END;
    for (let item = items[at]; item !== END; item = items[++at]) {
      const parts = item >= 0 ? 1 : 3;
      for (let part = 0; part < parts; part++) {
        const next = item >= 0 ? item : replacements[3 * ~item + part];
        if (next === END) continue;
        if (mayPop && next >= 0 && sideOf(sides, next) === RIGHT) replacements[3 * variable] = next;
        else output[end++] = next;
        mayPop = false;
      }
    }
    const last = end > start && variable < variables ? output[end - 1] : END;
    replacements[3 * variable + 2] =
      last >= 0 && sideOf(sides, last) === LEFT ? output[--end] : END;
    replacements[3 * variable + 1] = end > start ? ~++kept : END;
    if (end === start) continue;
    occurrences[kept] = occurrences[variable];
    output[end++] = END;
  }
  totals[VARIABLES] = kept;
  return end;
}

/**
 * The first and last block (Lemma 21), whose copies stand in `popped` as their letters do in
 * `replacements`. All blocks are then explicit and maximal. Each leaves a placeholder, and is
 * listed as the key (letter, copies). One past `shortLimit` has 0 there, and its copies apart.
 */
export function popBlockEnds(
  items: Ints,
  output: Ints,
  occurrences: Counts,
  replacements: Ints,
  totals: Ints,
  popped: Counts,
  placeholder: Int,
  keys: Ints,
  shortLimit: Count,
  longCopies: Counts,
  one: Count,
): Int {
  const variables = totals[VARIABLES];
  let end = 0;
  let kept = 0;
  let blocks = 0;
  let longBlocks = 0;
  for (let at = 0, variable = 1; variable <= variables; variable++, at++) {
    const start = end;
    const own = 3 * variable;
    replacements[own] = END;
    replacements[own + 2] = END;
    popped[own + 1] = one;
    let mayPop = variable < variables;
    // The block that is still growing. A variable is one by itself.
    let current = END;
    let copies = one;
    for (let part = 0; ;) {
      let next = items[at];
      let nextCopies = one;
      if (next < END) {
        nextCopies = popped[3 * ~next + part];
        next = replacements[3 * ~next + part];
        part = part < 2 ? part + 1 : 0;
        if (part === 0) at++;
        if (next === END) continue;
      } else if (next !== END) {
        at++;
      }
      if (next === current) {
        copies += nextCopies;
        continue;
      }
      if (current !== END) {
        if (mayPop || (next === END && variable < variables)) {
          const cell = mayPop ? own : own + 2;
          replacements[cell] = current;
          popped[cell] = copies;
          mayPop = false;
        } else if (copies > one) {
          keys[2 * blocks] = current;
          keys[2 * blocks++ + 1] = copies > shortLimit ? 0 : intOf(copies);
          if (copies > shortLimit) longCopies[longBlocks++] = copies;
          output[end++] = placeholder;
        } else {
          output[end++] = current;
        }
      }
      if (next === END) break;
      current = next;
      copies = nextCopies;
    }
    replacements[own + 1] = end > start ? ~++kept : END;
    if (end === start) continue;
    occurrences[kept] = occurrences[variable];
    output[end++] = END;
  }
  totals[VARIABLES] = kept;
  totals[BLOCKS] = blocks;
  totals[LONG_BLOCKS] = longBlocks;
  return end;
}
