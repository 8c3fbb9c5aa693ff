import type { Block } from '../../model/recompression.js';
import type { Text } from '../../model/text.js';
import type { Tree } from '../query/tree.js';
import type { Count } from '../width.js';
import { NO_LETTER, type Parents } from './parents.js';

/**
 * The popped sequence of a pattern that comes from outside the text, or no block at all if the
 * pattern proves not to occur. It is recompressed with the text's own rules. An end is popped only
 * if some rule of the level could join it to a letter outside, so no partition is needed.
 */
export function parsePattern(tree: Tree, parents: Parents, pattern: Text): Block<Count>[] {
  const letters = terminalsOf(tree, pattern);
  const front: Block<Count>[] = [];
  const back: Block<Count>[] = [];
  const block = (letter: number, count: number): Block<Count> => ({
    letter,
    count: tree.width.of(count),
  });
  let [start, end] = [0, letters.length];
  // A lone letter is a node in every occurrence, so no later level has anything to add.
  for (let level = 0; end - start > 1; level++) {
    if (level === tree.levels) return [];
    const isBlockLevel = level % 2 === 0;
    const [first, last] = [letters[start], letters[end - 1]];
    if (isBlockLevel ? parents.beginsRuleAt(first, level) : parents.endsPairAt(first, level)) {
      const from = start++;
      while (isBlockLevel && start < end && letters[start] === first) start++;
      front.push(block(first, start - from));
    }
    if (start < end && parents.beginsRuleAt(last, level)) {
      const to = end--;
      while (isBlockLevel && start < end && letters[end - 1] === last) end--;
      back.push(block(last, to - end));
    }
    end = (isBlockLevel ? joinBlocks : joinPairs)(parents, level, letters, start, end);
  }
  if (end < start) return [];
  if (start < end) front.push(block(letters[start], 1));
  return front.concat(back.reverse());
}

/** Empty if the text lacks one of the symbols. */
function terminalsOf(tree: Tree, pattern: Text): Int32Array {
  const letters = new Int32Array(pattern.length);
  const alphabet = tree.letterCounts[0];
  for (let at = 0; at < pattern.length; at++) {
    let low = 0;
    for (let high = alphabet; low < high;) {
      const middle = (low + high) >>> 1;
      if (tree.symbolOf(middle) < pattern[at]) low = middle + 1;
      else high = middle;
    }
    if (low === alphabet || tree.symbolOf(low) !== pattern[at]) return new Int32Array(0);
    letters[at] = low;
  }
  return letters;
}

/** Works in place and returns the new end, or -1 at a block that the text lacks. */
function joinBlocks(
  parents: Parents,
  level: number,
  letters: Int32Array,
  start: number,
  end: number,
): number {
  let written = start;
  for (let at = start; at < end;) {
    const from = at++;
    while (at < end && letters[at] === letters[from]) at++;
    const letter = at - from > 1 ? parents.ruleAt(level, letters[from], at - from) : letters[from];
    if (letter === NO_LETTER) return -1;
    letters[written++] = letter;
  }
  return written;
}

/** The same for pairs. They cannot overlap: no letter both begins and ends a pair of one level. */
function joinPairs(
  parents: Parents,
  level: number,
  letters: Int32Array,
  start: number,
  end: number,
): number {
  let written = start;
  for (let at = start; at < end; at++) {
    const pair = at + 1 < end ? parents.ruleAt(level, letters[at], letters[at + 1]) : NO_LETTER;
    if (pair === NO_LETTER && !parents.outlasts(letters[at], level)) return -1;
    letters[written++] = pair === NO_LETTER ? letters[at] : pair;
    if (pair !== NO_LETTER) at++;
  }
  return written;
}
