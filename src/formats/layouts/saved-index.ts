import { InputError } from '../../model/errors.js';
import type { Grammar } from '../../model/grammar.js';
import type { Records } from '../../model/records.js';
import type { Format } from '../format.js';
import { decodeIndex, isIndexFile } from '../index-file.js';
import { checkDigits } from '../lengths.js';
import { HELD_IN_MEMORY } from '../limits.js';

/** What a saved index says of its text. */
export interface IndexedText {
  readonly grammar: Grammar;
  readonly fromString?: boolean;
  readonly records?: Records;
}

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

/** From its rules alone, and within the limits that every grammar file has. */
export function readIndex(bytes: Uint8Array): IndexedText {
  const { rules, fromString, records } = decodeIndex(bytes);
  const grammar = rules.toGrammar();
  checkDigits(grammar, (id) => `rule ${id}`);
  return { grammar, fromString, records };
}
