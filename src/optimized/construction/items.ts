// A sequence is an Int32Array of items: a text's letters, or a grammar's right-hand sides in a row.
//
//     0, 1, 2, ...    a letter, by its local number
//     END             the end of a right-hand side
//     ~1, ~2, ...     an occurrence of variable 1, 2, ...; variable v has the v-th right-hand side
//
// Pairs are counted and replaced by the same routines in both.
import type { Workspace } from './workspace.js';

export const END = ~0;

/** Numbers the letters anew, so that exactly those which occur have a number. */
export function dropAbsentLetters(space: Workspace, items: Int32Array): void {
  const marks = space.arena.zeroed(space.letters.count);
  markLetters(items, marks);
  space.letters.keepMarked(marks);
  if (space.letters.count < marks.length) translateLetters(items, marks);
  space.arena.clear();
  space.work += 2 * items.length + marks.length;
}

function markLetters(items: Int32Array, marks: Int32Array): void {
  for (let at = 0; at < items.length; at++) if (items[at] >= 0) marks[items[at]] = 1;
}

function translateLetters(items: Int32Array, numbers: Int32Array): void {
  for (let at = 0; at < items.length; at++) if (items[at] >= 0) items[at] = numbers[items[at]];
}
