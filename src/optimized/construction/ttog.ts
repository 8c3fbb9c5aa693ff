import type { PackedRules } from '../../model/packed-rules.js';
import { checkSequenceSize } from '../limits.js';
import { compressBlocks } from './blocks.js';
import { compressPairs } from './pairs.js';
import type { Sequence } from './sequence.js';
import type { Workspace } from './workspace.js';

/**
 * Memory for a text and, behind it, its scratch arrays. Those move up as the text shrinks, so most
 * of this is never touched.
 */
export function roomForText(space: Workspace, length: number): Int32Array {
  checkSequenceSize(length);
  return space.heap.reserve(Math.min(5 * length + 64, 3 * length + 2 ** 23, 2 ** 31 - 1));
}

/** TtoG (Lemma 10), from the workspace's next level on. Before a PComp, every letter must occur. */
export function ttog(space: Workspace, text: Sequence, room: Int32Array): PackedRules {
  while (text.length > 1) {
    const { nextIsBComp } = space;
    const sizeBefore = text.length;
    space.arena.moveTo(text.settleIn(room));
    if (nextIsBComp) compressBlocks(space, text);
    else compressPairs(space, text);
    space.endLevel({
      on: 'text',
      partition: nextIsBComp ? undefined : 'text',
      lengthBefore: BigInt(sizeBefore),
      lengthAfter: BigInt(text.length),
      sizeBefore,
      sizeAfter: text.length,
    });
  }
  return space.letters.rules;
}
