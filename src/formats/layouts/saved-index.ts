import { InputError } from '../../model/errors.js';
import type { StoredIndex } from '../../model/recompression.js';
import type { Format } from '../format.js';
import { decodeIndex, isIndexFile } from '../index-file.js';
import { checkDigits } from '../lengths.js';
import { HELD_IN_MEMORY } from '../limits.js';

/** What `LceIndex.save` gives. As an input it is its grammar. */
export const savedIndex: Format = {
  kind: 'slp',
  extensions: ['.lce'],
  parts: [''],
  limit: HELD_IN_MEMORY,
  hasMagic: isIndexFile,
  read: (bytes) => ({ kind: 'slp', grammar: readIndex(bytes).grammar }),
  write(input, { toIndex }) {
    if (!toIndex) {
      throw new InputError('an index needs the engine: pass toIndex, or use LceIndex.save');
    }
    return [[toIndex(input)]];
  },
};

/** All that the file holds, within the limits that every grammar file has. */
export function readIndex(bytes: Uint8Array): StoredIndex {
  const stored = decodeIndex(bytes);
  checkDigits(stored.grammar, (id) => `rule ${id}`);
  return stored;
}
