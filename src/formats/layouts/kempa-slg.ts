import { allocateColumns } from '../../model/columns.js';
import { InputError, LimitError } from '../../model/errors.js';
import { type Grammar, PAIR, SEQUENCE } from '../../model/grammar.js';
import { needMemory } from '../../model/memory.js';
import {
  countRecords,
  type IntegerWidth,
  readInteger,
  records,
  truncated,
  viewOf,
  writeInteger,
} from '../bytes.js';
import { binaryGrammar } from '../convert/binary-grammar.js';
import { asGrammar } from '../convert/kinds.js';
import type { Format } from '../format.js';
import { MAX_RULES } from '../limits.js';
import { orderedGrammar } from '../ordering.js';
import { readRules, undefinedRule, writeRules } from './kempa-slp.js';

/** As fast-recompression writes it. Reading takes either width. */
export const kempaSlg = layout(8, ['.slg'], readEitherWidth);
/** As lz77-to-slp writes it. */
export const kempaSlgWith40Bits = layout(5, [], (bytes) => readGrammar(bytes, 5));

/** A count R, R roots that count from 1, and rules as in kempa-slp. The roots spell the text. */
function layout(
  width: IntegerWidth,
  extensions: string[],
  read: (bytes: Uint8Array) => Grammar,
): Format {
  return {
    kind: 'slp',
    extensions,
    parts: [''],
    limit: { bytes: 2 * width * MAX_RULES, count: MAX_RULES, things: 'rules' },
    read: (bytes) => ({ kind: 'slp', grammar: read(bytes) }),
    write: (input, converters) => [writeGrammar(asGrammar(input, converters), width)],
  };
}

/** Bytes 5 to 7 are zeros in a wide count. In a narrow file they begin a root, which is not 0. */
function readEitherWidth(bytes: Uint8Array): Grammar {
  const looksWide = bytes.length >= 8 && bytes.subarray(5, 8).every((byte) => byte === 0);
  try {
    return readGrammar(bytes, looksWide ? 8 : 5);
  } catch (error) {
    // But there may be no root, or the first may be a multiple of 2^24.
    if (!looksWide || error instanceof LimitError) throw error;
    try {
      return readGrammar(bytes, 5);
    } catch {
      throw error;
    }
  }
}

function readGrammar(bytes: Uint8Array, width: IntegerWidth): Grammar {
  if (bytes.length < width) throw truncated(0, bytes.length, width, 'the header');
  const view = viewOf(bytes);
  const count = readInteger(view, 0, width);
  const offset = width * (1 + Number(count));
  if (offset > bytes.length) {
    throw new InputError(`byte ${bytes.length}: the file is truncated: it has not ${count} roots`);
  }
  const size = countRecords(bytes, 2 * width, 'a rule', offset);
  needMemory(offset, `${size} rules and their roots`);
  const roots = Uint32Array.from({ length: Number(count) }, (_, at) => {
    const stored = readInteger(view, width * (1 + at), width);
    if (stored >= 1 && stored <= size) return Number(stored) - 1;
    throw undefinedRule(`byte ${width * (1 + at)}, root ${at}`, stored, size);
  });
  const columns = allocateColumns(size + 1, roots);
  const place = readRules(bytes, offset, width, columns);
  columns.kinds[size] = SEQUENCE;
  columns.second[size] = roots.length;
  return orderedGrammar(columns, size, { place, name: String });
}

/** A start that lists binary rules gives the roots. Any other grammar gets one root. */
function* writeGrammar(given: Grammar, width: IntegerWidth): Generator<Uint8Array> {
  const { kinds, first, second, items } = given.columns;
  const start = given.size - 1;
  const hasRoots = kinds[start] === SEQUENCE && kinds.findIndex((kind) => kind > PAIR) === start;
  const grammar = hasRoots ? given : binaryGrammar(given, 'no runs');
  const lone = grammar.size > 0 ? [grammar.size - 1] : [];
  const roots = hasRoots ? items.subarray(first[start], first[start] + second[start]) : lone;
  yield* records(1 + roots.length, width, (view, offset, at) =>
    writeInteger(view, offset, width, at === 0 ? roots.length : roots[at - 1] + 1),
  );
  yield* writeRules(grammar, width, hasRoots ? start : grammar.size);
}
