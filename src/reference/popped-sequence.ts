import type { Block } from '../model/recompression.js';
import { checkRange } from './range.js';
import { blocksOf, cut, type Level, type TtogResult, type Word } from './ttog.js';

/** What one level pops from the two ends of w_h. */
interface Pop {
  readonly front: Word;
  readonly back: Word;
}

/** PSeq(T[start..start + length)), with adjacent equal letters merged. */
export function poppedSequence(result: TtogResult, start: number, length: number): Block<number>[] {
  const popped = pops(result, start, length);
  const backs = popped.toReversed().flatMap(({ back }) => back);
  return blocksOf([...popped.flatMap(({ front }) => front), ...backs]);
}

/** The pops of each level from 0 on, until the word disappears. */
export function pops({ levels, top }: TtogResult, start: number, length: number): Pop[] {
  const words = [...levels.map((level) => level.word), top];
  checkRange(words[0].length, start, length);
  const popped: Pop[] = [];
  // w_h is T_h[from..to).
  let [from, to] = [start, start + length];
  for (let height = 0; from < to; height++) {
    const word = words[height].slice(from, to);
    if (height === levels.length) return [...popped, { front: word, back: [] }];
    const level = levels[height];
    const front = word.slice(0, poppable(word, level, 'right'));
    const rest = word.slice(front.length);
    const back = rest.slice(rest.length - poppable(rest.toReversed(), level, 'left'));
    popped.push({ front, back });
    // What is left is compressed as it is in T_h, so it is found again in T_(h+1).
    const above = (position: number): number => cut(level.word.slice(0, position), level).length;
    [from, to] = [above(from + front.length), above(to - back.length)];
  }
  return popped;
}

/** How many letters at the head of a word could be coupled with letters outside it. */
function poppable(word: Word, level: Level, side: 'left' | 'right'): number {
  if (level.kind === 'pcomp') return level[side].has(word[0]) ? 1 : 0;
  return level.repeated.has(word[0]) ? blocksOf(word)[0].count : 0;
}
