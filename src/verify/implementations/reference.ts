import { textOf } from '../../model/expansion.js';
import { MAX_SYMBOL, type Text } from '../../model/text.js';
import * as naive from '../../reference/index.js';
import type { Implementation } from './implementation.js';
import { objectImplementation } from './object.js';

interface Plain {
  readonly text: Text;
  levels?: naive.TtogResult;
}

const levelsOf = (plain: Plain): naive.TtogResult => (plain.levels ??= naive.ttog(plain.text));

/** The paper as written, as one more implementation. Its limit is what it does in good time. */
export const reference: Implementation = objectImplementation<Plain>(
  {
    name: 'reference',
    declare: `max-symbol=${MAX_SYMBOL} max-length=1024 slp-shape=general claim=ttog claim=consistent`,
    fromText: (text) => ({ text }),
    fromSlp: (grammar) => ({ text: textOf({ kind: 'slp', grammar }) }),
    fromLz77: (phrases) => ({ text: textOf({ kind: 'lz77', phrases }) }),
    factorize: (text) => naive.lz77(text),
    length: ({ text }) => text.length,
    lce: ({ text }, i, j) => naive.lce(text, i, j),
    lceBackward: ({ text }, i, j) => naive.lceBackward(text, i, j),
    compare: ({ text }, i, j) => naive.compare(text, i, j),
    suffixArray: ({ text }) => naive.suffixArray(text),
    lcpArray: ({ text }) => naive.lcpArray(text),
    count: ({ text }, pattern) => naive.count(text, pattern),
    locate: ({ text }, pattern) => naive.locate(text, pattern),
    extract: ({ text }, start, length) => text.subarray(start, start + length),
    grammar: (plain) => levelsOf(plain).grammar,
    poppedSequence: (plain, start, length) => naive.poppedSequence(levelsOf(plain), start, length),
  },
  { trusted: true },
);
