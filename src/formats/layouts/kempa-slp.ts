import { allocateColumns } from '../../model/columns.js';
import { InputError } from '../../model/errors.js';
import { type Grammar, type GrammarColumns, PAIR } from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import {
  countRecords,
  type IntegerWidth,
  readInteger,
  records,
  viewOf,
  writeInteger,
} from '../bytes.js';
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
  read: (bytes) => ({ kind: 'slp', grammar: readGrammar(bytes) }),
  write: (input, converters) => [
    writeRules(binaryGrammar(asGrammar(input, converters), 'no runs'), 8),
  ],
};

function readGrammar(bytes: Uint8Array): Grammar {
  const size = countRecords(bytes, RULE_BYTES, 'a rule');
  const columns = allocateColumns(size);
  const place = readRules(bytes, 0, 8, columns);
  return orderedGrammar(columns, size - 1, { place, name: String });
}

/** Fills `columns` with the rules from `offset` to the end, and returns how errors place a rule. */
export function readRules(
  bytes: Uint8Array,
  offset: number,
  width: IntegerWidth,
  columns: GrammarColumns,
): (id: number) => string {
  const size = (bytes.length - offset) / (2 * width);
  const view = viewOf(bytes);
  const place = (id: number): string => `byte ${offset + 2 * width * id}, rule ${id}`;
  const child = (id: number, stored: Integer): number => {
    if (stored >= 1 && stored <= size) return Number(stored) - 1;
    throw undefinedRule(place(id), stored, size);
  };
  for (let id = 0; id < size; id++) {
    const first = readInteger(view, offset + 2 * width * id, width);
    const second = readInteger(view, offset + 2 * width * id + width, width);
    if (first === 0) {
      if (!isSymbol(second)) throw new InputError(`${place(id)}: ${notASymbol(second)}`);
      columns.first[id] = second;
    } else {
      columns.kinds[id] = PAIR;
      columns.first[id] = child(id, first);
      columns.second[id] = child(id, second);
    }
  }
  return place;
}

export function undefinedRule(place: string, stored: Integer, size: number): InputError {
  return new InputError(
    `${place}: it names rule ${BigInt(stored) - 1n}, which is undefined: the last is ${size - 1}`,
  );
}

/** The first `count` rules, which are terminals and pairs. */
export function writeRules(
  { columns: { kinds, first, second } }: Grammar,
  width: IntegerWidth,
  count = kinds.length,
): Iterable<Uint8Array> {
  return records(count, 2 * width, (view, offset, id) => {
    if (kinds[id] === PAIR) writeInteger(view, offset, width, first[id] + 1);
    writeInteger(view, offset + width, width, kinds[id] === PAIR ? second[id] + 1 : first[id]);
  });
}
