import { checkSequenceSize } from '../limits.js';
import { NARROW } from '../width.js';
import { adjacencyOfText } from './adjacency.js';
import { compressBlocks } from './blocks.js';
import { dropAbsentLetters } from './items.js';
import { compressPairs } from './pairs.js';
import { partition } from './partition.js';
import type { Workspace } from './workspace.js';

/**
 * Memory for a text and, behind it, its scratch arrays. Those move up as the text shrinks, so most
 * of this is never touched.
 */
export function roomForText(length: number): Int32Array {
  checkSequenceSize(length);
  return new Int32Array(Math.min(5 * length + 64, 3 * length + 2 ** 23, 2 ** 31 - 1));
}

/** TtoG (Lemma 10), from the workspace's next level on. The text is at the start of `room`. */
export function ttog(space: Workspace, room: Int32Array, length: number): void {
  for (let text = room.subarray(0, length); text.length > 1;) {
    const { nextIsBComp } = space;
    const sizeBefore = text.length;
    space.arena.moveTo(room.subarray(text.length));
    text = nextIsBComp ? compressBlocks(space, text) : pcomp(space, text);
    space.endLevel({
      on: 'text',
      partition: nextIsBComp ? undefined : 'text',
      lengthBefore: BigInt(sizeBefore),
      lengthAfter: BigInt(text.length),
      sizeBefore,
      sizeAfter: text.length,
    });
  }
}

function pcomp(space: Workspace, text: Int32Array): Int32Array {
  dropAbsentLetters(space, text);
  return compressPairs(space, text, partition(space, adjacencyOfText(space, text), NARROW));
}
