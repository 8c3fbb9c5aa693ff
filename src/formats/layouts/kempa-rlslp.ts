import { allocateColumns } from '../../model/columns.js';
import { InputError, LimitError } from '../../model/errors.js';
import { type Grammar, MAX_SMALL_COUNT, PAIR, RUN, TERMINAL } from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import { BYTES_PER_MAP_ENTRY, MemoryMeter } from '../../model/memory.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import { countRecords, readInteger, records, truncated, viewOf, writeInteger } from '../bytes.js';
import { binaryGrammar } from '../convert/binary-grammar.js';
import { asGrammar } from '../convert/kinds.js';
import type { Format } from '../format.js';
import { MAX_RULES } from '../limits.js';
import { orderedGrammar } from '../ordering.js';

const RECORD_BYTES = 17;
/** A record's kind is the ASCII digit of its place in this list. */
const KINDS = [TERMINAL, PAIR, RUN];
const DIGIT_ZERO = 48;

/**
 * Records of an ASCII kind and two 8-byte integers: `0` symbol 0, `1` left right, `2` base count.
 * Record 0 is a dummy, so rule `id` is record `id + 1`. The last is the start.
 */
export const kempaRlslp: Format = {
  kind: 'slp',
  extensions: ['.rlslp'],
  parts: [''],
  limit: { bytes: RECORD_BYTES * (MAX_RULES + 1), count: MAX_RULES, things: 'rules' },
  read: (bytes) => ({ kind: 'slp', grammar: readRecords(bytes) }),
  write: (input, converters) => [
    writeRecords(binaryGrammar(asGrammar(input, converters), 'keep runs')),
  ],
};

function readRecords(bytes: Uint8Array): Grammar {
  if (bytes.length === 0) throw truncated(0, 0, RECORD_BYTES, 'a record');
  const size = countRecords(bytes, RECORD_BYTES, 'a record') - 1;
  const view = viewOf(bytes);
  const columns = allocateColumns(size);
  const place = (id: number): string => `byte ${RECORD_BYTES * (id + 1)}, record ${id + 1}`;
  const fault = (id: number, cause: string): InputError => new InputError(`${place(id)}: ${cause}`);
  const child = (id: number, record: Integer): number => {
    if (record >= 1 && record <= size) return Number(record) - 1;
    throw fault(id, `it names record ${record}, which is undefined: the rules are 1 to ${size}`);
  };
  const kindOf = (id: number): number => {
    const byte = bytes[RECORD_BYTES * (id + 1)];
    if (byte >= DIGIT_ZERO && byte < DIGIT_ZERO + KINDS.length) return KINDS[byte - DIGIT_ZERO];
    throw fault(id, `its kind must be "0", "1" or "2", but is the byte ${byte}`);
  };
  const largeCounts = new MemoryMeter('the counts of 2^32 or more', 'heap');
  // Of the dummy, only the kind is checked.
  kindOf(-1);
  for (let id = 0; id < size; id++) {
    const kind = (columns.kinds[id] = kindOf(id));
    const first = readInteger(view, RECORD_BYTES * (id + 1) + 1, 8);
    const second = readInteger(view, RECORD_BYTES * (id + 1) + 9, 8);
    if (kind === TERMINAL) {
      if (!isSymbol(first)) throw fault(id, notASymbol(first));
      if (second !== 0) throw fault(id, `a terminal's second field must be 0, but is ${second}`);
      columns.first[id] = first;
      continue;
    }
    columns.first[id] = child(id, first);
    if (kind === PAIR) columns.second[id] = child(id, second);
    else if (second === 0) throw fault(id, 'the count of a run must be 1 or more, but is 0');
    else if (second <= MAX_SMALL_COUNT) columns.second[id] = Number(second);
    else {
      largeCounts.add(BYTES_PER_MAP_ENTRY);
      columns.largeCounts.set(id, second);
    }
  }
  return orderedGrammar(columns, size - 1, { place, name: (id) => String(id + 1) });
}

function writeRecords(grammar: Grammar): Iterable<Uint8Array> {
  const { kinds, first, second, largeCounts } = grammar.columns;
  for (const [id, count] of largeCounts) {
    if (id >= grammar.size || count < 2 ** 64) continue;
    throw new LimitError(`rule ${id}: the format cannot hold its count ${count} in 8 bytes`);
  }
  return records(grammar.size + 1, RECORD_BYTES, (view, offset, record) => {
    const id = record - 1;
    view.setUint8(offset, DIGIT_ZERO + (record === 0 ? 0 : KINDS.indexOf(kinds[id])));
    if (record === 0) return;
    writeInteger(view, offset + 1, 8, kinds[id] === TERMINAL ? first[id] : first[id] + 1);
    if (kinds[id] === PAIR) writeInteger(view, offset + 9, 8, second[id] + 1);
    if (kinds[id] === RUN) writeInteger(view, offset + 9, 8, grammar.runCount(id));
  });
}
