import { allocateColumns } from '../../model/columns.js';
import { InputError } from '../../model/errors.js';
import { type Grammar, PAIR } from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import { countRecords, readInteger, records, viewOf, writeInteger } from '../bytes.js';
import { binaryGrammar } from '../convert/binary-grammar.js';
import { asGrammar } from '../convert/kinds.js';
import type { Format } from '../format.js';
import { MAX_RULES } from '../limits.js';
import { orderedGrammar } from '../ordering.js';

const RULE_BYTES = 16;

/** Pairs of 8-byte integers: (0, symbol) or (left + 1, right + 1). The last rule is the start. */
export const kempaSlp: Format = {
  kind: 'slp',
  extensions: ['.slp'],
  parts: [''],
  limit: { bytes: RULE_BYTES * MAX_RULES, count: MAX_RULES, things: 'rules' },
  read: (bytes) => ({ kind: 'slp', grammar: readRules(bytes) }),
  write: (input, converters) => [
    writeRules(binaryGrammar(asGrammar(input, converters), 'no runs')),
  ],
};

function readRules(bytes: Uint8Array): Grammar {
  const size = countRecords(bytes, RULE_BYTES, 'a rule');
  const view = viewOf(bytes);
  const columns = allocateColumns(size);
  const place = (id: number): string => `byte ${RULE_BYTES * id}, rule ${id}`;
  const child = (id: number, stored: Integer): number => {
    if (stored >= 1 && stored <= size) return Number(stored) - 1;
    throw new InputError(
      `${place(id)}: it names rule ${BigInt(stored) - 1n}, which is undefined: the last is ${size - 1}`,
    );
  };
  for (let id = 0; id < size; id++) {
    const first = readInteger(view, RULE_BYTES * id, 8);
    const second = readInteger(view, RULE_BYTES * id + 8, 8);
    if (first === 0) {
      if (!isSymbol(second)) throw new InputError(`${place(id)}: ${notASymbol(second)}`);
      columns.first[id] = second;
    } else {
      columns.kinds[id] = PAIR;
      columns.first[id] = child(id, first);
      columns.second[id] = child(id, second);
    }
  }
  return orderedGrammar(columns, size - 1, { place, name: String });
}

function writeRules({ columns: { kinds, first, second } }: Grammar): Iterable<Uint8Array> {
  return records(kinds.length, RULE_BYTES, (view, offset, id) => {
    if (kinds[id] === PAIR) writeInteger(view, offset, 8, first[id] + 1);
    writeInteger(view, offset + 8, 8, kinds[id] === PAIR ? second[id] + 1 : first[id]);
  });
}
